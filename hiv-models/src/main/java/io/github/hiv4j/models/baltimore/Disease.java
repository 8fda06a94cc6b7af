package io.github.hiv4j.models.baltimore;

import static io.github.hiv4j.models.baltimore.Care.DIAGNOSED;
import static io.github.hiv4j.models.baltimore.Care.FIRST_YEAR;
import static io.github.hiv4j.models.baltimore.Care.IN_CARE;
import static io.github.hiv4j.models.baltimore.Care.PARTLY_SUPPRESSED;
import static io.github.hiv4j.models.baltimore.Care.SECOND_YEAR;
import static io.github.hiv4j.models.baltimore.Inputs.ACUTE;
import static io.github.hiv4j.models.baltimore.Inputs.CD4;
import static io.github.hiv4j.models.baltimore.Inputs.CHRONIC;
import static io.github.hiv4j.models.baltimore.Inputs.LATE;
import static io.github.hiv4j.models.baltimore.Inputs.SETTLED;
import static io.github.hiv4j.models.baltimore.Inputs.SPVL;
import static io.github.hiv4j.models.baltimore.Inputs.TABLE;
import static io.github.hiv4j.models.baltimore.Inputs.input;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.health.HealthOutcomes;
import io.github.hiv4j.strata.Group;

/** The course of infection, and its toll. */
final class Disease {
    /** Log10 set-point viral load, less 4.5. */
    static final Expression VIRAL_LOAD = Expression.by(SPVL, 0, -1, -0.25, 0.25, 0.75);

    private static final Group ABOVE_200 = CD4.is("1", "2", "3");

    private Disease() {}

    /** Acute men have no set point yet, and leave the acute stage before they are suppressed or fail ART. */
    static Compartment infected() {
        Group acute =
                ACUTE.and(SPVL.is("unset")).and(Care.UNDIAGNOSED.or(Group.of(DIAGNOSED, IN_CARE, PARTLY_SUPPRESSED)));
        return Compartment.INFECTED
                .by(CD4, SPVL, Care.STATES)
                .without(CHRONIC.or(acute).not())
                .initialSplit(SETTLED, CD4, SPVL)
                .initialSplit(Care.TESTING_HABIT, Care.STATES);
    }

    static Flow progression() {
        Expression years = TABLE.matching("dur_{cd4}_{spvl}", CHRONIC.and(ABOVE_200), CD4, SPVL);
        return Flow.named("progression")
                .from(ACUTE)
                .split(SETTLED, CD4, SPVL)
                .rate(Rate.meanMonths(input("acute_months")))
                .and()
                .from(ABOVE_200.and(Care.ADHERENT.not()))
                .along(CD4)
                .rate(input("prog_scale").div(years));
    }

    static Flow deaths() {
        Expression early = TABLE.matching("alpha_{cd4}", ABOVE_200, CD4);
        Expression untreated =
                early.except(LATE, input("rr_late").power(VIRAL_LOAD).div(input("late_years")));
        Expression treated = early.times(input("art_mort_ratio"))
                .except(LATE, input("art_mort_late"))
                .times(Expression.of(1)
                        .except(Group.of(PARTLY_SUPPRESSED, FIRST_YEAR), input("art_mort_y1"))
                        .except(Group.of(SECOND_YEAR), input("art_mort_y2")));
        Expression lapsed = Care.LOST_SUPPRESSION.onlyIn(Care.SUPPRESSED);
        Expression onArt = treated.times(lapsed.complement()).plus(untreated.times(lapsed));
        return Flow.named("hiv_deaths").from(CHRONIC).rate(untreated.except(Care.ADHERENT, onArt));
    }

    /** The paper's classes of disability. That acute men are mild, and the non-adherent as if untreated, is assumed. */
    static HealthOutcomes health() {
        Expression weights =
                input("dw_mild").except(CD4.is("3"), input("dw_mid")).except(LATE, input("dw_late"));
        return HealthOutcomes.weighted(weights.except(Care.ADHERENT, input("dw_mild")))
                .deaths("hiv", "hiv_deaths");
    }
}
