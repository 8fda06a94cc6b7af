package io.github.hiv4j.internal.reproduction;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.equations.Move;
import io.github.hiv4j.internal.equations.Transfer;
import io.github.hiv4j.internal.graph.Elementary;
import io.github.hiv4j.internal.solver.AdaptiveSteps;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.RunFailed;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.internal.solver.Stepper;
import io.github.hiv4j.internal.solver.Tableau;
import io.github.hiv4j.internal.solver.TunedEvaluator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds what one more infected person does, with every rate held at one year's. Not thread-safe. */
final class Linearisation {
    /** The size of that person, as a share of their stratum. */
    private static final double SMALL = 1e-6;

    private static final double SETTLED = 1e-8;
    private static final double NEARLY_SETTLED = 1e-5;
    private static final double STRETCH_YEARS = 10;
    private static final int MOST_STRETCHES = 500;

    private final InfectedSubsystem subsystem;
    private final Evaluator evaluator;
    private final double[] parameters;
    private final double year;
    private final int people;
    private final double[] rates;

    Linearisation(InfectedSubsystem subsystem, double[] parameters, double year) {
        this.subsystem = subsystem;
        this.year = year;
        people = subsystem.cells.size();
        this.parameters = parameters;
        evaluator = at(year);
        rates = new double[subsystem.infections.size()];
    }

    private Evaluator at(double time) {
        Evaluator held = TunedEvaluator.heldAt(subsystem.code, time);
        held.load(new double[][] {parameters});
        held.enter(time);
        return held;
    }

    /** A population that grows or shrinks for ever settles in its shares, and is then given its starting size. */
    double[] settled() {
        double[] state = uninfectedStart();
        double size = total(state);
        Stepper stepper = new AdaptiveSteps(Tableau.dormandPrince54(), 1e-10).on(evaluator, subsystem.layout);
        RunState run = new RunState(parameters, new BitSet(), 0, 0, 0);
        run.state = state;
        run.largest = state;
        stepper.load(List.of(run));
        stepper.enter(year);
        double growth = 0;
        double drift = 1;
        for (int stretch = 0; stretch < MOST_STRETCHES && drift > SETTLED; stretch++) {
            requireNoInfections(state);
            double[] before = state.clone();
            run.population = total(state);
            stepper.advance(year, year + STRETCH_YEARS);
            if (run.failure != null) {
                throw new RunFailed(run.failure);
            }
            evaluator.read(stepper.state, 0, state);
            double after = total(state);
            double earlier = total(before);
            drift = Math.abs(after / earlier - 1 - growth);
            growth = after / earlier - 1;
            for (int i = 0; i < people; i++) {
                drift = Math.max(drift, Math.abs(state[i] / after - before[i] / earlier));
            }
        }
        if (!(drift <= NEARLY_SETTLED)) {
            throw new BadInputException(
                    "The model has no infection-free state: at the rates of " + Problems.show(year)
                            + ", a population without infection does not settle. Ask for the effective reproduction number instead.");
        }
        requireNoInfections(state);
        double scale = Math.abs(growth) > NEARLY_SETTLED ? size / total(state) : 1;
        for (int i = 0; i < people; i++) {
            state[i] = Math.max(0, state[i] * scale);
        }
        return state;
    }

    /** The first population, with each stratum's infected put among its uninfected. */
    private double[] uninfectedStart() {
        double[] state = new double[evaluator.vectors.states];
        double[] first =
                at(subsystem.start).compute(InfectedSubsystem.INITIAL, subsystem.start, state, new double[people]);
        System.arraycopy(first, 0, state, 0, people);
        subsystem.infected.stream().forEach(i -> {
            int other = largestUninfected(state, i);
            if (other >= 0) {
                state[other] += state[i];
            }
            state[i] = 0;
        });
        return state;
    }

    private int largestUninfected(double[] state, int of) {
        return Arrays.stream(subsystem.stratum[of])
                .filter(i -> !subsystem.isInfected(i))
                .reduce((best, i) -> state[i] > state[best] ? i : best)
                .orElse(-1);
    }

    private void requireNoInfections(double[] state) {
        double[] flows = infections(state, state);
        for (int i = 0; i < flows.length; i++) {
            if (flows[i] > 0) {
                throw new BadInputException(
                        "The model has no infection-free state, and so no R0: in " + Problems.show(year) + " the flow '"
                                + subsystem.infections.get(i).flow() + "' brings " + Problems.show(flows[i])
                                + " infections a year when nobody is infected. Set what imports them to 0, or ask for the effective reproduction number.");
            }
        }
    }

    NextGeneration nextGeneration(double[] state) {
        requireNoDelay(state);
        double[] before = infections(state, state);
        double[] exits = new double[subsystem.moves.size()];
        NextGeneration.Builder matrix = new NextGeneration.Builder(subsystem.cells);
        int move = 0;
        for (int source : subsystem.infected.stream().toArray()) {
            double local = Arrays.stream(subsystem.stratum[source])
                    .mapToDouble(i -> state[i])
                    .sum();
            double step = SMALL * (local > 0 ? local : total(state));
            double[] changed = withMore(state, source, step);
            double[] near = infections(changed, state);
            double[] far = infections(withMore(state, source, 2 * step), state);
            for (int i = 0; i < near.length; i++) {
                // Two sizes of step cancel the error of the first order. Less than rounding is no effect.
                double rise = 2 * (near[i] - before[i]) - (far[i] - before[i]) / 2;
                if (!(Math.abs(rise) <= 1e-14 * before[i])) {
                    matrix.infects(source, subsystem.infections.get(i).destination(), finite(rise / step));
                }
            }
            evaluator.compute(InfectedSubsystem.MOVES, year, state[source] > 0 ? state : changed, exits);
            for (; move < exits.length && subsystem.moves.get(move).source() == source; move++) {
                Transfer transfer = subsystem.moves.get(move);
                double rate =
                        transfer.perHead() ? exits[move] : exits[move] / (state[source] > 0 ? state[source] : step);
                matrix.moves(
                        source,
                        subsystem.isInfected(transfer.destination()) ? transfer.destination() : Move.OUTSIDE,
                        finite(rate));
            }
        }
        return matrix.build();
    }

    /** They take the place of uninfected people of their stratum, so that everybody's partners stay as they are. */
    private double[] withMore(double[] state, int infected, double more) {
        double[] changed = state.clone();
        changed[infected] += more;
        int other = largestUninfected(state, infected);
        if (other >= 0 && state[other] > 0) {
            changed[other] -= more;
        }
        return changed;
    }

    /** The people a year in each transfer, at the risks of one state and among the people of another. */
    private double[] infections(double[] risks, double[] atRisk) {
        evaluator.compute(InfectedSubsystem.INFECTIONS, year, risks, rates);
        double[] flows = new double[rates.length];
        for (int i = 0; i < flows.length; i++) {
            Transfer transfer = subsystem.infections.get(i);
            int source = transfer.source();
            double exposed = source == Move.OUTSIDE
                    ? 1
                    : transfer.perHead() ? atRisk[source] : Elementary.ratio(atRisk[source], risks[source]);
            flows[i] = finite(rates[i] * exposed);
        }
        return flows;
    }

    /** Infections that a lag or a running total causes by itself would be missed. */
    private void requireNoDelay(double[] state) {
        double[] clear = state.clone();
        subsystem.infected.stream().forEach(i -> clear[i] = 0);
        double[] before = state.length > people ? infections(clear, state) : new double[0];
        for (int memory = people; memory < state.length; memory++) {
            clear[memory] += SMALL;
            if (Math.abs(Arrays.stream(infections(clear, state)).sum()
                            - Arrays.stream(before).sum())
                    > SMALL * SMALL) {
                throw new BadInputException(
                        "Infections follow a lag or a running total, which the next-generation matrix cannot see. Declare the delay as a stage of infection.");
            }
            clear[memory] = state[memory];
        }
    }

    private double finite(double number) {
        if (!Double.isFinite(number)) {
            throw evaluator.failure(
                    "a rate is not finite",
                    "In " + Problems.show(year) + " a rate of infection or of leaving an infected state is " + number
                            + ". Look for a division by zero.");
        }
        return number;
    }

    private double total(double[] state) {
        return Arrays.stream(state, 0, people).sum();
    }
}
