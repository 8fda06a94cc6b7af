package io.github.hiv4j.benchmarks;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.simulation.Solver;
import java.io.IOException;
import java.util.List;

/** Peru from 2004 to 2012, against every peer. */
final class PeruRaces {
    /** Each side is within 1e-6 of the converged answer. */
    private static final double EQUAL_ACCURACY = 2e-6;

    private PeruRaces() {}

    private static Workload accurate() {
        Workload fixed = Workload.peru();
        return new Workload(fixed.model(), fixed.name(), fixed.simulation().solver(Solver.rungeKutta4(18)));
    }

    static void ensemble(Track track) throws IOException {
        Workload.peru().ensemble(track);
        Workload accurate = accurate();
        List<ParameterSet> sets = accurate.sets(256);
        double ours = track.cpuSeconds(() -> accurate.run(sets));
        accurate.report(
                track, Peer.script(track, "scipy", "/usr/bin/python3", "python/peru.py"), sets, ours, EQUAL_ACCURACY);
        accurate.report(track, Peer.script(track, "desolve", "Rscript", "r/peru.R"), sets, ours, EQUAL_ACCURACY);
    }

    static void single(Track track) throws IOException {
        Workload.peru().single(track);
    }
}
