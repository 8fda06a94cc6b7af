package io.github.hiv4j.internal.driver;

import io.github.hiv4j.internal.equations.Resolution;
import io.github.hiv4j.internal.plan.Plan;
import io.github.hiv4j.internal.plan.Sections;
import io.github.hiv4j.internal.solver.RungeKutta;

/** A kind of run: it adds what its stepper needs to the sections that all runs share. */
public interface Dynamics {
    Plan compile(Sections sections);

    Resolution resolution();

    /** Whether a scenario may go on from a copy of the base's state, and need not start afresh. */
    default boolean branches() {
        return true;
    }

    /** Differential equations. */
    static Dynamics deterministic(RungeKutta method, boolean tuned) {
        return new Dynamics() {
            @Override
            public Plan compile(Sections sections) {
                return new Plan(sections, sections.deterministic(), method, tuned);
            }

            @Override
            public Resolution resolution() {
                return method.resolution();
            }
        };
    }
}
