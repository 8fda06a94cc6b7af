package io.github.hiv4j.internal.tape;

import io.github.hiv4j.internal.graph.Routine;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Slots for one or more lanes, and a way to run tapes on them. A vector of states is a set of rows: one row of lanes
 * for each state, or for a single lane one row of all the states. Not thread-safe.
 */
public abstract class Machine {
    /** Sets that run side by side: enough to repay starting a loop, and few enough to stay in cache. */
    public static final int LANES = 64;

    final Code code;
    /** Why a routine last failed in each lane. Its outputs are then NaN. */
    private final @Nullable String[] failures;

    private final Map<Instruction, double[][]> routineBuffers = new HashMap<>();

    Machine(Code code, int capacity) {
        this.code = code;
        this.failures = new String[capacity];
    }

    /** A machine for one lane, or for {@link #LANES}. */
    public static Machine of(Code code, int capacity) {
        Machine machine = capacity == 1 ? new ScalarMachine(code) : new LaneMachine(code);
        for (Map.Entry<Integer, Double> constant : code.constants.entrySet()) {
            machine.fill(constant.getKey(), constant.getValue());
        }
        return machine;
    }

    /** Takes one set of parameters for each lane in use, and computes all that depends only on them. */
    public void load(double[][] parameters) {
        Arrays.fill(failures, null);
        for (int lane = 0; lane < parameters.length; lane++) {
            for (int i = 0; i < code.parameterSlots.length; i++) {
                if (code.parameterSlots[i] >= 0) {
                    set(code.parameterSlots[i], lane, parameters[lane][i]);
                }
            }
        }
        run(code.perSet);
    }

    /** Computes all that is steady in the segment that starts at this time. */
    public final void enter(double clock) {
        fill(code.clockSlot, clock);
        run(code.perSegment);
    }

    /** Gets ready to run a derivative that leaves some slots unwritten. */
    public void enter(Pruning.Pruned pruned) {
        run(pruned.once());
    }

    public final void setTime(double time) {
        fill(code.timeSlot, time);
    }

    public final void setTime(int lane, double time) {
        set(code.timeSlot, lane, time);
    }

    /** Why a routine last failed in a lane, which is then forgotten. */
    public final @Nullable String takeFailure(int lane) {
        String failure = failures[lane];
        failures[lane] = null;
        return failure;
    }

    public abstract double[][] newVector();

    /** Makes a vector the state that tapes read. It must not change until they have run. */
    public abstract void setState(double[][] state);

    /** Runs a tape of the derivative, writing into a vector other than the state. */
    public abstract void derive(Tape tape, double[][] derivative);

    /** Runs a tape of the derivative, and steps along it from a start. The end may be the start, but not the state. */
    public abstract void step(Tape tape, double[][] start, double years, double[][] end);

    public abstract void run(Tape tape);

    public abstract double get(int slot, int lane);

    abstract void set(int slot, int lane, double value);

    abstract void fill(int slot, double value);

    abstract boolean isZero(int slot);

    final void call(Instruction instruction, int lane, double[] inputs, double[] outputs) {
        Routine routine = Objects.requireNonNull(instruction.routine);
        boolean finite = true;
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = get(instruction.args[i], lane);
            finite &= !Double.isNaN(inputs[i]);
        }
        Arrays.fill(outputs, finite ? 0 : Double.NaN);
        try {
            if (finite) {
                routine.apply(inputs, outputs);
            }
        } catch (ArithmeticException failed) {
            failures[lane] = routine.name() + ": " + failed.getMessage();
            Arrays.fill(outputs, Double.NaN);
        }
        for (int i = 0; i < outputs.length; i++) {
            set(instruction.pairs[i], lane, outputs[i]);
        }
    }

    final void call(Instruction instruction, int lanes) {
        double[][] buffers = routineBuffers.computeIfAbsent(
                instruction, call -> new double[][] {new double[call.args.length], new double[call.pairs.length]});
        for (int lane = 0; lane < lanes; lane++) {
            call(instruction, lane, buffers[0], buffers[1]);
        }
    }
}
