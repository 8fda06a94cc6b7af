package io.github.hiv4j.benchmarks;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;

/** Peru from 2004 to 2012, against every peer. */
final class PeruRaces {
    /** At equal accuracy, each side is this near to the converged answers. */
    private static final double ACCURACY = 1e-6;

    private PeruRaces() {}

    private static Workload solvedBy(Solver solver) {
        Workload peru = Workload.peru();
        return new Workload(peru.model(), peru.name(), peru.simulation().solver(solver));
    }

    /** The fewest Runge-Kutta steps that are accurate enough for these sets. */
    private static Workload accurate(List<ParameterSet> sets) {
        List<double[]> exact = converged(sets);
        for (int steps = 8; ; steps++) {
            Workload workload = solvedBy(Solver.rungeKutta4(steps));
            if (Workload.difference(Workload.answers(workload.run(sets)), exact) <= ACCURACY) {
                return workload;
            }
        }
    }

    private static List<double[]> converged(List<ParameterSet> sets) {
        return Workload.answers(solvedBy(Solver.dormandPrince853(1e-10)).run(sets));
    }

    static void ensemble(Track track) throws IOException {
        Workload.peru().ensemble(track);
        List<ParameterSet> sets = Workload.peru().sets(256);
        Workload accurate = accurate(sets);
        double ours = track.cpuSeconds(() -> accurate.run(sets));
        for (Peer peer : List.of(
                Peer.script(track, "scipy", "/usr/bin/python3", "python/peru.py"),
                Peer.script(track, "desolve", "Rscript", "r/peru.R"))) {
            track.report(peer.name(), ours, accurate.checkedSeconds(track, peer, sets, 2 * ACCURACY));
        }
    }

    static void single(Track track) throws IOException {
        Workload.peru().single(track);
        List<ParameterSet> sets = Workload.peru().sets(1);
        ParameterSet set = sets.get(0);
        Simulation ours = accurate(sets).simulation();
        List<double[]> exact = converged(sets);
        double loosest = DoubleStream.iterate(1e-3, tolerance -> tolerance > 1e-12, tolerance -> tolerance / 2)
                .filter(tolerance ->
                        Workload.difference(List.of(CommonsMathPeru.history(set, tolerance)), exact) <= ACCURACY)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Commons Math does not agree with us."));
        track.report(
                "commons_math",
                track.cpuSeconds(() -> ours.run(set)),
                track.cpuSeconds(() -> CommonsMathPeru.history(set, loosest)));
    }
}
