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
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;

/** Four types of partnership between women and men, and transmission within them. */
final class Sex {
    private static final Dimension ACT = Dimension.of("act", "vaginal", "anal");
    private static final TwoSexMixing MIXING = TwoSexMixing.between(WOMEN, MEN);
    private static final Kernel UNPROTECTED = unprotected();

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
                .times(0.75)
                .div(share("ML").plus(share("MM")).plus(share("CL")));
        Expression mainPartners = Expression.of(1).except(LOW_WOMEN, 0.75).except(GROUP.is("ML", "MM", "CL"), wives);
        Expression casualPartners = Expression.by(GROUP, 0, 2, 0.5, 0.5, 0, 2, 1, 1);
        Expression mainActs = input("acts_main");
        return new Partnership[] {
            partnership("main", mainPartners, mainActs, "anal_nonsw", 1988, 2006, 2016)
                    .mixing(MIXING.preferring(FSW, CLIENTS, Expression.of(3).exp()))
                    .build(),
            partnership(
                            "casual",
                            casualPartners,
                            mainActs.times(input("casual_duration")),
                            "anal_nonsw",
                            1988,
                            2006,
                            2016)
                    .build(),
            partnership("occ", sexWorkPartners("occ"), Expression.of(1), "anal_sw", 2002, 2011, 2014)
                    .build(),
            partnership("reg", sexWorkPartners("reg"), input("acts_reg"), "anal_sw", 2002, 2011, 2014)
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
            String type, Expression partners, Expression acts, String analShare, int... condomSurveys) {
        Series condoms = curveFrom(0);
        Expression latest = Expression.of(0);
        for (int year : condomSurveys) {
            latest = input("condom_" + type + "_" + year);
            condoms = condoms.at(year, latest);
        }
        Expression condomUse = condoms.at(2050, latest)
                .called("condom_" + type)
                .times(Expression.by(ACT, Expression.of(1), input("condom_anal_ratio")));
        Expression anal = input(analShare);
        return Partnership.builder(type)
                .partnersPerYear(partners.called("partners_" + type))
                .mixing(MIXING)
                .kernel(UNPROTECTED
                        .acts(acts.called(type + "_acts"))
                        .actTypes(
                                ACT, Expression.by(ACT, anal.complement(), anal).called(type + "_act_shares"))
                        .protectedBy("condoms", condomUse, Expression.of(0.74))
                        .protectedBy("circumcision", CIRCUMCISED.onlyIn(MEN), Expression.by(ACT, 0.50, 0.73)));
    }

    /** One act, with genital ulcers (GUD) as a co-factor on either partner. */
    private static Kernel unprotected() {
        Expression fswUlcers = input("gud_fsw_low");
        Expression ulcers = Expression.of(0.07)
                .except(GROUP.is("WL", "ML"), 0.042)
                .except(GROUP.is("FL"), fswUlcers)
                .except(GROUP.is("FH"), fswUlcers.times(input("gud_ratio_high")))
                .except(
                        GROUP.is("CH"),
                        fswUlcers.minus(0.07).times(input("gud_client_mix")).plus(0.07))
                .called("gud")
                .times(levelling(curveFrom(1).at(2000, 1), input("gud_trend_2050"))
                        .called("gud_trend"));
        Expression receptive = input("rr_receptive_vaginal");
        // The parameter is the mean of the two directions of a vaginal act.
        Expression insertive = input("beta0").times(2).div(receptive.plus(1));
        return Kernel.binomial(insertive)
                .susceptibility(Expression.of(1).except(WOMEN, Expression.by(ACT, receptive, Expression.of(10))))
                .susceptibility(Kernel.coFactor(ulcers, input("gud_sus_men").except(WOMEN, input("gud_sus_women"))))
                .infectiousness(Kernel.coFactor(ulcers, input("gud_inf")))
                .cappedAt(0.5);
    }
}
