package io.github.hiv4j.internal.tape;

import io.github.hiv4j.internal.graph.Op;
import java.util.Arrays;

/** One lane in one flat array. */
final class ScalarMachine extends Machine implements ScalarCode.Caller {
    private final double[] memory;
    private final double[] slope;

    ScalarMachine(Code code) {
        super(code, Vectors.flat(code.states));
        memory = new double[code.slots()];
        slope = new double[code.states];
    }

    @Override
    public void setState(Vector state) {
        System.arraycopy(state.flat(), 0, memory, 0, code.states);
    }

    @Override
    public void derive(Tape tape, Vector derivative) {
        run(tape);
        System.arraycopy(memory, code.states, derivative.flat(), 0, code.states);
    }

    @Override
    public void step(Tape tape, Vector start, double years, Vector end) {
        run(tape);
        // A loop over an offset into the memory would not be vectorised.
        System.arraycopy(memory, code.states, slope, 0, slope.length);
        double[] from = start.flat();
        double[] to = end.flat();
        for (int i = 0; i < slope.length; i++) {
            to[i] = from[i] + years * slope[i];
        }
    }

    @Override
    public void enter(Pruning.Pruned pruned) {
        Arrays.fill(memory, code.states, 2 * code.states, 0);
        super.enter(pruned);
    }

    @Override
    public void run(Tape tape) {
        ScalarCode compiled = tape.compiled();
        if (compiled != null) {
            compiled.run(memory, tape.instructions, this);
            return;
        }
        for (Instruction instruction : tape.instructions) {
            execute(instruction);
        }
    }

    @Override
    public void execute(Object[] instructions, int position) {
        execute((Instruction) instructions[position]);
    }

    private void execute(Instruction instruction) {
        double[] m = memory;
        int[] args = instruction.args;
        if (instruction.op == Op.SUM) {
            int[] pairs = instruction.pairs;
            double total = 0;
            for (int arg : args) {
                total += m[arg];
            }
            for (int i = 0; i < pairs.length; i += 2) {
                total += m[pairs[i]] * m[pairs[i + 1]];
            }
            m[instruction.out] = total;
        } else if (instruction.op == Op.ROUTINE) {
            call(instruction);
        } else {
            int last = args.length - 1;
            m[instruction.out] = instruction.op.apply(m[args[0]], m[args[Math.min(1, last)]], m[args[last]]);
        }
    }

    @Override
    public double get(int slot, int lane) {
        return memory[slot];
    }

    @Override
    void set(int slot, int lane, double value) {
        memory[slot] = value;
    }

    @Override
    void fill(int slot, double value) {
        memory[slot] = value;
    }

    @Override
    void replace(Tape tape, Replacement replacement, Vector state) {
        run(tape);
        copy(replacement.ownPairs, state.flat());
        copy(replacement.copiedPairs, state.flat());
    }

    private void copy(int[] pairs, double[] state) {
        for (int i = 0; i < pairs.length; i += 2) {
            state[pairs[i + 1]] = memory[pairs[i]];
        }
    }

    @Override
    boolean isZero(int slot) {
        return memory[slot] == 0;
    }
}
