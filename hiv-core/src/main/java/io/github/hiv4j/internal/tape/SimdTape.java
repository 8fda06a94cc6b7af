package io.github.hiv4j.internal.tape;

import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A tape as calls of {@link SimdKernel}s. Instructions that do not depend on each other and have one form share a call.
 * Thread-safe.
 */
final class SimdTape {
    /** Longer sums are done in pieces, so that there are few forms for the JIT to compile. */
    private static final int MOST_TERMS = 6;

    // What the top bits of an operand say that its row is counted from.
    private static final int LASTING = 0;
    private static final int STATE = 1;
    private static final int RESULT = 2;
    private static final int START = 3;
    private static final int TEMPORARY = 4;
    private static final int SHIFT = 28;

    private static final Placed[] NOWHERE = {};

    final Call[] calls;
    /** The rows that it needs while it runs. */
    final int temporaries;

    private final int[] operands;
    private volatile Placed @Nullable [] placed;

    /** A kernel, or else one instruction that is done lane by lane, and its part of the table. */
    record Call(@Nullable SimdKernel kernel, Instruction instruction, int from, int to) {}

    /** The table for vectors at these addresses. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Placed(int state, int result, int start, int temporary, int[] table) {}

    /** One entry of the table. Its results come first, and a temporary's number is that of its value until it is placed. */
    private static final class Entry {
        final @Nullable SimdKernel kernel;
        final Instruction instruction;
        final int[] operands;
        final int results;
        int level;

        Entry(@Nullable SimdKernel kernel, Instruction instruction, int[] operands, int results) {
            this.kernel = kernel;
            this.instruction = instruction;
            this.operands = operands;
            this.results = results;
        }

        String name() {
            return kernel == null ? "" : kernel.name;
        }
    }

    /**
     * @param stepped whether each derivative's row gets the state one step along it instead
     * @param replacement if given, it says which values are the result, and that vector is the state itself
     */
    SimdTape(Instruction[] instructions, Code code, boolean stepped, @Nullable Replacement replacement) {
        Map<Integer, Integer> results = new HashMap<>();
        for (int i = 0; replacement != null && i < replacement.ownPairs.length; i += 2) {
            results.put(replacement.ownPairs[i], replacement.ownPairs[i + 1]);
        }
        Reader reader = new Reader(code, stepped, results);
        for (Instruction instruction : instructions) {
            reader.add(instruction);
        }
        for (int i = 0; replacement != null && i < replacement.copiedPairs.length; i += 2) {
            int[] from = {replacement.copiedPairs[i]};
            reader.add(Instruction.sum(code.states + replacement.copiedPairs[i + 1], from, Instruction.NONE));
        }
        List<Entry> entries = reader.entries;
        int last = entries.stream().mapToInt(entry -> entry.level).max().orElse(0);
        // Results that nothing reads can all wait, and be written in order.
        for (Entry entry : entries) {
            boolean waits = entry.results == 1 && kind(entry.operands[0]) == RESULT;
            entry.level = waits && !reader.read.contains(entry.operands[0]) ? last : entry.level;
        }
        entries.sort(Comparator.<Entry>comparingInt(entry -> entry.level).thenComparing(Entry::name));
        int values = replacement == null ? reader.values : delayOverwriting(entries, reader.values, last + 1);
        temporaries = placeTemporaries(entries, values);
        operands = entries.stream()
                .flatMapToInt(entry -> Arrays.stream(entry.operands))
                .toArray();
        List<Call> grouped = new ArrayList<>();
        int from = 0;
        int to = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            to += entry.operands.length;
            Entry next = i + 1 < entries.size() ? entries.get(i + 1) : null;
            if (next == null
                    || entry.kernel == null
                    || next.level != entry.level
                    || !next.name().equals(entry.name())) {
                grouped.add(new Call(entry.kernel, entry.instruction, from, to));
                from = to;
            }
        }
        calls = grouped.toArray(new Call[0]);
    }

    private static int operand(int kind, int row) {
        return kind << SHIFT | row;
    }

    private static int kind(int operand) {
        return operand >>> SHIFT;
    }

    private static int row(int operand) {
        return operand & ((1 << SHIFT) - 1);
    }

    /** Holds back the new value of each state that is still to be read, and tells how many values there then are. */
    private static int delayOverwriting(List<Entry> entries, int values, int level) {
        Map<Integer, Integer> lastRead = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            for (int operand : entries.get(i).operands) {
                if (kind(operand) == STATE) {
                    // Only a sum has read all its operands by the time that it writes.
                    lastRead.put(row(operand), entries.get(i).instruction.op == Op.SUM ? i : entries.size());
                }
            }
        }
        Map<Integer, Integer> delayed = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            int[] operands = entries.get(i).operands;
            for (int k = 0; k < operands.length; k++) {
                boolean writes = k < entries.get(i).results && kind(operands[k]) == RESULT;
                if (writes && lastRead.getOrDefault(row(operands[k]), -1) > i) {
                    delayed.put(operands[k], operand(TEMPORARY, values + delayed.size()));
                }
                operands[k] = delayed.getOrDefault(operands[k], operands[k]);
            }
        }
        Instruction copying = Instruction.sum(0, Instruction.NONE, Instruction.NONE);
        delayed.forEach((result, value) -> {
            Entry copy = new Entry(SimdForms.sum(1, 0, false), copying, new int[] {result, value}, 1);
            copy.level = level;
            entries.add(copy);
        });
        return values + delayed.size();
    }

    /** Gives each value a row that is free again after its last use, and tells how many there are. */
    private static int placeTemporaries(List<Entry> entries, int values) {
        int[] uses = new int[values];
        for (Entry entry : entries) {
            for (int operand : entry.operands) {
                if (kind(operand) == TEMPORARY) {
                    uses[row(operand)]++;
                }
            }
        }
        int[] rows = new int[values];
        int count = 0;
        Deque<Integer> free = new ArrayDeque<>();
        // The arguments of a series are read again after its whole call, where they were beyond its reach.
        List<Integer> held = new ArrayList<>();
        for (Entry entry : entries) {
            boolean series = Double.isFinite(SimdForms.reach(entry.instruction.op));
            if (!series) {
                held.forEach(free::push);
                held.clear();
            }
            for (int i = 0; i < entry.operands.length; i++) {
                int value = row(entry.operands[i]);
                if (kind(entry.operands[i]) == TEMPORARY) {
                    rows[value] = i >= entry.results ? rows[value] : free.isEmpty() ? count++ : free.pop();
                    entry.operands[i] = operand(TEMPORARY, rows[value]);
                    if (--uses[value] == 0) {
                        if (series || i < entry.results) {
                            held.add(rows[value]);
                        } else {
                            free.push(rows[value]);
                        }
                    }
                }
            }
        }
        return count;
    }

    /** The addresses of every entry, for a machine whose lasting slots start at a fixed place. */
    int[] table(int lasting, int state, int result, int start, int temporary) {
        Placed[] known = placed;
        known = known == null ? NOWHERE : known;
        for (Placed one : known) {
            if (one.state == state && one.result == result && one.start == start && one.temporary == temporary) {
                return one.table;
            }
        }
        int[] bases = {lasting, state, result, start, temporary};
        int[] table = new int[operands.length];
        Arrays.setAll(table, i -> bases[kind(operands[i])] + row(operands[i]) * SimdKernel.ROW);
        Placed[] more = Arrays.copyOf(known, known.length + 1);
        more[known.length] = new Placed(state, result, start, temporary, table);
        // Racy by design: a table that is lost is made again.
        placed = more;
        return table;
    }

    /** Turns instructions into entries, in which every temporary value is written once. */
    private static final class Reader {
        final List<Entry> entries = new ArrayList<>();
        final Set<Integer> read = new HashSet<>();
        int values;

        private final Code code;
        private final boolean stepped;
        private final Map<Integer, Integer> results;
        private final Map<Integer, Integer> current = new HashMap<>();
        private final Map<Integer, Integer> levels = new HashMap<>();

        Reader(Code code, boolean stepped, Map<Integer, Integer> results) {
            this.code = code;
            this.stepped = stepped;
            this.results = results;
        }

        private int read(int slot) {
            Integer result = results.get(slot);
            if (result != null) {
                return operand(RESULT, result);
            }
            if (slot < 2 * code.states) {
                return slot < code.states ? operand(STATE, slot) : operand(RESULT, slot - code.states);
            }
            return code.lasting.get(slot)
                    ? operand(LASTING, slot - 2 * code.states)
                    : Objects.requireNonNull(current.get(slot));
        }

        private int written(int slot) {
            if (!code.lasting.get(slot)) {
                current.put(slot, operand(TEMPORARY, values++));
            }
            return read(slot);
        }

        void add(Instruction instruction) {
            int[] reads = instruction.reads().clone();
            Arrays.setAll(reads, i -> read(reads[i]));
            if (instruction.op == Op.SUM) {
                addSum(instruction, reads);
                return;
            }
            int[] writes = instruction.writes();
            int[] all = new int[writes.length + reads.length];
            Arrays.setAll(all, i -> i < writes.length ? written(writes[i]) : reads[i - writes.length]);
            add(new Entry(SimdForms.function(instruction.op), instruction, all, writes.length));
        }

        private void addSum(Instruction sum, int[] reads) {
            int one = operand(LASTING, code.oneSlot - 2 * code.states);
            int plain = sum.args.length;
            int carried = -1;
            for (int next = 0; next < reads.length; ) {
                List<Integer> piece = new ArrayList<>(List.of(0));
                if (carried >= 0) {
                    piece.add(carried);
                }
                // A piece has only plain terms, or else one at most: times 1, the others are products.
                boolean allPlain = plain == reads.length || plain - next >= MOST_TERMS - 2;
                while (next < plain && piece.size() <= (allPlain ? MOST_TERMS : 1)) {
                    piece.add(reads[next++]);
                }
                int plainTerms = piece.size() - 1;
                int products = 0;
                for (; !allPlain && next < reads.length && plainTerms + products < MOST_TERMS; products++) {
                    piece.add(next < plain ? one : reads[next++]);
                    piece.add(reads[next++]);
                }
                carried = next < reads.length ? operand(TEMPORARY, values++) : written(sum.out);
                piece.set(0, carried);
                boolean steps = stepped && kind(carried) == RESULT;
                if (steps) {
                    piece.add(operand(START, row(carried)));
                }
                int[] all = piece.stream().mapToInt(Integer::intValue).toArray();
                add(new Entry(SimdForms.sum(plainTerms, products, steps), sum, all, 1));
            }
        }

        private void add(Entry entry) {
            for (int i = entry.results; i < entry.operands.length; i++) {
                read.add(entry.operands[i]);
                entry.level = Math.max(entry.level, levels.getOrDefault(entry.operands[i], -1) + 1);
            }
            for (int i = 0; i < entry.results; i++) {
                levels.put(entry.operands[i], entry.level);
            }
            entries.add(entry);
        }
    }
}
