package io.github.hiv4j.models.eswatini;

import static io.github.hiv4j.models.eswatini.Inputs.CLIENTS;
import static io.github.hiv4j.models.eswatini.Inputs.FSW;
import static io.github.hiv4j.models.eswatini.Inputs.LOW_MEN;
import static io.github.hiv4j.models.eswatini.Inputs.STAGE;
import static io.github.hiv4j.models.eswatini.Inputs.curveFrom;
import static io.github.hiv4j.models.eswatini.Inputs.input;
import static io.github.hiv4j.models.eswatini.Inputs.levelling;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.strata.Group;
import java.util.Map;

/** The states of care, and the steps between them. */
enum Care {
    UNDIAGNOSED,
    DIAGNOSED,
    /** Treatment has failed or stopped. */
    FAILED,
    /** On ART, and not yet suppressed. */
    ON_ART,
    SUPPRESSED;

    static final Group KNOWN = Group.of(DIAGNOSED, FAILED, ON_ART, SUPPRESSED);
    static final Group TREATED = Group.of(ON_ART, SUPPRESSED);

    static Cascade cascade() {
        Expression testing = Expression.of(1)
                .except(FSW, input("diag_rr_fsw"))
                .except(LOW_MEN, input("diag_rr_men"))
                .except(CLIENTS, input("diag_rr_client"));
        Expression diagnosis = rising("diag", 2000).called("diagnosis_rate").times(testing);
        Expression start = rising("art", 2004)
                .called("art_initiation_rate")
                .times(eligible().called("eligible"));
        Expression failure = levelling(curveFrom(0.2).at(2000, 0.2).at(2009, 0.1), Expression.of(0.04))
                .called("art_failure_rate");
        Cascade.Builder cascade = Cascade.builder(Care.class)
                .step("diagnosis", UNDIAGNOSED, DIAGNOSED, diagnosis)
                .step("art_initiation", DIAGNOSED, ON_ART, start)
                .step("suppression", ON_ART, SUPPRESSED, Rate.meanYears(0.36))
                .step("art_failure", SUPPRESSED, FAILED, failure)
                .step("art_restart", FAILED, ON_ART, 1)
                .progression(TREATED, Expression.of(0))
                .infectiousness(Group.of(ON_ART), input("rr_art_unsuppressed"))
                .infectiousness(Group.of(SUPPRESSED), Expression.of(0))
                // As in the authors' code, in which suppression raises mortality.
                .mortality(Group.of(ON_ART), Expression.of(0.25))
                .mortality(Group.of(SUPPRESSED), Expression.of(0.5));
        Expression recovery = Expression.by(STAGE, Map.of("1", 0.0, "2", 0.0, "3", 2.5, "4", 2.5, "5", 2.0))
                .except(Group.of(SUPPRESSED), 0.15);
        for (int stage = 3; stage <= 5; stage++) {
            cascade.step("cd4_recovery", TREATED.and(stage(stage)), stage(stage - 1), recovery);
        }
        return cascade.build();
    }

    private static Group stage(int number) {
        return STAGE.is(Integer.toString(number));
    }

    /** A rate that is 0 until a year, and rises to 2010, 2020 and 2050. */
    private static Series rising(String step, double since) {
        Expression in2010 = input(step + "_2010");
        Expression in2020 = in2010.times(input(step + "_rise_2020").plus(1));
        Expression in2050 = in2020.times(input(step + "_rise_2050").plus(1));
        return levelling(curveFrom(0).at(since, 0).at(2010, in2010).at(2020, in2020), in2050);
    }

    /** The share who may start ART, as the CD4 threshold rose. */
    private static Series eligible() {
        Expression under350 = Expression.by(STAGE, Map.of("1", 0.0, "2", 0.0, "3", 0.1, "4", 1.0, "5", 1.0));
        Expression under500 = Expression.by(STAGE, Map.of("1", 0.1, "2", 0.1, "3", 1.0, "4", 1.0, "5", 1.0));
        return levelling(
                curveFrom(0)
                        .at(2004, 0)
                        .at(2010, under350)
                        .at(2015, under350)
                        .at(2017, under500)
                        .at(2019, 1),
                Expression.of(1));
    }
}
