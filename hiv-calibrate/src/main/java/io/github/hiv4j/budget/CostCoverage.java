package io.github.hiv4j.budget;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** The share of its people that a programme reaches for what it spends. It never falls as spending rises. */
public final class CostCoverage {
    /** Here tanh is within 5e-9 of 1. */
    private static final double SATURATED = 10;

    private final DoubleUnaryOperator curve;
    private final double ceiling;

    private CostCoverage(DoubleUnaryOperator curve, double ceiling) {
        this.curve = curve;
        this.ceiling = ceiling;
    }

    /** Each of so many people costs the same to reach, up to a greatest share from 0 to 1. */
    public static CostCoverage linear(double unitCost, double people, double mostCoverage) {
        double full = costOfMost(unitCost, people, mostCoverage);
        return new CostCoverage(spending -> mostCoverage * Math.min(1, spending / full), full);
    }

    /**
     * The first of so many people costs the unit cost and later ones more, so that coverage levels off at a greatest
     * share from 0 to 1: most x tanh(spending / (unit cost x people x most)).
     */
    public static CostCoverage saturating(double unitCost, double people, double mostCoverage) {
        double scale = costOfMost(unitCost, people, mostCoverage);
        return new CostCoverage(spending -> mostCoverage * StrictMath.tanh(spending / scale), SATURATED * scale);
    }

    /**
     * Straight lines through points of spending and coverage, flat after the last. With no point at 0, no spending
     * reaches nobody. A start-up cost is a first point with no coverage.
     */
    public static CostCoverage through(Map<Double, Double> coverageBySpending) {
        TreeMap<Double, Double> points = new TreeMap<>(coverageBySpending);
        points.putIfAbsent(0.0, 0.0);
        double reached = 0;
        for (Map.Entry<Double, Double> point : points.entrySet()) {
            if (!(point.getKey() >= 0
                    && Double.isFinite(point.getKey())
                    && point.getValue() >= reached
                    && point.getValue() <= 1)) {
                throw new BadInputException("A cost-coverage curve has coverage " + Problems.show(point.getValue())
                        + " for spending " + Problems.show(point.getKey())
                        + ". Give spending of 0 or more, and shares from 0 to 1 that never fall.");
            }
            reached = point.getValue();
        }
        return new CostCoverage(
                spending -> {
                    Map.Entry<Double, Double> below = points.floorEntry(spending + 0.0);
                    Map.Entry<Double, Double> above = points.higherEntry(spending + 0.0);
                    return above == null
                            ? below.getValue()
                            : below.getValue()
                                    + (above.getValue() - below.getValue())
                                            * (spending - below.getKey())
                                            / (above.getKey() - below.getKey());
                },
                points.lastKey());
    }

    /** The share reached, from 0 to 1, for spending in the curve's own money and period. */
    public double coverage(double spending) {
        return curve.applyAsDouble(amount("Spending", spending));
    }

    /** The spending beyond which no more people are reached. */
    double ceiling() {
        return ceiling;
    }

    static double amount(String what, double amount) {
        if (!(amount >= 0 && Double.isFinite(amount))) {
            throw new BadInputException(what + " is " + Problems.show(amount) + ". Give a finite amount of 0 or more.");
        }
        return amount;
    }

    private static double costOfMost(double unitCost, double people, double mostCoverage) {
        if (!(unitCost > 0
                && people > 0
                && Double.isFinite(unitCost * people)
                && mostCoverage > 0
                && mostCoverage <= 1)) {
            throw new BadInputException("A cost-coverage curve has unit cost " + Problems.show(unitCost) + ", "
                    + Problems.show(people) + " people and greatest coverage " + Problems.show(mostCoverage)
                    + ". Give positive numbers, and the coverage as a share of at most 1.");
        }
        return unitCost * people * mostCoverage;
    }
}
