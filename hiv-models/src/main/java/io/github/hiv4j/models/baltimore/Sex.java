package io.github.hiv4j.models.baltimore;

import static io.github.hiv4j.models.baltimore.Care.PARTLY_SUPPRESSED;
import static io.github.hiv4j.models.baltimore.Inputs.ACUTE;
import static io.github.hiv4j.models.baltimore.Inputs.AGE;
import static io.github.hiv4j.models.baltimore.Inputs.LATE;
import static io.github.hiv4j.models.baltimore.Inputs.RACE;
import static io.github.hiv4j.models.baltimore.Inputs.input;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.mixing.Mixing;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;

/** Three kinds of partnership. The mixing rule, and the trends in partners and condom use, are assumed. */
final class Sex {
    static final List<String> KINDS = List.of("regular", "casual", "commercial");

    private Sex() {}

    static Partnership[] partnerships() {
        Expression decline = Series.linear()
                .at(1984, input("c_trend").times(2011 - 1984).plus(1))
                .at(2011, 1);
        return new Partnership[] {partnership(1, Expression.of(1)), partnership(2, decline), partnership(3, decline)};
    }

    private static Partnership partnership(int kind, Expression trend) {
        String name = KINDS.get(kind - 1);
        Expression condoms = Series.linear()
                .at(1984, input("condom_start"))
                .at(2008, 1)
                .times(input("condom" + kind))
                .called(name + ".condom_use");
        Expression perAct = input("beta")
                .times(input("e_condom")
                        .times(condoms.checkedAsProbability("condom use"))
                        .complement())
                .times(input("e_circ").times(input("circ")).complement());
        Kernel kernel = Kernel.binomial(perAct).acts(input("acts" + kind)).cappedAt(1);
        Expression untreated = Expression.of(1).except(ACUTE, input("d_acute")).except(LATE, input("d_late"));
        Expression suppressed = input("d_supp");
        Expression treated = untreated
                .except(
                        Group.of(PARTLY_SUPPRESSED),
                        suppressed.plus(input("d_partial").times(untreated.minus(suppressed))))
                .except(Care.SUPPRESSED, suppressed);
        Expression setPoint = input("rr_spvl").power(Disease.VIRAL_LOAD);
        return Partnership.builder(name)
                .partnersPerYear(input("c" + kind + "_{age}{race}", AGE, RACE).times(trend))
                .mixing(Mixing.assortative(List.of(AGE, RACE), List.of(input("mix_age"), input("mix_race"))))
                .kernel(Kernel.mixture(
                        Care.LOST_SUPPRESSION.onlyIn(Care.SUPPRESSED).ofPartner(),
                        kernel.infectiousness(setPoint.times(untreated)),
                        kernel.infectiousness(setPoint.times(treated))))
                .build();
    }
}
