package io.github.hiv4j.expression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.formula.Curve;
import io.github.hiv4j.strata.Dimension;
import java.util.List;

/**
 * A value that changes with time, given at points. It holds its end values outside them, and solvers stop at each
 * point, so no jump or kink is stepped over. Values may depend on parameters and have dimensions.
 */
public final class Series extends Expression {
    private static final long serialVersionUID = 1;

    private final Curve curve;

    private Series(Curve curve) {
        super(curve);
        this.curve = curve;
    }

    /** Steps: this value at first, and then each point's from its instant on. */
    public static Series steps(double initial) {
        return steps(Expression.of(initial));
    }

    /** Steps: this value at first, and then each point's from its instant on. */
    public static Series steps(Expression initial) {
        return new Series(new Curve(Curve.Kind.STEP, List.of(Double.NEGATIVE_INFINITY), List.of(Inside.of(initial))));
    }

    /** Straight lines between the points. */
    public static Series linear() {
        return new Series(new Curve(Curve.Kind.LINEAR, List.of(), List.of()));
    }

    /**
     * A smooth curve that never overshoots its points. Slopes are those of Fritsch and Butland (1984) inside, 0 at a
     * peak or trough, and the plain secants at the two ends.
     */
    public static Series monotoneCubic() {
        return new Series(new Curve(Curve.Kind.MONOTONE_CUBIC, List.of(), List.of()));
    }

    /**
     * A copy with a point at each level of a dimension whose levels are calendar years, such as a {@link ParameterArray}
     * has. The series keeps the values' other dimensions.
     */
    public Series through(Expression values, Dimension years) {
        if (!values.dimensions().contains(years)) {
            throw new BadInputException("A series is drawn through the levels of '" + years
                    + "', but its values vary by " + values.dimensions() + ". Give them by that dimension.");
        }
        Series series = this;
        for (String level : years.levels()) {
            if (!level.matches("-?\\d+(\\.\\d+)?")) {
                throw new BadInputException("A series is drawn through '" + years + "', whose level '" + level
                        + "' is no year. Name each level with one, such as 2005 or 2005.5.");
            }
            series = series.at(Double.parseDouble(level), values.at(years.is(level)));
        }
        return series;
    }

    /** A copy with one more point, at a time in calendar years after all the others. */
    public Series at(double year, double value) {
        return at(year, Expression.of(value));
    }

    /** A copy with one more point, at a time in calendar years after all the others. */
    public Series at(double year, Expression value) {
        if (!Double.isFinite(year)) {
            throw new BadInputException("A series has a point at " + year + ". Give a finite year.");
        }
        if (!curve.times.isEmpty() && year <= Lists.last(curve.times)) {
            throw new BadInputException("A series has a point at " + Problems.show(year) + " after one at "
                    + Problems.show(Lists.last(curve.times)) + ". List the points in order of time, each once.");
        }
        return new Series(
                new Curve(curve.kind, Lists.plus(curve.times, year), Lists.plus(curve.values(), Inside.of(value))));
    }
}
