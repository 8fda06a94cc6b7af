package io.github.hiv4j.internal.solver;

import io.github.hiv4j.internal.tape.Code;
import io.github.hiv4j.internal.tape.Machine;
import io.github.hiv4j.internal.tape.Pruning;
import io.github.hiv4j.internal.tape.Section;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs compiled tapes, skipping what is zero and what has not changed. */
public final class TunedEvaluator extends Evaluator {
    private final Code code;
    private final Pruning pruning;
    private final Machine machine;
    private final BitSet zeros = new BitSet();
    private Section derivative;
    private int[] active = {};
    /** The section whose time-dependent part was last computed in every lane, and for what time. */
    private @Nullable Section timed;

    private double time;
    private final double heldTime;

    /** A maker of evaluators of this code, from their capacity. They share what it takes to prune it. */
    public static IntFunction<Evaluator> of(Code code) {
        Pruning pruning = new Pruning(code);
        return capacity -> new TunedEvaluator(code, pruning, capacity, Double.NaN);
    }

    /** An evaluator of one lane for which it is always this time. */
    public static Evaluator heldAt(Code code, double time) {
        return new TunedEvaluator(code, new Pruning(code), 1, time);
    }

    private TunedEvaluator(Code code, Pruning pruning, int capacity, double heldTime) {
        super(code.states, capacity);
        this.code = code;
        this.heldTime = heldTime;
        this.pruning = pruning;
        this.machine = Machine.of(code, capacity);
        this.derivative = code.sections.get(0);
    }

    @Override
    public double[][] newVector() {
        return machine.newVector();
    }

    @Override
    public void load(double[][] parameters) {
        lanes = parameters.length;
        machine.load(parameters);
    }

    @Override
    public void enter(double clock) {
        machine.enter(clock);
        timed = null;
    }

    @Override
    public void prepare(double[][] state) {
        machine.setState(state);
        Pruning.Pruned pruned = pruning.of(machine, zeros);
        machine.enter(pruned);
        derivative = pruned.derivative();
        active = pruned.active();
        rows = isFlat() ? rows : active;
        timed = null;
    }

    @Override
    public int[] active() {
        return active;
    }

    @Override
    public void derive(double now, double[][] state, double[][] result) {
        moveTo(derivative, now, state);
        machine.derive(derivative.byState(), result);
    }

    @Override
    void step(double now, double[][] state, double[][] start, double years, double[][] end) {
        moveTo(derivative, now, state);
        machine.step(derivative.byState(), start, years, end);
    }

    @SuppressWarnings("ReferenceEquality") // Sections are told apart by identity.
    private void moveTo(Section section, double now, double[][] state) {
        if (section != timed || now != time) {
            timed = section;
            time = now;
            machine.setTime(Double.isNaN(heldTime) ? now : heldTime);
            machine.run(section.byTime());
        }
        machine.setState(state);
    }

    @Override
    void derive(double[] times, double[][] state, double[][] result) {
        if (isFlat()) {
            derive(times[0], state, result);
            return;
        }
        timed = null;
        for (int lane = 0; lane < lanes; lane++) {
            machine.setTime(lane, times[lane]);
        }
        machine.run(derivative.byTime());
        machine.setState(state);
        machine.derive(derivative.byState(), result);
    }

    @Override
    public void compute(int section, double now, double[][] state) {
        moveTo(code.sections.get(section), now, state);
        machine.run(code.sections.get(section).byState());
    }

    @Override
    public double result(int section, int position, int lane) {
        return machine.get(code.sections.get(section).results()[position], lane);
    }

    @Override
    public @Nullable String takeFailure(int lane) {
        return machine.takeFailure(lane);
    }
}
