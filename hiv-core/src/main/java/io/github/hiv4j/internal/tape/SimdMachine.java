package io.github.hiv4j.internal.tape;

import io.github.hiv4j.internal.graph.Op;
import java.util.Arrays;

/**
 * Eight parameter sets side by side, on the Vector API. So few keep a model in the processor's nearest caches, which the
 * long rows that the JIT vectorises by itself cannot.
 */
final class SimdMachine extends Machine {
    private static final int ROW = SimdKernel.ROW;

    private final SimdMemory memory;
    /** The address of the first slot after the state's and the derivative's. */
    private final int lasting;

    private final int[] bases = new int[2];
    private int state;

    SimdMachine(Code code, SimdVectors vectors) {
        super(code, vectors);
        memory = vectors.memory;
        lasting = memory.allocate(code.lasting.length() - 2 * code.states);
        bases[SimdForms.STEP] = memory.allocate(1);
        bases[SimdForms.FAR] = memory.allocate(1);
    }

    @Override
    public void setState(Vector vector) {
        state = vector.offset;
    }

    @Override
    public void derive(Tape tape, Vector derivative) {
        run(tape.simd(code, false), derivative.offset, 0);
    }

    @Override
    public void step(Tape tape, Vector start, double years, Vector end) {
        Arrays.fill(memory.values, bases[SimdForms.STEP], bases[SimdForms.STEP] + ROW, years);
        run(tape.simd(code, true), end.offset, start.offset);
    }

    @Override
    public void run(Tape tape) {
        run(tape.simd(code, false), 0, 0);
    }

    @Override
    void replace(Tape tape, Replacement replacement, Vector current) {
        run(tape.simd(code, replacement), current.offset, 0);
    }

    private void run(SimdTape tape, int result, int start) {
        if (tape.calls.length == 0) {
            return;
        }
        int[] table = tape.table(lasting, state, result, start, memory.spare(tape.temporaries));
        double[] values = memory.values;
        for (SimdTape.Call call : tape.calls) {
            SimdKernel kernel = call.kernel();
            if (kernel == null) {
                runByLane(call, table);
                continue;
            }
            kernel.run(values, table, call.from(), call.to(), bases);
            if (call.instruction().op == Op.EXPM1 || call.instruction().op == Op.LOG1P) {
                mendFar(call, table);
            }
        }
    }

    private void mendFar(SimdTape.Call call, int[] table) {
        double[] values = memory.values;
        Op op = call.instruction().op;
        double reach = SimdForms.reach(op);
        for (int lane = 0; lane < vectors.lanes; lane++) {
            for (int i = call.from(); values[bases[SimdForms.FAR] + lane] != 0 && i < call.to(); i += 2) {
                double argument = values[table[i + 1] + lane];
                if (Math.abs(argument) > reach) {
                    values[table[i] + lane] = op.apply(argument, 0, 0);
                }
            }
        }
    }

    private void runByLane(SimdTape.Call call, int[] table) {
        double[] values = memory.values;
        Instruction instruction = call.instruction();
        int at = call.from();
        for (int lane = 0; lane < vectors.lanes; lane++) {
            if (instruction.op == Op.ROUTINE) {
                double[] inputs = inputs(instruction);
                for (int i = 0; i < inputs.length; i++) {
                    inputs[i] = values[table[at + instruction.pairs.length + i] + lane];
                }
                double[] outputs = call(instruction, lane);
                for (int i = 0; i < outputs.length; i++) {
                    values[table[at + i] + lane] = outputs[i];
                }
            } else {
                double second = values[table[call.to() - 1] + lane];
                values[table[at] + lane] = instruction.op.apply(values[table[at + 1] + lane], second, 0);
            }
        }
    }

    private int address(int slot) {
        return slot < code.states ? state + slot * ROW : lasting + (slot - 2 * code.states) * ROW;
    }

    @Override
    public double get(int slot, int lane) {
        return memory.values[address(slot) + lane];
    }

    @Override
    void set(int slot, int lane, double value) {
        memory.values[address(slot) + lane] = value;
    }

    @Override
    void fill(int slot, double value) {
        Arrays.fill(memory.values, address(slot), address(slot) + ROW, value);
    }

    @Override
    boolean isZero(int slot) {
        for (int at = address(slot), end = at + vectors.lanes; at < end; at++) {
            if (memory.values[at] != 0) {
                return false;
            }
        }
        return true;
    }
}
