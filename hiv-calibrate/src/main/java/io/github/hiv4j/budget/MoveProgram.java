package io.github.hiv4j.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/** The linear program of one step: how much of each move to make, so that the worst loss falls most. */
final class MoveProgram {
    private MoveProgram() {}

    /**
     * The share to make of each move, from 0 to 1, and last the fall in the worst loss that this promises.
     *
     * @param changes for each loss, what each whole move adds to it
     * @param moves what each whole move adds to spending
     * @param unspent the most that spending may rise
     */
    static double[] solve(double[] losses, double[][] changes, double[] moves, double unspent) {
        int gain = moves.length;
        double scale =
                Arrays.stream(changes).mapToDouble(MoveProgram::largest).max().orElseThrow();
        if (scale == 0) {
            return new double[gain + 1];
        }
        double worst = Arrays.stream(losses).max().orElseThrow();
        List<LinearConstraint> limits = new ArrayList<>();
        for (int j = 0; j < losses.length; j++) {
            limits.add(limit(changes[j], 1, worst - losses[j], scale));
        }
        limits.add(limit(moves, 0, unspent, largest(moves)));
        for (int move = 0; move < gain; move++) {
            limits.add(new LinearConstraint(unit(move, gain + 1), Relationship.LEQ, 1));
        }
        double[] solution = new SimplexSolver(1e-10)
                .optimize(
                        new LinearObjectiveFunction(unit(gain, gain + 1), 0),
                        new LinearConstraintSet(limits),
                        GoalType.MAXIMIZE,
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.BLAND,
                        MaxIter.unlimited())
                .getPoint();
        solution[gain] *= scale;
        return solution;
    }

    /** Scaled to weights of at most 1; a bound that the moves cannot reach is brought near, to keep rounding small. */
    private static LinearConstraint limit(double[] weights, double onGain, double bound, double scale) {
        double[] row = new double[weights.length + 1];
        Arrays.setAll(row, i -> i < weights.length ? weights[i] / scale : onGain);
        return new LinearConstraint(row, Relationship.LEQ, Math.min(2.0 * weights.length, bound / scale));
    }

    private static double[] unit(int position, int length) {
        double[] unit = new double[length];
        unit[position] = 1;
        return unit;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }
}
