package io.github.hiv4j.internal.solver;

import io.github.hiv4j.internal.tape.Code;
import io.github.hiv4j.internal.tape.Machine;
import io.github.hiv4j.internal.tape.Pruning;
import io.github.hiv4j.internal.tape.Section;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Runs compiled tapes, skipping what is zero and what has not changed. */
public final class TunedEvaluator extends Evaluator {
    private final Code code;
    private final Pruning pruning;
    private final Machine machine;
    private final BitSet zeros = new BitSet();
    private Section derivative;
    /** The time for which the derivative's time-dependent part was last computed in every lane. */
    private double time = Double.NaN;

    public TunedEvaluator(Code code, Pruning pruning, int capacity) {
        super(code.states, capacity);
        this.code = code;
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
    }

    @Override
    public void prepare(double[][] state) {
        machine.setState(state);
        Pruning.Pruned pruned = pruning.of(machine, zeros);
        machine.enter(pruned);
        derivative = pruned.derivative();
        rows = isFlat() ? rows : pruned.active();
        time = Double.NaN;
    }

    @Override
    void derive(double now, double[][] state, double[][] result) {
        moveTo(now, state);
        machine.derive(derivative.byState(), result);
    }

    @Override
    void step(double now, double[][] state, double[][] start, double years, double[][] end) {
        moveTo(now, state);
        machine.step(derivative.byState(), start, years, end);
    }

    private void moveTo(double now, double[][] state) {
        if (now != time) {
            time = now;
            machine.setTime(now);
            machine.run(derivative.byTime());
        }
        machine.setState(state);
    }

    @Override
    void derive(double[] times, double[][] state, double[][] result) {
        time = Double.NaN;
        for (int lane = 0; lane < lanes; lane++) {
            machine.setTime(lane, times[lane]);
        }
        machine.run(derivative.byTime());
        machine.setState(state);
        machine.derive(derivative.byState(), result);
    }

    @Override
    public void compute(int section, double now, double[][] state) {
        time = Double.NaN;
        machine.setTime(now);
        machine.setState(state);
        machine.run(code.sections.get(section).byTime());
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
