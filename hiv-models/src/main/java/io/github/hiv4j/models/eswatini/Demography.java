package io.github.hiv4j.models.eswatini;

import static io.github.hiv4j.models.eswatini.Inputs.GROUP;
import static io.github.hiv4j.models.eswatini.Inputs.LOW_WOMEN;
import static io.github.hiv4j.models.eswatini.Inputs.input;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.population.Turnover;
import java.util.Map;

/**
 * The sizes of the groups, and movement into and out of sex work. "The code" is the authors' repository,
 * mishra-lab/hiv-fsw-art, at commit b785837; their draft's appendix of parameters is empty.
 */
final class Demography {
    /** Per year: ageing out of the 35 years from 15 to 49, and deaths from other causes. From the code. */
    private static final double EXIT = 1 / 35.0 + 0.36 * 0.0144;

    /** Entries a year beyond those that replace exits, per person. From the code. */
    private static final double GROWTH = 0.03;

    /** Thousands of people in 1980. From the code. */
    private static final double FIRST_SIZE = 243;

    /** Women, as a share of everybody. From the code. */
    private static final double WOMEN_SHARE = 0.52;

    /** The share of sex workers, and of clients, at higher risk. Assumed by the authors: the paper's Table 1. */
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
                .size(FIRST_SIZE)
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
        // As many as balance the casual partnerships: 2 a year at medium activity, 1 for clients, 0.5 for sex workers.
        Expression mediumWomen = mediumMen.plus(CLIENT_SIZE.div(2)).minus(FSW_SIZE.div(4));
        Expression lowestWomen = Expression.of(WOMEN_SHARE).minus(mediumWomen).minus(FSW_SIZE);
        Expression lowestMen = Expression.of(1 - WOMEN_SHARE).minus(mediumMen).minus(CLIENT_SIZE);
        return lowestWomen
                .onlyIn(GROUP.is("WL"))
                .except(GROUP.is("WM"), mediumWomen)
                .except(GROUP.is("FL"), FSW_SIZE.times(1 - HIGHER_RISK))
                .except(GROUP.is("FH"), FSW_SIZE.times(HIGHER_RISK))
                .except(GROUP.is("ML"), lowestMen)
                .except(GROUP.is("MM"), mediumMen)
                .except(GROUP.is("CL"), CLIENT_SIZE.times(1 - HIGHER_RISK))
                .except(GROUP.is("CH"), CLIENT_SIZE.times(HIGHER_RISK));
    }
}
