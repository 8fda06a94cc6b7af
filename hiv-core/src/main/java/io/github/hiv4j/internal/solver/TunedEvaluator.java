package io.github.hiv4j.internal.solver;

import io.github.hiv4j.internal.tape.Code;
import io.github.hiv4j.internal.tape.Machine;
import io.github.hiv4j.internal.tape.Pruning;
import io.github.hiv4j.internal.tape.Section;
import io.github.hiv4j.internal.tape.Vector;
import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs compiled tapes, skipping what is zero and what has not changed. */
public final class TunedEvaluator extends Evaluator {
    private final Code code;
    private final Pruning pruning;
    private final Machine machine;
    private final BitSet zeros = new BitSet();
    private Section derivative;
    /** The section whose time-dependent part was last computed in every lane, and for what time. */
    private @Nullable Section timed;

    private double time;
    private final double heldTime;

    /** A maker of evaluators of this code, on any kind of machine. They share what it takes to prune it. */
    public static Function<Machine.Kind, Evaluator> of(Code code) {
        Pruning pruning = new Pruning(code);
        return kind -> new TunedEvaluator(code, pruning, Machine.of(code, kind), Double.NaN);
    }

    /** An evaluator of one lane for which it is always this time. */
    public static Evaluator heldAt(Code code, double time) {
        return new TunedEvaluator(code, new Pruning(code), Machine.of(code, Machine.Kind.SCALAR), time);
    }

    private TunedEvaluator(Code code, Pruning pruning, Machine machine, double heldTime) {
        super(machine.vectors);
        this.code = code;
        this.heldTime = heldTime;
        this.pruning = pruning;
        this.machine = machine;
        this.derivative = code.sections.get(0);
    }

    @Override
    public void load(double[][] parameters) {
        machine.load(parameters);
    }

    @Override
    public void enter(double clock) {
        machine.enter(clock);
        timed = null;
    }

    @Override
    public void prepare(Vector state) {
        machine.setState(state);
        Pruning.Pruned pruned = pruning.of(machine, zeros);
        machine.enter(pruned);
        derivative = pruned.derivative();
        timed = null;
    }

    @Override
    public void derive(double now, Vector state, Vector result) {
        moveTo(derivative, now, state);
        machine.derive(derivative.byState(), result);
    }

    @Override
    void step(double now, Vector state, Vector start, double years, Vector end) {
        moveTo(derivative, now, state);
        machine.step(derivative.byState(), start, years, end);
    }

    @SuppressWarnings("ReferenceEquality") // Sections are told apart by identity.
    private void moveTo(Section section, double now, Vector state) {
        if (section != timed || now != time) {
            timed = section;
            time = now;
            machine.setTime(Double.isNaN(heldTime) ? now : heldTime);
            machine.run(section.byTime());
        }
        machine.setState(state);
    }

    @Override
    public void derive(double[] times, Vector state, Vector result) {
        if (vectors.capacity == 1) {
            derive(times[0], state, result);
            return;
        }
        timed = null;
        for (int lane = 0; lane < lanes(); lane++) {
            machine.setTime(lane, times[lane]);
        }
        machine.run(derivative.byTime());
        machine.setState(state);
        machine.derive(derivative.byState(), result);
    }

    @Override
    public void compute(int section, double now, Vector state) {
        moveTo(code.sections.get(section), now, state);
        machine.run(code.sections.get(section).byState());
    }

    @Override
    void replace(int section, double now, Vector state, int @Nullable [] states) {
        moveTo(code.sections.get(section), now, state);
        machine.replace(code.sections.get(section), state, states);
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
