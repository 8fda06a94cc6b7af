package io.github.hiv4j.models.peru;

import static io.github.hiv4j.models.peru.Inputs.ACUTE;
import static io.github.hiv4j.models.peru.Inputs.AIDS;
import static io.github.hiv4j.models.peru.Inputs.PROGRAMME_START;
import static io.github.hiv4j.models.peru.Inputs.RISK;
import static io.github.hiv4j.models.peru.Inputs.STAGE;
import static io.github.hiv4j.models.peru.Inputs.input;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.expression.Constraint;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;

/** The care cascade. */
enum Care {
    UNDIAGNOSED,
    DIAGNOSED,
    IN_CARE,
    ON_ART,
    SUPPRESSED;

    static Cascade cascade() {
        Expression afterAcute = Expression.indicator(ACUTE.not());
        return Cascade.builder(Care.class)
                .step("diagnosis", UNDIAGNOSED, DIAGNOSED, diagnosis())
                .step(
                        "acute_diagnosis",
                        UNDIAGNOSED,
                        DIAGNOSED,
                        acuteDiagnosis().onlyIn(ACUTE))
                .step("entering_care", DIAGNOSED, IN_CARE, withAids("linkage").except(ACUTE, input("linkage_acute")))
                .step("starting_art", IN_CARE, ON_ART, artStart())
                .step("suppressing", ON_ART, SUPPRESSED, withAids("suppression"))
                .step("leaving_care", IN_CARE, DIAGNOSED, input("care_dropout").times(afterAcute))
                .step("stopping_art", ON_ART, IN_CARE, input("art_dropout").times(afterAcute))
                .step("rebound", SUPPRESSED, ON_ART, input("suppression_loss"))
                .merging(ACUTE.and(SUPPRESSED), STAGE.is("2"))
                .infectiousness(Group.of(ON_ART), input("unsuppressed_efficacy").complement())
                .progression(Group.of(ON_ART), Expression.of(1).div(input("art_slowdown")))
                .infectiousness(
                        Group.of(SUPPRESSED), input("suppressed_efficacy").complement())
                .progression(Group.of(SUPPRESSED), Expression.of(0))
                .mortality(Group.of(SUPPRESSED), Expression.of(0))
                .initialShares(initialShares())
                .build();
    }

    private static Expression withAids(String name) {
        return input(name).except(AIDS, input(name + "_aids"));
    }

    /** Stages 2 to 4 get the rate that makes the mean over an untreated infection the overall rate. */
    private static Expression diagnosis() {
        Expression years = input("stage_duration", STAGE);
        Expression chronic = input("diagnosis_overall")
                .times(years.sum(STAGE))
                .minus(input("diagnosis_aids").times(years.at(AIDS)))
                .div(years.except(ACUTE.or(AIDS), 0).sum(STAGE))
                .called("diagnosis_chronic");
        return chronic.subjectTo(Constraint.notNegative(
                        "diagnosis_chronic", chronic, "diagnosis_aids is too high for diagnosis_overall."))
                .except(AIDS, input("diagnosis_aids"))
                .except(ACUTE, 0)
                .times(Series.steps(1).at(PROGRAMME_START, input("diagnosis_factor")));
    }

    private static Expression acuteDiagnosis() {
        Expression reach = input("reach", RISK);
        Expression missed = reach.times(input("reach_is_literal")).complement();
        return reach.div(missed).div(input("stage_duration.1")).from(PROGRAMME_START);
    }

    private static Expression artStart() {
        return Expression.tabulate(
                List.of(STAGE),
                stage -> ACUTE.contains(stage)
                        ? input("art_start_acute")
                        : input("art_start").from(input("eligible_from." + stage.level(STAGE))));
    }

    private static Expression initialShares() {
        Expression diagnosed = withAids("initial_diagnosed").except(ACUTE, input("initial_diagnosed_acute"));
        Expression inCare = diagnosed.times(input("initial_in_care"));
        Expression onArt = inCare.times(input("initial_unsuppressed"));
        Expression suppressed = inCare.times(input("initial_suppressed"));
        return Expression.by(
                Dimension.of(Care.class),
                diagnosed.complement(),
                diagnosed.minus(inCare),
                inCare.minus(onArt).minus(suppressed),
                onArt,
                suppressed);
    }
}
