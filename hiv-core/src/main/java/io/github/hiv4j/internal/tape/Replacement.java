package io.github.hiv4j.internal.tape;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** How a section's results become the new values of some states. Immutable. */
final class Replacement {
    /** In pairs, the slots that the section computes and that one state takes, and that state. */
    final int[] ownPairs;
    /** In pairs, the other slots and their states. */
    final int[] copiedPairs;

    /** @param states by result; null for the first ones */
    Replacement(Code code, Section section, int @Nullable [] states) {
        int[] slots = section.results();
        BitSet computed = new BitSet();
        for (Instruction instruction : section.byState().instructions) {
            for (int slot : instruction.writes()) {
                computed.set(slot);
            }
        }
        BitSet seen = new BitSet();
        for (int slot : slots) {
            computed.set(slot, computed.get(slot) && !seen.get(slot));
            seen.set(slot);
        }
        int[][] pairs = new int[2][2 * slots.length];
        int[] counts = new int[2];
        for (int i = 0; i < slots.length; i++) {
            int state = states == null ? i : states[i];
            if (slots[i] != state) {
                int kind = computed.get(slots[i]) ? 0 : 1;
                pairs[kind][counts[kind]++] = slots[i];
                pairs[kind][counts[kind]++] = state;
            }
        }
        ownPairs = Arrays.copyOf(pairs[0], counts[0]);
        copiedPairs = Arrays.copyOf(pairs[1], counts[1]);
    }
}
