package io.github.hiv4j.internal.solver;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.tape.Vector;
import io.github.hiv4j.internal.tape.Vectors;
import io.github.hiv4j.result.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves the people of one or more runs, a lane for each, across the gaps between stops and in events. It is all that
 * differs between deterministic, stochastic and gradient runs. Not thread-safe.
 */
public abstract class Stepper {
    /** The accuracy of the default solver, which fixed steps are held to as well. */
    private static final double USUAL_TOLERANCE = 1e-7;

    public final Evaluator evaluator;
    public final StateLayout layout;
    public final Vectors vectors;
    public final Vector state;
    /** The most that each state has held at a stop. */
    public final Vector largest;

    public final RunState[] runs;

    /** Where to note each step, if anywhere. */
    public @Nullable StepLog log;
    /** By lane, no adaptive step is longer than this, in years. */
    public final double[] longestStep;

    /** By state and lane, whether a quota is changing it at the pace of the steps, which is then no sign of their error. */
    public BiPredicate<Integer, Integer> changesAbruptly = (state, lane) -> false;

    private final List<Vector> trials = new ArrayList<>();
    private boolean prepared;

    protected Stepper(Evaluator evaluator, StateLayout layout) {
        this.evaluator = evaluator;
        this.layout = layout;
        vectors = evaluator.vectors;
        state = vectors.create();
        largest = vectors.create();
        runs = new RunState[vectors.capacity];
        longestStep = new double[vectors.capacity];
        Arrays.fill(longestStep, Double.POSITIVE_INFINITY);
    }

    /** A vector that may be swapped with the state, or logged: it is 0 wherever the state is not active. */
    final Vector newTrial() {
        Vector trial = vectors.create();
        trials.add(trial);
        return trial;
    }

    /** Gives each of these runs a lane. */
    public final void loadParameters(List<RunState> group) {
        double[][] parameters = new double[group.size()][];
        for (int lane = 0; lane < parameters.length; lane++) {
            runs[lane] = group.get(lane);
            parameters[lane] = runs[lane].parameters;
        }
        evaluator.load(parameters);
    }

    /** Takes these runs' parameters and, for those that have started, their states. */
    public void load(List<RunState> group) {
        loadParameters(group);
        vectors.clear(state, 0, layout.states);
        vectors.clear(largest, 0, layout.states);
        for (int lane = 0; lane < group.size(); lane++) {
            for (int i = 0; i < runs[lane].state.length; i++) {
                vectors.set(state, i, lane, runs[lane].state[i]);
                vectors.set(largest, i, lane, runs[lane].largest[i]);
            }
        }
    }

    /** Hands the states back to their runs. */
    public final void save(double time) {
        for (int lane = 0; lane < vectors.lanes; lane++) {
            RunState run = runs[lane];
            if (run.state.length == 0) {
                run.state = new double[layout.states];
                run.largest = new double[layout.states];
            }
            evaluator.read(state, lane, run.state);
            evaluator.read(largest, lane, run.largest);
            run.time = time;
        }
    }

    /** Sets the people at the start to a section's results. */
    public void start(int section, double time) {
        replace(section, time, null);
        for (int lane = 0; lane < vectors.lanes; lane++) {
            double population = 0;
            for (int i = 0; i < layout.people; i++) {
                population += vectors.get(state, i, lane);
            }
            runs[lane].population = population;
        }
    }

    /** Starts the segment at this time, in which no rate jumps. */
    public void enter(double clock) {
        evaluator.enter(clock);
        prepared = false;
    }

    /** Moves the people of the event or step that has this section, whose results are the new values of these states. */
    public void event(int section, double time, int[] states) {
        replace(section, time, states);
    }

    /** Gives some states, or with null those of people, a section's results, all computed from the old values. */
    public final void replace(int section, double time, int @Nullable [] states) {
        evaluator.replace(section, time, state, states);
        prepared = false;
    }

    /** Crosses the gap between two stops. */
    public final void advance(double from, double to) {
        if (!prepared) {
            evaluator.prepare(state);
            for (int i = 0; i < trials.size(); i++) {
                vectors.clearInactive(trials.get(i));
            }
            prepared = true;
        }
        cross(from, to);
    }

    protected abstract void cross(double from, double to);

    /** A count below this, in a run with this population, may be nothing but the error of solving. */
    public double noise(double population) {
        return noise(USUAL_TOLERANCE, population);
    }

    static double noise(double tolerance, double population) {
        return 1000 * tolerance * StepControl.negligible(population);
    }

    /** Fails a run for this reason, unless it has failed already or a block's failure lies behind a NaN. */
    public final void fail(int lane, double value, String cause, String detail) {
        if (runs[lane].failure == null) {
            String block = Double.isNaN(value) ? evaluator.takeFailure(lane) : null;
            runs[lane].failure = block == null ? new Failure(cause, detail) : new Failure("a block failed", block);
        }
    }

    /** Fails a run in which a state holds an impossible number. */
    public final void failCount(int lane, int number, double count, double time) {
        fail(
                lane,
                count,
                count < 0 ? "a compartment went negative" : "a compartment is not finite",
                "In " + Problems.show(time) + ": " + layout.describe(number) + " holds " + Problems.show(count)
                        + " people. Look for a flow or an event that takes more than there are, a division by zero, or "
                        + "a fixed step that is too long for a rate." + runs[lane].stepAdvice());
    }
}
