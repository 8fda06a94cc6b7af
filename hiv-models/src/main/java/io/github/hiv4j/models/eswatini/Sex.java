package io.github.hiv4j.models.eswatini;

import static io.github.hiv4j.models.eswatini.Demography.share;
import static io.github.hiv4j.models.eswatini.Inputs.CLIENTS;
import static io.github.hiv4j.models.eswatini.Inputs.FSW;
import static io.github.hiv4j.models.eswatini.Inputs.GROUP;
import static io.github.hiv4j.models.eswatini.Inputs.LOW_WOMEN;
import static io.github.hiv4j.models.eswatini.Inputs.MEN;
import static io.github.hiv4j.models.eswatini.Inputs.WOMEN;
import static io.github.hiv4j.models.eswatini.Inputs.curveFrom;
import static io.github.hiv4j.models.eswatini.Inputs.input;
import static io.github.hiv4j.models.eswatini.Inputs.levelling;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.mixing.TwoSexMixing;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.Map;

/**
 * Four types of partnership between women and men, and transmission within them. "The code" is the authors' repository,
 * mishra-lab/hiv-fsw-art, at commit b785837.
 */
final class Sex {
    private static final Dimension ACT = Dimension.of("act", "vaginal", "anal");
    private static final Group ANAL = ACT.is("anal");
    private static final TwoSexMixing MIXING = TwoSexMixing.between(WOMEN, MEN);

    /** Main partners a year of women outside sex work. Sex workers and higher-risk clients have 1. From the code. */
    private static final double MAIN_PARTNERS = 0.75;

    /** Casual partners a year. From the code. */
    private static final Expression CASUAL_PARTNERS = Expression.by(
            GROUP, Map.of("WL", 0.0, "WM", 2.0, "FL", 0.5, "FH", 0.5, "ML", 0.0, "MM", 2.0, "CL", 1.0, "CH", 1.0));

    /** The log odds ratio by which sex workers and clients prefer each other as main partners. From the code. */
    private static final double SEX_WORK_PREFERENCE = 3;

    /** The years in which the code sets condom use outside sex work. The paper cites national surveys for the last two. */
    private static final int[] NATIONAL_SURVEYS = {1988, 2006, 2016};

    /** The same in sex work. The paper cites surveys of sex workers for the last two. */
    private static final int[] SEX_WORK_SURVEYS = {2002, 2011, 2014};

    /** The share of an act's risk that a condom removes. From the code. */
    private static final double CONDOM_EFFICACY = 0.74;

    /** The share of a man's risk that circumcision removes. From the code. */
    private static final Expression CIRCUMCISION_EFFICACY = Expression.by(ACT, Map.of("vaginal", 0.5, "anal", 0.73));

    /** The prevalence of genital ulcers in "everybody else" of the paper's Table 1. */
    private static final double ULCERS = 0.07;

    /** The same at the lowest activity, which only the code sets apart. */
    private static final double ULCERS_AT_LOW_ACTIVITY = 0.042;

    /** The relative susceptibility in receptive anal sex: the paper's Table 1. */
    private static final double RECEPTIVE_ANAL = 10;

    /** The cap on an unprotected act's probability of transmission. From the code. */
    private static final double MOST_RISK = 0.5;

    private static final Kernel UNPROTECTED = unprotected();

    /** The share of men who are circumcised. The points are the code's; the paper cites SHIMS2 for the expansion. */
    private static final Expression CIRCUMCISED = levelling(
                    curveFrom(0.007)
                            .at(2006.5, 0.082)
                            .at(2011, 0.171)
                            .at(2014.8, 0.25)
                            .at(2016.5, 0.30)
                            .at(2020, 0.37),
                    input("circ_2050"))
            .called("circumcised");

    private Sex() {}

    static Partnership[] partnerships() {
        Expression wives = share("WL")
                .plus(share("WM"))
                .times(MAIN_PARTNERS)
                .div(share("ML").plus(share("MM")).plus(share("CL")));
        Expression mainPartners =
                Expression.of(1).except(LOW_WOMEN, MAIN_PARTNERS).except(GROUP.is("ML", "MM", "CL"), wives);

        Expression mainActs = input("acts_main");
        return new Partnership[] {
            partnership("main", mainPartners, mainActs, "anal_nonsw", NATIONAL_SURVEYS)
                    .mixing(MIXING.preferring(
                            FSW, CLIENTS, Expression.of(SEX_WORK_PREFERENCE).exp()))
                    .build(),
            partnership(
                            "casual",
                            CASUAL_PARTNERS,
                            mainActs.times(input("casual_duration")),
                            "anal_nonsw",
                            NATIONAL_SURVEYS)
                    .build(),
            partnership("occ", sexWorkPartners("occ"), Expression.of(1), "anal_sw", SEX_WORK_SURVEYS)
                    .build(),
            partnership("reg", sexWorkPartners("reg"), input("acts_reg"), "anal_sw", SEX_WORK_SURVEYS)
                    .build()
        };
    }

    private static Expression sexWorkPartners(String type) {
        Expression clientRatio = input("client_ratio_high");
        Expression bought =
                Demography.soldMonthly(type).div(Demography.CLIENT_SIZE.times(Demography.meanOfRisks(clientRatio)));
        Expression higherRisk = Expression.of(1)
                .except(GROUP.is("FH"), input(type + "_ratio_high"))
                .except(GROUP.is("CH"), clientRatio);
        return input(type + "_clients_month")
                .onlyIn(FSW)
                .except(CLIENTS, bought)
                .times(higherRisk)
                .times(12);
    }

    private static Partnership.Builder partnership(
            String type, Expression partners, Expression acts, String analShare, int[] condomSurveys) {
        Series condoms = curveFrom(0);
        Expression latest = Expression.of(0);
        for (int year : condomSurveys) {
            latest = input("condom_" + type + "_" + year);
            condoms = condoms.at(year, latest);
        }
        Expression condomUse = condoms.at(2050, latest)
                .called("condom_" + type)
                .times(Expression.of(1).except(ANAL, input("condom_anal_ratio")));
        Expression anal = input(analShare);
        return Partnership.builder(type)
                .partnersPerYear(partners.called("partners_" + type))
                .mixing(MIXING)
                .kernel(UNPROTECTED
                        .acts(acts.called(type + "_acts"))
                        .actTypes(ACT, anal.complement().except(ANAL, anal).called(type + "_act_shares"))
                        .protectedBy("condoms", condomUse, Expression.of(CONDOM_EFFICACY))
                        .protectedBy("circumcision", CIRCUMCISED.onlyIn(MEN), CIRCUMCISION_EFFICACY));
    }

    /** One act, with genital ulcers (GUD) as a co-factor on either partner. */
    private static Kernel unprotected() {
        Expression fswUlcers = input("gud_fsw_low");
        Expression ulcers = Expression.of(ULCERS)
                .except(GROUP.is("WL", "ML"), ULCERS_AT_LOW_ACTIVITY)
                .except(GROUP.is("FL"), fswUlcers)
                .except(GROUP.is("FH"), fswUlcers.times(input("gud_ratio_high")))
                .except(
                        GROUP.is("CH"),
                        fswUlcers.minus(ULCERS).times(input("gud_client_mix")).plus(ULCERS))
                .called("gud")
                .times(levelling(curveFrom(1).at(2000, 1), input("gud_trend_2050"))
                        .called("gud_trend"));
        Expression receptive = input("rr_receptive_vaginal");
        // The parameter is the mean of the two directions of a vaginal act.
        Expression insertive = input("beta0").times(2).div(receptive.plus(1));
        return Kernel.binomial(insertive)
                .susceptibility(Expression.of(1).except(WOMEN, receptive.except(ANAL, RECEPTIVE_ANAL)))
                .susceptibility(Kernel.coFactor(ulcers, input("gud_sus_men").except(WOMEN, input("gud_sus_women"))))
                .infectiousness(Kernel.coFactor(ulcers, input("gud_inf")))
                .cappedAt(MOST_RISK);
    }
}
