package io.github.hiv4j.internal.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Changes;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Numbers people by their levels of some attributes, so that what depends only on those can be looked up. */
public final class Strata {
    private static final int MOST_CELLS = 1_000_000;

    private final Levels[] columns;
    private final int[] sizes;
    private final List<Cell> cells;

    /** The combinations of these attributes, each of which some step must already have asked for. */
    public Strata(Agents agents, Collection<Dimension> dimensions) {
        Map<String, Dimension> held = new LinkedHashMap<>();
        agents.dimensions().forEach(dimension -> held.put(dimension.name(), dimension));
        Set<Dimension> used = new LinkedHashSet<>();
        double count = 1;
        for (Dimension asked : dimensions) {
            Dimension own = held.get(asked.name());
            if (own == null) {
                throw new BadInputException(Problems.unknown("attribute", asked.name(), held.keySet())
                        + " Give it to people in their Cohort, or add the step that sets it.");
            }
            if (!Set.copyOf(own.levels()).equals(Set.copyOf(asked.levels()))) {
                throw new BadInputException("People have the levels " + own.levels() + " of '" + own
                        + "', but an input has " + asked.levels() + ". Give both the same levels.");
            }
            count *= used.add(own) ? own.size() : 1;
        }
        if (count > MOST_CELLS) {
            throw new BadInputException("The attributes " + used + " have " + Problems.show(count)
                    + " combinations; the limit for one input is " + MOST_CELLS + ". Use fewer.");
        }
        columns = used.stream().map(agents::levels).toArray(Levels[]::new);
        sizes = used.stream().mapToInt(Dimension::size).toArray();
        cells = Cell.all(List.copyOf(used));
    }

    /** Every combination, in the order of their numbers. */
    public List<Cell> cells() {
        return cells;
    }

    /** The number of a person's combination. */
    public int of(int person) {
        int cell = 0;
        for (int i = 0; i < columns.length; i++) {
            cell = cell * sizes[i] + columns[i].get(person);
        }
        return cell;
    }

    /** For each combination, whether it lies in a group. */
    public boolean[] within(Group group) {
        boolean[] inside = new boolean[cells.size()];
        for (int cell = 0; cell < inside.length; cell++) {
            inside[cell] = group.contains(cells.get(cell));
        }
        return inside;
    }

    /** Makes a list hear of everybody whose combination changes, and returns it. */
    public Changes watchedBy(Changes changes) {
        for (Levels column : columns) {
            changes.watch(column);
        }
        return changes;
    }
}
