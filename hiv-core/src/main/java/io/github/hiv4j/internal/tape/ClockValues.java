package io.github.hiv4j.internal.tape;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What depends on the segment and on no parameter, such as the pieces of series from data. Picking a piece takes as long
 * as the series is, so each segment's values are found once and kept for all runs. Thread-safe.
 */
final class ClockValues {
    /** Jumps with priors make segments without end. This is 16 MB. */
    private static final int MOST_KEPT = 2_000_000;

    private static final int ENTRY_OVERHEAD = 100;

    private final Tape tape;
    private final int[] slots;
    private final Map<Double, double[]> known = new ConcurrentHashMap<>();

    /** @param lasting the slots that other tapes may read */
    ClockValues(Tape tape, BitSet lasting) {
        this.tape = tape;
        int[] kept = new int[tape.instructions.length];
        int count = 0;
        for (Instruction instruction : tape.instructions) {
            if (lasting.get(instruction.out)) {
                kept[count++] = instruction.out;
            }
        }
        slots = Arrays.copyOf(kept, count);
    }

    /** Puts them in a machine whose clock has been set. */
    void enter(Machine machine, double clock) {
        double[] values = known.get(clock);
        for (int i = 0; values != null && i < slots.length; i++) {
            machine.fill(slots[i], values[i]);
        }
        if (values == null) {
            machine.run(tape);
            values = new double[slots.length];
            for (int i = 0; i < slots.length; i++) {
                values[i] = machine.get(slots[i], 0);
            }
            if ((long) known.size() * (slots.length + ENTRY_OVERHEAD) < MOST_KEPT) {
                known.put(clock, values);
            }
        }
    }
}
