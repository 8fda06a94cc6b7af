package io.github.hiv4j.internal.tape;

import io.github.hiv4j.internal.graph.Op;
import java.util.Arrays;

/** Many parameter sets side by side. Each slot is its own array, which is the form that the JIT vectorises. */
final class LaneMachine extends Machine {
    private final double[][] rows;
    private final int capacity;
    private int lanes;

    LaneMachine(Code code, int capacity) {
        super(code, capacity);
        this.capacity = capacity;
        this.rows = new double[code.slots()][];
        for (int slot = 2 * code.states; slot < rows.length; slot++) {
            rows[slot] = new double[capacity];
        }
    }

    @Override
    public void load(double[][] parameters) {
        lanes = parameters.length;
        super.load(parameters);
    }

    @Override
    public double[][] newVector() {
        return new double[code.states][capacity];
    }

    @Override
    public void setState(double[][] state) {
        System.arraycopy(state, 0, rows, 0, code.states);
    }

    @Override
    public void derive(Tape tape, double[][] derivative) {
        System.arraycopy(derivative, 0, rows, code.states, code.states);
        run(tape);
    }

    @Override
    public void run(Tape tape) {
        double[][] r = rows;
        for (Instruction instruction : tape.instructions) {
            if (instruction.op == Op.SUM) {
                SumKernels.sum(r, instruction.out, instruction.args, instruction.pairs, lanes);
            } else if (instruction.op == Op.ROUTINE) {
                call(instruction, lanes);
            } else {
                int[] args = instruction.args;
                int last = args.length - 1;
                FunctionKernels.apply(
                        instruction.op,
                        r[instruction.out],
                        r[args[0]],
                        r[args[Math.min(1, last)]],
                        r[args[last]],
                        lanes);
            }
        }
    }

    @Override
    public double get(int slot, int lane) {
        return rows[slot][lane];
    }

    @Override
    void set(int slot, int lane, double value) {
        rows[slot][lane] = value;
    }

    @Override
    void fill(int slot, double value) {
        Arrays.fill(rows[slot], value);
    }

    @Override
    boolean isZero(int slot) {
        double[] row = rows[slot];
        for (int lane = 0; lane < lanes; lane++) {
            if (row[lane] != 0) {
                return false;
            }
        }
        return true;
    }
}
