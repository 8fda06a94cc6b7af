package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.internal.course.Calculator;
import io.github.hiv4j.internal.solver.AdaptiveSteps;
import io.github.hiv4j.internal.solver.FixedSteps;
import io.github.hiv4j.internal.solver.Method;
import io.github.hiv4j.internal.solver.StepControl;
import io.github.hiv4j.internal.solver.Tableau;
import io.github.hiv4j.run.Runner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Any explicit Runge-Kutta method on one lane. It can keep every stage, and then carry slopes back through exactly the
 * steps that it took. Not thread-safe.
 */
public final class Integrator {
    private static final double[][] RK4 = {{0.5}, {0, 0.5}, {0, 0, 1}, {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0}};

    /** The transpose of the derivative's Jacobian at one stage. */
    interface Transpose {
        /** Sets the slopes in the state, given those in the derivative. */
        void apply(double time, double[] state, double[] weights, double[] slopes);
    }

    private static final class Step {
        final double[][] stages;
        double time;
        double length;

        Step(int count, int size) {
            stages = new double[count][size];
        }
    }

    private final Calculator calculator;
    private final Method method;
    private final Tableau tableau;
    private final double tolerance;
    private final int size;
    private final int count;
    private final double[][] rates;
    private final double[] trial;
    private final double[] work;
    private final List<Step> steps = new ArrayList<>();
    private int taken;
    private double wanted;
    private double floor;

    public Integrator(Calculator calculator, Method method) {
        this.calculator = calculator;
        this.method = method;
        if (method instanceof AdaptiveSteps adaptive) {
            tableau = adaptive.tableau();
            tolerance = adaptive.tolerance();
        } else {
            tableau = ((FixedSteps) method).fourthOrder()
                    ? new Tableau(new double[] {0, 0.5, 0.5, 1, 1}, RK4, new double[0][], 4)
                    : new Tableau(new double[] {0, 1}, new double[][] {{1}}, new double[0][], 1);
            tolerance = 0;
        }
        trial = calculator.newVector();
        work = calculator.newVector();
        size = trial.length;
        count = tableau.stages().length;
        rates = new double[count + 1][size];
    }

    /** Forgets the steps so far. The population's size says which counts are negligible. */
    public void reset(double population) {
        taken = 0;
        wanted = StepControl.FIRST_STEP;
        floor = StepControl.negligible(population);
    }

    int taken() {
        return taken;
    }

    /** Moves the state on by some years, in which time passes from {@code from} at {@code pace}: 1, or 0 to hold it. */
    public void advance(double[] state, double from, double years, double pace, double longest) {
        if (method instanceof FixedSteps fixed) {
            int pieces = fixed.steps(years);
            for (int i = 0; i < pieces; i++) {
                calculator.derive(from + pace * i * years / pieces, state, rates[0]);
                attempt(state, from + pace * i * years / pieces, years / pieces, pace);
                accept(state);
            }
            return;
        }
        calculator.derive(from, state, rates[0]);
        double done = 0;
        for (int tries = 0; done < years; tries++) {
            double most = Math.min(wanted, longest);
            double left = years - done;
            if (StepControl.hasStalled(most, tries)) {
                throw calculator.failure(StepControl.STALLED, StepControl.explainStall(from + pace * done, most));
            }
            double length = StepControl.length(most, left);
            attempt(state, from + pace * done, length, pace);
            calculator.derive(from + pace * (done + length), trial, rates[count]);
            double error = error(state, length);
            double factor = StepControl.factor(error, tableau);
            if (error <= 1) {
                accept(state);
                System.arraycopy(rates[count], 0, rates[0], 0, size);
                done = length == left ? years : done + length;
                wanted = factor >= 1 ? Math.max(wanted, factor * length) : factor * most;
            } else {
                wanted = factor * length;
            }
        }
    }

    private void attempt(double[] state, double time, double length, double pace) {
        if (taken == steps.size()) {
            Runner.stopIfCancelled();
            steps.add(new Step(count, size));
        }
        Step step = steps.get(taken);
        step.time = time;
        step.length = length;
        System.arraycopy(state, 0, step.stages[0], 0, size);
        for (int stage = 1; stage <= count; stage++) {
            double[] next = stage < count ? step.stages[stage] : trial;
            System.arraycopy(state, 0, next, 0, size);
            addRates(next, tableau.stages()[stage - 1], length);
            if (stage < count) {
                calculator.derive(time + pace * tableau.times()[stage] * length, next, rates[stage]);
            }
        }
    }

    private void accept(double[] state) {
        System.arraycopy(trial, 0, state, 0, size);
        taken++;
    }

    /** The error of the trial over what is allowed. */
    private double error(double[] state, double length) {
        double fine = worst(tableau.errors()[0], state);
        if (tableau.errors().length > 1 && fine > 0) {
            fine = StepControl.blend(fine, worst(tableau.errors()[1], state));
        }
        return length * fine / tolerance;
    }

    private double worst(double[] weights, double[] state) {
        Arrays.fill(work, 0);
        addRates(work, weights, 1);
        double worst = 0;
        for (int i = 0; i < size; i++) {
            worst = Math.max(worst, Math.abs(work[i]) / (floor + 0.5 * (Math.abs(state[i]) + Math.abs(trial[i]))));
        }
        return worst;
    }

    /** Carries slopes in the state from after the latest step to before it, and forgets that step. */
    void undoStep(double[] slopes, Transpose transpose) {
        Step step = steps.get(--taken);
        System.arraycopy(slopes, 0, rates[count], 0, size);
        for (int stage = count - 1; stage >= 0; stage--) {
            Arrays.fill(work, 0);
            for (int later = stage + 1; later <= count; later++) {
                add(work, step.length * tableau.stages()[later - 1][stage], rates[later]);
            }
            transpose.apply(step.time + tableau.times()[stage] * step.length, step.stages[stage], work, rates[stage]);
            add(slopes, 1, rates[stage]);
        }
    }

    private void addRates(double[] total, double[] weights, double scale) {
        for (int stage = 0; stage < weights.length; stage++) {
            add(total, scale * weights[stage], rates[stage]);
        }
    }

    static void add(double[] total, double weight, double[] values) {
        if (weight != 0) {
            for (int i = 0; i < total.length; i++) {
                total[i] += weight * values[i];
            }
        }
    }
}
