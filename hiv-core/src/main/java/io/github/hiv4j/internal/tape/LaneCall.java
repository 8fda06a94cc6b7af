package io.github.hiv4j.internal.tape;

import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One loop over the lanes: a piece of a sum if it has a kernel, and otherwise a whole instruction. */
@SuppressWarnings("ArrayRecordComponent")
record LaneCall(Instruction instruction, @Nullable SumKernel kernel, int[] slots, double[] numbers) {
    /** The row in which a long sum waits between its pieces. The rows to step from come after it. */
    static int scratch(Code code) {
        return code.slots();
    }

    /** With {@code stepped}, each derivative's slot gets the state one step along it instead. */
    static LaneCall[] of(Instruction[] instructions, Code code, boolean stepped) {
        List<LaneCall> calls = new ArrayList<>();
        for (Instruction instruction : instructions) {
            if (instruction.op == Op.SUM) {
                int state = instruction.out - code.states;
                addPieces(instruction, code, stepped && state >= 0 && state < code.states, calls);
            } else {
                calls.add(new LaneCall(instruction, null, Instruction.NONE, new double[0]));
            }
        }
        return calls.toArray(new LaneCall[0]);
    }

    private static void addPieces(Instruction sum, Code code, boolean stepped, List<LaneCall> calls) {
        int terms = sum.args.length + sum.pairs.length / 2;
        for (int next = 0; next < terms; ) {
            int[] slots = new int[32];
            double[] numbers = new double[32];
            SumKernel.Form form = new SumKernel.Form(next == 0 ? 0 : 1, 0, 0, false);
            slots[1] = scratch(code);
            for (; next < terms; next++) {
                int pair = 2 * (next - sum.args.length);
                Double number = pair < 0 || form.products() > 0 ? null : code.constants.get(sum.pairs[pair]);
                SumKernel.Form longer = new SumKernel.Form(
                        form.plain() + (pair < 0 ? 1 : 0),
                        form.scaled() + (number != null ? 1 : 0),
                        form.products() + (pair >= 0 && number == null ? 1 : 0),
                        stepped && next == terms - 1);
                if (!longer.vectorises()) {
                    break;
                }
                int at = form.rows();
                if (number != null) {
                    numbers[form.scaled()] = number;
                } else {
                    slots[at++] = pair < 0 ? sum.args[next] : sum.pairs[pair];
                }
                slots[at] = pair < 0 ? 0 : sum.pairs[pair + 1];
                form = longer;
            }
            slots[0] = next == terms ? sum.out : scratch(code);
            if (form.stepped()) {
                slots[form.rows() - 1] = scratch(code) + 1 + sum.out - code.states;
            }
            calls.add(new LaneCall(
                    sum, SumKernel.of(form), Arrays.copyOf(slots, form.rows()), Arrays.copyOf(numbers, form.scaled())));
        }
    }
}
