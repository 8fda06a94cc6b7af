package io.github.hiv4j.benchmarks;

import com.sun.management.ThreadMXBean;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.simulation.Solver;
import java.lang.management.ManagementFactory;
import java.util.List;

/** The engine against itself, with more of something. */
final class Scaling {
    private Scaling() {}

    static void threads(Track track) {
        Workload peru = Workload.peru();
        Ensemble ensemble = peru.simulation().over(peru.sets(2048));
        track.report(
                "one_thread",
                track.wallSeconds(() -> ensemble.runner(Runner.threads(2)).run()),
                track.wallSeconds(() -> ensemble.runner(Runner.threads(1)).run()));
    }

    /** 4,800 states against 480. */
    static void strata(Track track) {
        Workload few = new Workload("ages", "history", Ages.simulation(12));
        Workload many = new Workload("ages", "history", Ages.simulation(120));
        List<ParameterSet> sets = few.sets(64);
        track.report(
                "a_tenth_of_the_strata", track.cpuSeconds(() -> many.run(sets)), track.cpuSeconds(() -> few.run(sets)));
    }

    /** Ten times the steps, which must allocate nothing more. */
    static void steps(Track track) {
        Workload peru = Workload.peru();
        Workload fine =
                new Workload(peru.model(), peru.name(), peru.simulation().solver(Solver.rungeKutta4(160)));
        List<ParameterSet> sets = peru.sets(64);
        track.report(
                "a_tenth_of_the_steps", track.cpuSeconds(() -> fine.run(sets)), track.cpuSeconds(() -> peru.run(sets)));
        track.note(allocated(fine, sets) + " bytes allocated, and " + allocated(peru, sets)
                + " with a tenth of the steps");
    }

    private static long allocated(Workload workload, List<ParameterSet> sets) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // The first run on a machine makes its workspace.
        workload.run(sets);
        long before = threads.getCurrentThreadAllocatedBytes();
        workload.run(sets);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
