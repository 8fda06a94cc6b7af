package io.github.hiv4j.budget;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.scenario.Scenario;
import java.util.function.Function;

/** Something that money buys: coverage along a curve, and what that coverage does. Each setter returns a changed copy. */
public final class Programme {
    private final String name;
    private final CostCoverage curve;
    private final String lever;
    private final Scenario effect;
    private final double least;
    private final double most;

    private Programme(String name, CostCoverage curve, String lever, Scenario effect, double least, double most) {
        if (exceeds(least, most)) {
            throw new BadInputException("Programme '" + name + "' must get at least " + Problems.show(least)
                    + " and at most " + Problems.show(most) + ". Lower the first or raise the second.");
        }
        this.name = name;
        this.curve = curve;
        this.lever = lever;
        this.effect = effect;
        this.least = least;
        this.most = most;
    }

    /**
     * A programme that acts through a scenario, which the function builds from the coverage:
     * {@code coverage -> Scenario.named("testing").from(2025).add("diagnosis", coverage)}. The programme takes the
     * scenario's name.
     */
    public static Programme of(CostCoverage curve, Function<Expression, Scenario> effect) {
        String name = effect.apply(Parameter.named("coverage").value(0)).name();
        Parameter lever = Parameter.named("coverage_of_" + name).value(0).validBetween(0, 1);
        return new Programme(name, curve, lever.name(), effect.apply(lever), 0, Double.POSITIVE_INFINITY);
    }

    /** A programme whose coverage is the value of one of the simulator's own parameters. It takes that name. */
    public static Programme setting(String parameter, CostCoverage curve) {
        return new Programme(parameter, curve, parameter, Scenario.named(parameter), 0, Double.POSITIVE_INFINITY);
    }

    /** Spending that cannot be taken away. */
    public Programme atLeast(double spending) {
        return new Programme(
                name, curve, lever, effect, CostCoverage.amount("The least for '" + name + "'", spending), most);
    }

    /** The most that the programme can spend. */
    public Programme atMost(double spending) {
        return new Programme(
                name, curve, lever, effect, least, CostCoverage.amount("The most for '" + name + "'", spending));
    }

    /** The name. */
    public String name() {
        return name;
    }

    /** Whether one sum of money is above another by more than rounding. */
    static boolean exceeds(double amount, double limit) {
        return amount > limit * (1 + 1e-12);
    }

    CostCoverage curve() {
        return curve;
    }

    String lever() {
        return lever;
    }

    Scenario effect() {
        return effect;
    }

    double least() {
        return least;
    }

    /** The most that is allowed and of any use. */
    double most() {
        return Math.max(least, Math.min(most, curve.ceiling()));
    }
}
