package io.github.hiv4j.internal.solver;

import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.formula.Memory;
import io.github.hiv4j.strata.Cell;
import java.util.Arrays;
import java.util.List;

/** What each state of a run holds: people first, and then remembered values. Immutable. */
public final class StateLayout {
    public final int people;
    public final int states;
    public final List<Memory> memories;
    /** The states that are set on 1 January. */
    public final int[] yearStarts;
    /** The states that are integrals over time. */
    public final int[] integrals;

    final int[] lags;

    private final List<Cell> cells;

    public StateLayout(Equations equations) {
        cells = equations.structure.catalogue.space.states();
        people = equations.people();
        states = equations.size();
        memories = equations.memories();
        yearStarts = ofKind(Memory.Kind.YEAR_START);
        lags = ofKind(Memory.Kind.LAG);
        integrals = ofKind(Memory.Kind.INTEGRAL);
    }

    private int[] ofKind(Memory.Kind kind) {
        int[] found = new int[memories.size()];
        int count = 0;
        for (int i = 0; i < found.length; i++) {
            if (memories.get(i).kind() == kind) {
                found[count++] = people + i;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** A state of people, or a lag, in the modeller's words. */
    public String describe(int state) {
        return state < people ? "[" + cells.get(state) + "]" : "a lagged value";
    }

    boolean isIntegral(int state) {
        return state >= people && memories.get(state - people).kind() == Memory.Kind.INTEGRAL;
    }
}
