package io.github.hiv4j.simulation;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Opaque;
import io.github.hiv4j.internal.solver.AdaptiveSteps;
import io.github.hiv4j.internal.solver.FixedSteps;
import io.github.hiv4j.internal.solver.RungeKutta;
import io.github.hiv4j.internal.solver.Tableau;
import io.github.hiv4j.scenario.Change;
import io.github.hiv4j.scenario.Scenario;
import java.util.stream.DoubleStream;

/** A way of solving the equations. Every solver stops on each 1 January, and at each jump and each time measured. */
public final class Solver extends Opaque<RungeKutta> {
    private static final long serialVersionUID = 1;
    private static final double DEFAULT_TOLERANCE = 1e-7;

    /** The solver in words. */
    private final String description;

    private Solver(RungeKutta method, String description) {
        super(method);
        this.description = description;
    }

    /** The default: Dormand-Prince 5(4) at a tolerance of 1e-7, which keeps outputs within about 1e-6 of exact. */
    public static Solver dormandPrince54() {
        return dormandPrince54(DEFAULT_TOLERANCE);
    }

    /** Dormand-Prince 5(4), with steps that keep each state's relative error in one step below the tolerance. */
    public static Solver dormandPrince54(double tolerance) {
        return adaptive("Dormand-Prince 5(4)", Tableau.dormandPrince54(), tolerance);
    }

    /** Dormand-Prince 8(5,3) at a tolerance of 1e-10, for when many digits are needed. */
    public static Solver dormandPrince853() {
        return dormandPrince853(1e-10);
    }

    /** Dormand-Prince 8(5,3), with steps that keep each state's relative error in one step below the tolerance. */
    public static Solver dormandPrince853(double tolerance) {
        return adaptive("Dormand-Prince 8(5,3)", Tableau.dormandPrince853(), tolerance);
    }

    /**
     * Classical Runge-Kutta. It does not control its error, but estimates it, and a run whose steps are too long has a
     * warning with a number that would do. It fails below about 0.36 steps a year times the fastest rate.
     */
    public static Solver rungeKutta4(int stepsPerYear) {
        return fixed("Runge-Kutta 4", true, stepsPerYear);
    }

    /**
     * Euler's method, for redoing work that used it. A run fails as soon as a compartment is negative, and steps that
     * are too long are warned of as by {@link #rungeKutta4}.
     */
    public static Solver euler(int stepsPerYear) {
        return fixed("Euler", false, stepsPerYear);
    }

    /**
     * The same solver, which never warns that its fixed steps are too long. It is for steps that are part of a published
     * model, and for rough runs whose error you have measured.
     */
    public Solver withoutStepCheck() {
        return Inside.of(this) instanceof FixedSteps fixed
                ? new Solver(new FixedSteps(fixed.fourthOrder(), fixed.stepsPerYear(), false), description)
                : this;
    }

    private static Solver adaptive(String name, Tableau tableau, double tolerance) {
        if (!(tolerance >= 1e-14 && tolerance <= 0.01)) {
            throw new BadInputException(
                    "The solver's tolerance is " + Problems.show(tolerance) + ". Give one from 1e-14 to 0.01.");
        }
        return new Solver(new AdaptiveSteps(tableau, tolerance), name + ", tolerance " + tolerance);
    }

    private static Solver fixed(String name, boolean fourthOrder, int stepsPerYear) {
        if (stepsPerYear < 1) {
            throw new BadInputException("The solver has " + stepsPerYear + " steps a year. Give 1 or more.");
        }
        return new Solver(
                new FixedSteps(fourthOrder, stepsPerYear, true), name + ", " + stepsPerYear + " steps a year");
    }

    /** How far a scenario's own stops may move its values from those of another, as a share of them. */
    double tolerance(Scenario scenario) {
        if (!(Inside.of(this) instanceof FixedSteps fixed)) {
            return ((AdaptiveSteps) Inside.of(this)).tolerance();
        }
        boolean sameSteps = scenario.changes().stream()
                .map(Change::window)
                .flatMapToDouble(w -> DoubleStream.of(w.from(), w.until(), w.from() + w.rampYears()))
                .filter(Double::isFinite)
                .map(year -> year * fixed.stepsPerYear())
                .allMatch(steps -> Math.abs(steps - Math.rint(steps)) < 1e-6);
        // A stop within a step changes the error of about one step. The factors cover rates up to about 0.6 a year.
        double step = 1 / fixed.stepsPerYear();
        double oneStep = fixed.fourthOrder() ? 2e-3 * Math.pow(step, 5) : 1e-2 * step * step;
        return sameSteps ? DEFAULT_TOLERANCE : Math.max(DEFAULT_TOLERANCE, oneStep);
    }

    @Override
    public String toString() {
        return description;
    }
}
