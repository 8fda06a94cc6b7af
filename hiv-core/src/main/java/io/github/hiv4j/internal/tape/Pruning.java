package io.github.hiv4j.internal.tape;

import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Drops from the derivative all that is zero throughout a segment: rates that are off, and states that are empty and
 * stay so. It removes only exact zeros, so a lane gets the same bits whatever its neighbours allow.
 */
public final class Pruning {
    private static final int MOST_KEPT = 64;

    /**
     * A derivative for one segment.
     *
     * @param once what depends on time only through series that are flat here, to be run first
     * @param active the states that it can change or must read; it leaves the others' derivatives unwritten
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Pruned(Tape once, Section derivative, int[] active) {}

    private final Code code;
    /** The states and steady slots that the derivative reads. */
    private final int[] watched;

    private final Map<BitSet, Pruned> byZeros = new ConcurrentHashMap<>();
    private final Map<BitSet, Pruned> byShape = new ConcurrentHashMap<>();

    public Pruning(Code code) {
        this.code = code;
        BitSet read = new BitSet();
        Section full = code.sections.get(0);
        for (Tape tape : List.of(full.byTime(), full.byState())) {
            for (Instruction instruction : tape.instructions) {
                for (int slot : instruction.reads()) {
                    read.set(slot);
                }
            }
        }
        read.and(code.steady);
        read.set(0, code.states);
        code.constants.keySet().forEach(read::clear);
        watched = new int[read.cardinality()];
        for (int i = 0, slot = read.nextSetBit(0); slot >= 0; slot = read.nextSetBit(slot + 1)) {
            watched[i++] = slot;
        }
    }

    /** The derivative for what a machine now holds. The bit set is the caller's to reuse. */
    public Pruned of(Machine machine, BitSet zeros) {
        zeros.clear();
        for (int slot : watched) {
            if (machine.isZero(slot)) {
                zeros.set(slot);
            }
        }
        Pruned pruned = byZeros.get(zeros);
        if (pruned == null) {
            if (byZeros.size() >= MOST_KEPT) {
                byZeros.clear();
                byShape.clear();
            }
            pruned = prune((BitSet) zeros.clone());
            byZeros.put((BitSet) zeros.clone(), pruned);
        }
        return pruned;
    }

    private Pruned prune(BitSet atStart) {
        Section full = code.sections.get(0);
        atStart.set(code.zeroSlot);
        while (true) {
            BitSet zero = (BitSet) atStart.clone();
            List<Instruction> byTime = simplify(full.byTime(), zero);
            List<Instruction> byState = simplify(full.byState(), zero);
            BitSet filling = atStart.get(0, code.states);
            filling.andNot(zero.get(code.states, 2 * code.states));
            if (filling.isEmpty()) {
                // Many starts lead to one tape, which then need be compiled only once.
                return byShape.computeIfAbsent(atStart, empty -> finish(byTime, byState, empty));
            }
            atStart.andNot(filling);
        }
    }

    private Pruned finish(List<Instruction> byTime, List<Instruction> byState, BitSet empty) {
        BitSet live = new BitSet();
        int[] active = new int[code.states - empty.get(0, code.states).cardinality()];
        for (int i = 0, state = empty.nextClearBit(0); i < active.length; state = empty.nextClearBit(state + 1)) {
            active[i++] = state;
            live.set(code.states + state);
        }
        Tape second = withoutDead(byState, live);
        List<Instruction> flat = new ArrayList<>();
        List<Instruction> moving = new ArrayList<>();
        BitSet timed = new BitSet();
        timed.set(code.timeSlot);
        for (Instruction instruction : byTime) {
            boolean moves = false;
            for (int slot : instruction.reads()) {
                moves |= timed.get(slot);
            }
            boolean kept = true;
            for (int slot : instruction.writes()) {
                timed.set(slot, moves);
                kept &= code.lasting.get(slot);
            }
            if (!moves) {
                flat.add(instruction);
            }
            if (moves || !kept) {
                moving.add(instruction);
            }
        }
        Tape first = withoutDead(moving, live);
        return new Pruned(
                withoutDead(flat, live),
                new Section(first, second, code.sections.get(0).results()),
                active);
    }

    private List<Instruction> simplify(Tape tape, BitSet zero) {
        List<Instruction> simpler = new ArrayList<>(tape.instructions.length);
        for (Instruction instruction : tape.instructions) {
            Instruction changed =
                    instruction.op == Op.SUM ? withoutZeros(instruction, zero) : readingZeros(instruction, zero);
            boolean vanishes = switch (changed.op) {
                case SUM -> changed.args.length + changed.pairs.length == 0;
                case RATIO, INVERSE, EXPM1, LOG1P, SQRT -> zero.get(changed.args[0]);
                default -> false;
            };
            simpler.add(vanishes ? Instruction.sum(changed.out, new int[] {code.zeroSlot}, Instruction.NONE) : changed);
            for (int slot : changed.writes()) {
                zero.set(slot, vanishes);
            }
        }
        return simpler;
    }

    /** The rows of a state that is skipped may hold anything. */
    private Instruction readingZeros(Instruction function, BitSet zero) {
        int[] args = function.args.clone();
        for (int i = 0; i < args.length; i++) {
            args[i] = zero.get(args[i]) ? code.zeroSlot : args[i];
        }
        return new Instruction(function.op, function.out, args, function.pairs, function.routine);
    }

    private static Instruction withoutZeros(Instruction sum, BitSet zero) {
        int[] plain = new int[sum.args.length];
        int[] pairs = new int[sum.pairs.length];
        int plains = 0;
        int factors = 0;
        for (int slot : sum.args) {
            if (!zero.get(slot)) {
                plain[plains++] = slot;
            }
        }
        for (int i = 0; i < sum.pairs.length; i += 2) {
            if (!zero.get(sum.pairs[i]) && !zero.get(sum.pairs[i + 1])) {
                pairs[factors++] = sum.pairs[i];
                pairs[factors++] = sum.pairs[i + 1];
            }
        }
        return plains == plain.length && factors == pairs.length
                ? sum
                : Instruction.sum(sum.out, Arrays.copyOf(plain, plains), Arrays.copyOf(pairs, factors));
    }

    private static Tape withoutDead(List<Instruction> instructions, BitSet live) {
        List<Instruction> kept = new ArrayList<>();
        for (int i = instructions.size() - 1; i >= 0; i--) {
            Instruction instruction = instructions.get(i);
            boolean wanted = false;
            for (int slot : instruction.writes()) {
                wanted |= live.get(slot);
                live.clear(slot);
            }
            if (wanted) {
                kept.add(instruction);
                for (int slot : instruction.reads()) {
                    live.set(slot);
                }
            }
        }
        Collections.reverse(kept);
        return new Tape(kept);
    }
}
