package io.github.hiv4j.calibrate.internal.posterior;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.Distribution;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Coordinates in which no parameter has a bound: the log odds between two bounds, the log of the distance from one, or
 * the value itself. Samplers move here, since they then waste no steps and products become straight ridges.
 */
public final class UnboundedTransform implements Serializable {
    private static final long serialVersionUID = 1;

    private final JointPrior priors;
    private final double[] lower;
    private final double[] upper;

    private final JointPrior.@Nullable Shift shift;

    /** The position of the shifted parameter, whose coordinate keeps its bounds, or -1. */
    private final int shifted;

    public UnboundedTransform(JointPrior priors, JointPrior.@Nullable Shift shift) {
        this.priors = priors;
        this.shift = shift;
        shifted = shift == null ? -1 : priors.names().indexOf(shift.name());
        lower = IntStream.range(0, priors.size())
                .mapToDouble(i -> priors.marginal(i).lower())
                .toArray();
        upper = IntStream.range(0, priors.size())
                .mapToDouble(i -> priors.marginal(i).upper())
                .toArray();
    }

    /** The first parameter that is outside its prior at a point of own values, or -1. */
    public int outside(double[] point) {
        for (int i = 0; i < point.length; i++) {
            if (!(point[i] >= lower[i] && point[i] <= upper[i] && Double.isFinite(point[i]))) {
                return i;
            }
        }
        return -1;
    }

    /** The parameters' values at these coordinates. */
    public double[] point(double[] coordinates) {
        if (coordinates.length != lower.length) {
            throw new BadInputException(
                    "A point has " + coordinates.length + " coordinates. Give one for each of " + priors.names() + ".");
        }
        double[] point = new double[coordinates.length];
        Arrays.setAll(point, i -> value(i, coordinates[i]));
        if (shifted >= 0) {
            point[shifted] -= offset(point);
        }
        return point;
    }

    /** The coordinates of a point. One on a bound is moved just inside. */
    public double[] coordinates(double[] point) {
        double[] coordinates = new double[point.length];
        Arrays.setAll(coordinates, i -> coordinate(i, point[i]));
        if (shifted >= 0) {
            coordinates[shifted] += offset(point);
        }
        return coordinates;
    }

    /** The log of the priors' density in these coordinates, without regard to constraints. */
    public double logPrior(double[] coordinates) {
        double sum = priors.logDensity(point(coordinates));
        for (int i = 0; i < coordinates.length; i++) {
            if (i == shifted) {
                continue;
            }
            double z = coordinates[i];
            if (Double.isFinite(lower[i]) && Double.isFinite(upper[i])) {
                sum += FastMath.log(upper[i] - lower[i]) - Math.abs(z) - 2 * FastMath.log1p(FastMath.exp(-Math.abs(z)));
            } else if (Double.isFinite(lower[i]) || Double.isFinite(upper[i])) {
                sum += z;
            }
        }
        return sum;
    }

    /** The derivative of a parameter's value in its coordinate. */
    public double jacobian(int i, double z) {
        if (Double.isFinite(lower[i]) && Double.isFinite(upper[i])) {
            return (upper[i] - lower[i]) / (2 + 2 * FastMath.cosh(z));
        }
        return Double.isFinite(lower[i]) ? FastMath.exp(z) : Double.isFinite(upper[i]) ? -FastMath.exp(z) : 1;
    }

    /** The derivative of the log of the size of that. */
    public double logJacobianDerivative(int i, double z) {
        if (Double.isFinite(lower[i]) && Double.isFinite(upper[i])) {
            return -FastMath.tanh(z / 2);
        }
        return Double.isFinite(lower[i]) || Double.isFinite(upper[i]) ? 1 : 0;
    }

    /** Roughly each prior's standard deviation in these coordinates. */
    public double[] spreads() {
        double[] spreads = new double[lower.length];
        Arrays.setAll(spreads, i -> {
            Distribution prior = priors.marginal(i);
            return Math.abs(coordinate(i, prior.quantile(0.84)) - coordinate(i, prior.quantile(0.16))) / 2;
        });
        return spreads;
    }

    public boolean isShifted() {
        return shifted >= 0;
    }

    /** The offset never sees the parameter that it shifts, so the Jacobian is 1 whatever it does. */
    private double offset(double[] point) {
        double[] others = point.clone();
        others[shifted] = 0;
        return Objects.requireNonNull(shift).offset().at(priors.whole(others));
    }

    private double value(int i, double z) {
        if (i == shifted) {
            return z;
        }
        if (Double.isFinite(lower[i]) && Double.isFinite(upper[i])) {
            return Math.min(upper[i], lower[i] + (upper[i] - lower[i]) / (1 + FastMath.exp(-z)));
        }
        if (Double.isFinite(lower[i])) {
            return lower[i] + FastMath.exp(z);
        }
        return Double.isFinite(upper[i]) ? upper[i] - FastMath.exp(z) : z;
    }

    private double coordinate(int i, double value) {
        if (i == shifted || (Double.isInfinite(lower[i]) && Double.isInfinite(upper[i]))) {
            return value;
        }
        double least = 1e-9 * Math.min(1, upper[i] - lower[i]);
        double above = Double.isFinite(lower[i]) ? FastMath.log(value > lower[i] ? value - lower[i] : least) : 0;
        double below = Double.isFinite(upper[i]) ? FastMath.log(value < upper[i] ? upper[i] - value : least) : 0;
        return Double.isFinite(lower[i]) ? above - below : below;
    }
}
