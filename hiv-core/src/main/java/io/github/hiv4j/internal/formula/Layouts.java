package io.github.hiv4j.internal.formula;

import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The formulas that arrange cells and compute nothing. */
public final class Layouts {
    private Layouts() {}

    /** One entry for each cell of some dimensions. Entries may have further dimensions. */
    public static final class Tabulated extends Formula {
        private static final long serialVersionUID = 1;

        private final Shape table;

        public Tabulated(Shape table, List<Formula> entries) {
            super(table.union(union(entries).dimensions()), entries);
            this.table = table;
        }

        @Override
        Node lower(Lowering lowering, int index) {
            return operand(lowering, shape.project(index, table), index);
        }
    }

    /** One value within a group and another outside it. */
    public static final class Either extends Formula {
        private static final long serialVersionUID = 1;

        private final Group group;

        public Either(Group group, Formula inside, Formula outside) {
            super(union(List.of(inside, outside)).union(group.dimensions()), List.of(inside, outside));
            this.group = group;
        }

        @Override
        Node lower(Lowering lowering, int index) {
            return operand(lowering, group.contains(shape.cell(index)) ? 0 : 1, index);
        }
    }

    /** The part of an array at some fixed levels. */
    public static final class Slice extends Formula {
        private static final long serialVersionUID = 1;

        private final Cell fixed;

        public Slice(Formula whole, List<Dimension> dimensions, Cell fixed) {
            super(whole.shape.without(dimensions), List.of(whole));
            this.fixed = fixed;
        }

        @Override
        Node lower(Lowering lowering, int index) {
            return lowering.at(operands.get(0), shape.cell(index).with(fixed));
        }
    }

    /** The same cells under other dimensions' names. */
    public static final class Renamed extends Formula {
        private static final long serialVersionUID = 1;

        private final List<Dimension> targets;

        /** There is one target for each dimension of the original. Two that coincide give the diagonal. */
        public Renamed(Formula original, List<Dimension> targets) {
            super(Shape.SCALAR.union(targets), List.of(original));
            this.targets = List.copyOf(targets);
            for (int i = 0; i < targets.size(); i++) {
                Shape.requireSameLevels(original.shape.dimensions().get(i), targets.get(i));
            }
        }

        /** The new dimension for each of the original's names, if the targets are in turn renamed as given. */
        Map<String, Dimension> names(Map<String, Dimension> further) {
            Map<String, Dimension> names = new HashMap<>();
            for (int i = 0; i < targets.size(); i++) {
                Dimension target = targets.get(i);
                names.put(
                        operands.get(0).shape.dimensions().get(i).name(), further.getOrDefault(target.name(), target));
            }
            return names;
        }

        @Override
        Node lower(Lowering lowering, int index) {
            Formula original = operands.get(0);
            int position = 0;
            for (int i = 0; i < targets.size(); i++) {
                Dimension dimension = original.shape.dimensions().get(i);
                position = position * dimension.size() + dimension.indexOf(shape.level(index, targets.get(i)));
            }
            return lowering.node(original, position);
        }
    }

    /** The same value at every level of further dimensions. */
    public static final class Spread extends Formula {
        private static final long serialVersionUID = 1;

        public Spread(Formula value, List<Dimension> over) {
            super(value.shape.union(over), List.of(value));
        }

        @Override
        Node lower(Lowering lowering, int index) {
            return operand(lowering, 0, index);
        }
    }
}
