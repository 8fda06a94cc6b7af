package io.github.hiv4j.benchmarks;

import io.github.hiv4j.calibrate.Design;
import io.github.hiv4j.calibrate.Priors;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.models.baltimore.Baltimore;
import io.github.hiv4j.models.denmark.Denmark;
import io.github.hiv4j.models.eswatini.Eswatini;
import io.github.hiv4j.models.peru.Peru;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A simulation, and the name under which the model's C peer does the same.
 *
 * @param simulation its measures are the peer's answers, in order
 */
record Workload(String model, String name, Simulation simulation) {
    /** With one solver and step, only rounding tells the two sides apart. */
    private static final double ROUNDING = 1e-8;

    static Workload peru() {
        return new Workload(
                "peru",
                "history",
                Peru.simulation()
                        .solver(Solver.rungeKutta4(16))
                        .times(2012)
                        .outputs("prevalence", "diagnosed", "in_care", "on_art", "suppressed_of_art"));
    }

    static Workload eswatini() {
        return new Workload(
                "eswatini",
                "calibration",
                Eswatini.euler(10).times(2021).groups("all").outputs("prevalence", "suppressed_of_infected"));
    }

    static Workload baltimore() {
        return new Workload(
                "baltimore",
                "history",
                Baltimore.simulation()
                        .solver(Solver.rungeKutta4(12))
                        .times(2020)
                        .groups("all")
                        .outputs("prev", "aware", "supp_all", "cum_infections"));
    }

    static Workload denmark() {
        return new Workload(
                "denmark",
                "history",
                Denmark.simulation()
                        .solver(Solver.rungeKutta4(12))
                        .times(2013)
                        .outputs("population", "undiagnosed", "treated"));
    }

    static Workload ages() {
        return new Workload("ages", "history", Ages.simulation(50));
    }

    /** Draws from the priors whose runs are valid, since one that fails early would flatter both sides. */
    List<ParameterSet> sets(int count) {
        List<ParameterSet> valid = new ArrayList<>();
        for (long seed = 1; valid.size() < count; seed++) {
            List<ParameterSet> drawn = Priors.of(simulation.parameters()).sample(Design.RANDOM, count, seed);
            run(drawn).runs().stream().filter(Run::isValid).forEach(run -> valid.add(run.parameters()));
        }
        return List.copyOf(valid.subList(0, count));
    }

    Results run(List<ParameterSet> sets) {
        return simulation.over(sets).runner(Runner.threads(1)).run();
    }

    void ensemble(Track track) throws IOException {
        List<ParameterSet> sets = sets(1024);
        raceC(track, sets, () -> run(sets));
    }

    void single(Track track) throws IOException {
        List<ParameterSet> sets = sets(1);
        raceC(track, sets, () -> simulation.run(sets.get(0)));
    }

    /** The peer runs before and after us, so that a slow spell of the machine cannot fall on it alone. */
    private void raceC(Track track, List<ParameterSet> sets, Runnable ours) throws IOException {
        Peer c = Peer.c(track, model);
        double before = c.run(track, name, simulation.parameters(), sets).seconds();
        double oursSeconds = track.cpuSeconds(ours);
        track.report(c.name(), oursSeconds, Math.min(before, checkedSeconds(track, c, sets, ROUNDING)));
    }

    /** Runs a peer, and checks its answers against ours. */
    double checkedSeconds(Track track, Peer peer, List<ParameterSet> sets, double tolerance) throws IOException {
        Peer.Outcome theirs = peer.run(track, name, simulation.parameters(), sets);
        double difference = difference(answers(run(sets)), theirs.answers());
        if (!(difference <= tolerance)) {
            throw new IllegalStateException("Our answers and those of " + peer.name() + " differ by " + difference);
        }
        return theirs.seconds();
    }

    /** Each run's values; none for a run that failed. */
    static List<double[]> answers(Results results) {
        return results.runs().stream()
                .map(run -> IntStream.range(
                                0, run.isValid() ? results.measures().size() : 0)
                        .mapToDouble(run::value)
                        .toArray())
                .toList();
    }

    /** The largest relative difference, which is infinite if a run failed. */
    static double difference(List<double[]> first, List<double[]> second) {
        double most = 0;
        for (int set = 0; set < first.size(); set++) {
            double[] a = first.get(set);
            double[] b = second.get(set);
            if (a.length == 0 || a.length != b.length) {
                return Double.POSITIVE_INFINITY;
            }
            for (int i = 0; i < a.length; i++) {
                most = Math.max(most, a[i] == b[i] ? 0 : Math.abs(a[i] / b[i] - 1));
            }
        }
        return most;
    }
}
