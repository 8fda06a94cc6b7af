package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.strata.Dimension;
import java.util.List;
import java.util.function.Function;

/** The formulas that are made of no others. */
public final class Leaves {
    public static final Formula TIME = new Time();

    private Leaves() {}

    /** A number. */
    public static final class Constant extends Formula {
        private static final long serialVersionUID = 1;

        public final double value;

        public Constant(double value) {
            super(Shape.SCALAR, List.of());
            if (Double.isNaN(value)) {
                throw new BadInputException("An expression was given NaN. Give a number.");
            }
            this.value = value;
        }

        @Override
        Node lower(Lowering lowering, int index) {
            return lowering.graph.constant(value);
        }
    }

    /** 1 where two dimensions are at the same level, and 0 elsewhere. */
    public static final class Diagonal extends Formula {
        private static final long serialVersionUID = 1;

        private Diagonal(Dimension rows, Dimension columns) {
            super(Shape.of(List.of(rows, columns)), List.of());
        }

        public static Formula of(Dimension rows, Dimension columns) {
            Shape.requireSameLevels(rows, columns);
            return rows.name().equals(columns.name())
                    ? new Layouts.Spread(new Constant(1), List.of(rows))
                    : new Diagonal(rows, columns);
        }

        @Override
        Node lower(Lowering lowering, int index) {
            List<String> rows = shape.dimensions().get(0).levels();
            List<String> columns = shape.dimensions().get(1).levels();
            boolean same = rows.get(index / columns.size()).equals(columns.get(index % columns.size()));
            return same ? lowering.graph.one() : lowering.graph.zero();
        }
    }

    /** A parameter. */
    public static final class Variable extends Formula {
        private static final long serialVersionUID = 1;

        public final ParameterSpec spec;

        private final Function<ParameterSpec, ?> declarer;

        /** The function, which must be serialisable, makes the public parameter again. */
        public Variable(ParameterSpec spec, Function<ParameterSpec, ?> declarer) {
            super(Shape.SCALAR, List.of());
            this.spec = spec;
            this.declarer = declarer;
        }

        public Object declaration() {
            return declarer.apply(spec);
        }

        @Override
        Node lower(Lowering lowering, int index) {
            return lowering.scope.parameter(spec);
        }
    }

    /** A quantity that the model declares elsewhere. */
    public static final class Reference extends Formula {
        private static final long serialVersionUID = 1;

        public final String name;

        public Reference(String name, Shape shape) {
            super(shape, List.of());
            this.name = name;
        }

        @Override
        boolean isDynamic() {
            return true;
        }

        @Override
        Node lower(Lowering lowering, int index) {
            return lowering.scope.lookUp(name, shape.cell(index));
        }
    }

    private static final class Time extends Formula {
        private static final long serialVersionUID = 1;

        Time() {
            super(Shape.SCALAR, List.of());
        }

        @Override
        boolean isDynamic() {
            return true;
        }

        @Override
        Node lower(Lowering lowering, int index) {
            return lowering.graph.time();
        }

        /** A model asks by identity whether it uses the time, on a cluster too. */
        private Object readResolve() {
            return TIME;
        }
    }
}
