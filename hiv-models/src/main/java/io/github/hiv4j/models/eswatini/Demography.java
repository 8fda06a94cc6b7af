package io.github.hiv4j.models.eswatini;

import static io.github.hiv4j.models.eswatini.Inputs.GROUP;
import static io.github.hiv4j.models.eswatini.Inputs.LOW_WOMEN;
import static io.github.hiv4j.models.eswatini.Inputs.input;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.population.Turnover;
import java.util.Map;

/** The sizes of the groups, and movement into and out of sex work. */
final class Demography {
    /** Ageing out after 35 years, and deaths from other causes. */
    private static final double EXIT = 1 / 35.0 + 0.36 * 0.0144;

    private static final double GROWTH = 0.03;
    private static final double WOMEN_SHARE = 0.52;
    private static final double HIGHER_RISK = 0.2;

    /** Sex workers, as a share of everybody. */
    static final Expression FSW_SIZE = input("fsw_share").times(WOMEN_SHARE);

    /** Clients, as a share of everybody: as many as it takes to make all the visits. */
    static final Expression CLIENT_SIZE =
            soldMonthly("occ").plus(soldMonthly("reg").times(input("acts_reg"))).div(input("client_visits_month"));

    static final Expression SHARES = shares().called("share");

    private Demography() {}

    static Population population() {
        Expression womenToMedium = input("fsw_exit_to_med");
        Expression menToMedium = share("MM").div(share("ML").plus(share("MM")));
        Map<String, Expression> women = Map.of("WM", womenToMedium, "WL", womenToMedium.complement());
        Map<String, Expression> men = Map.of("MM", menToMedium, "ML", menToMedium.complement());
        return Population.builder()
                .size(243)
                .stratify(GROUP, SHARES)
                .entryRate(EXIT + GROWTH)
                .exitRate(EXIT)
                .turnover(Turnover.among(GROUP)
                        .meanYears("FL", input("years_fsw_low"), women)
                        .meanYears("FH", input("years_fsw_high"), women)
                        .meanYears("CL", input("years_client"), men)
                        .meanYears("CH", input("years_client"), men)
                        .favouringSusceptibles(Expression.of(1)
                                .except(LOW_WOMEN, input("log_or_entry").exp())))
                .build();
    }

    static Expression share(String group) {
        return SHARES.at(GROUP.is(group));
    }

    /** Sex workers' partnerships of one type a month, per head of the population. */
    static Expression soldMonthly(String type) {
        return FSW_SIZE.times(input(type + "_clients_month")).times(meanOfRisks(input(type + "_ratio_high")));
    }

    /** The mean of something that is 1 at lower risk and this at higher risk. */
    static Expression meanOfRisks(Expression higher) {
        return higher.times(HIGHER_RISK).plus(1 - HIGHER_RISK);
    }

    private static Expression shares() {
        Expression mediumMen = input("med_men_share");
        // As many as balance the casual partnerships.
        Expression mediumWomen = mediumMen.plus(CLIENT_SIZE.div(2)).minus(FSW_SIZE.div(4));
        return Expression.by(
                GROUP,
                Expression.of(WOMEN_SHARE).minus(mediumWomen).minus(FSW_SIZE),
                mediumWomen,
                FSW_SIZE.times(1 - HIGHER_RISK),
                FSW_SIZE.times(HIGHER_RISK),
                Expression.of(1 - WOMEN_SHARE).minus(mediumMen).minus(CLIENT_SIZE),
                mediumMen,
                CLIENT_SIZE.times(1 - HIGHER_RISK),
                CLIENT_SIZE.times(HIGHER_RISK));
    }
}
