package io.github.hiv4j.mixing;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One side of a two-sex mixing, as classes of strata that the preferences do not tell apart. */
final class Side {
    /** The classes, in the order of their first strata. */
    final Dimension classes;

    private final List<Dimension> strata;
    private final List<List<Cell>> members;

    Side(String name, Group side, List<Group> preferred, List<Dimension> strata) {
        this.strata = strata;
        List<Cell> cells = Cell.all(strata).stream().filter(side::contains).toList();
        for (Group group : Stream.concat(Stream.of(side), preferred.stream()).toList()) {
            if (cells.stream().noneMatch(group::contains)) {
                throw new BadInputException("Nobody on the " + name + " side of the mixing, [" + side + "], is in ["
                        + group + "]. Name the first side's group first.");
            }
        }
        Map<List<Boolean>, List<Cell>> alike = new LinkedHashMap<>();
        for (Cell cell : cells) {
            alike.computeIfAbsent(
                            preferred.stream()
                                    .map(group -> group.contains(cell))
                                    .toList(),
                            unused -> new ArrayList<>())
                    .add(cell);
        }
        members = List.copyOf(alike.values());
        classes = Dimension.of(name + " side", members.stream().map(Side::label).toList());
    }

    private static String label(List<Cell> cells) {
        return cells.stream().map(cell -> String.join("/", cell.levels())).collect(Collectors.joining("+"));
    }

    /** The classes that lie within a group that was preferred. */
    Group within(Group preferred) {
        return classes.is(Arrays.stream(positionsWithin(preferred))
                .mapToObj(classes.levels()::get)
                .toArray(String[]::new));
    }

    /** The positions of those classes. */
    int[] positionsWithin(Group preferred) {
        return IntStream.range(0, members.size())
                .filter(position -> preferred.contains(members.get(position).get(0)))
                .toArray();
    }

    /** A value by strata, added up by class. */
    Expression total(Expression byStratum) {
        return membership().times(byStratum).sum(strata);
    }

    /** By class and stratum: 1 where the stratum is of the class, else 0. */
    Expression membership() {
        return Expression.by(
                classes,
                members.stream()
                        .map(cells -> Expression.tabulate(strata, cell -> Expression.of(cells.contains(cell) ? 1 : 0)))
                        .toArray(Expression[]::new));
    }
}
