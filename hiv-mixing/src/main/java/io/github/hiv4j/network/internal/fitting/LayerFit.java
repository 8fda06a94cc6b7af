package io.github.hiv4j.network.internal.fitting;

import static io.github.hiv4j.input.Problems.show;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.model.TieOdds;
import java.io.Serializable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** One fitted layer. Never changed. */
public final class LayerFit implements Serializable {
    private static final long serialVersionUID = 1;

    // Beyond these the mean field is not trusted until simulation has confirmed or corrected it.
    private static final double SPARSE = 0.002;
    private static final double SHORT_MEMORY = 3;
    private static final double MILD_ATTRACTION = 6;
    private static final double LONGEST_MEMORY = 50;

    public final TieOdds odds;
    public final double[] targets;
    public final double[] errors;
    public final String method;

    private LayerFit(TieOdds odds, double[] targets, int[] free, DMatrixRMaj covariance, String method) {
        this.odds = odds;
        this.targets = targets;
        this.method = method;
        errors = new double[targets.length];
        for (int i = 0; i < free.length; i++) {
            errors[free[i]] = Math.sqrt(covariance.get(i, i));
        }
    }

    public static LayerFit of(NodeAttributes standIns) {
        LayerSpec layer = standIns.layer;
        int people = standIns.agents.size();
        EquivalenceClasses classes = new EquivalenceClasses(standIns);
        double[] targets = TargetCounts.of(standIns, classes);
        if (targets[0] == 0) {
            TieOdds none = new TieOdds(layer, coefficients(layer, new double[targets.length]), people, 1);
            return new LayerFit(none, targets, new int[0], new DMatrixRMaj(0, 0), "exact");
        }
        NewtonRaphson newton = new NewtonRaphson(layer, classes, people, targets);
        NewtonRaphson.Solution solution = FeasibilitySearch.solve(newton);
        DMatrixRMaj spread = solution.covariance().copy();
        boolean stable = CommonOps_DDRM.invert(spread);
        double memory = layer.dependsOnDegree() ? Math.max(1, spread.get(0, 0) / targets[0]) : 1;
        if (layer.dependsOnDegree()
                && !(stable && memory < LONGEST_MEMORY && MatrixFeatures_DDRM.isPositiveDefinite(spread))) {
            throw degenerate(layer, targets);
        }
        TieOdds odds = new TieOdds(layer, coefficients(layer, solution.point()), people, memory);
        boolean doubtful = layer.dependsOnDegree()
                && (solution.expected().density > SPARSE || memory > SHORT_MEMORY || attracts(odds));
        if (!doubtful && !classes.pooled) {
            String method = layer.dependsOnDegree() ? "mean field" : "exact";
            return new LayerFit(odds, targets, solution.free(), solution.covariance(), method);
        }
        MonteCarloRefinement refinement = new MonteCarloRefinement(newton, standIns, solution.free(), spread);
        TieOdds refined = refinement.refine(odds);
        return new LayerFit(refined, targets, solution.free(), refinement.covariance(), "simulation");
    }

    private static double[] coefficients(LayerSpec layer, double[] point) {
        return IntStream.range(0, layer.goals().size())
                .mapToDouble(k -> layer.goals().get(k).forbids() ? Double.NEGATIVE_INFINITY : point[k])
                .toArray();
    }

    /** Whether one tie makes the next so much likelier that the network may have a second stable state. */
    private static boolean attracts(TieOdds odds) {
        return IntStream.range(1, odds.byDegree.length)
                .anyMatch(degree -> odds.byDegree[degree] > MILD_ATTRACTION * odds.byDegree[degree - 1]);
    }

    private static BadInputException degenerate(LayerSpec layer, double[] targets) {
        String stated = IntStream.range(0, targets.length)
                .filter(k -> k == 0 || layer.term(k).kind() == Statistic.Kind.DEGREE)
                .mapToObj(k -> layer.term(k) + " = " + show(targets[k]))
                .collect(Collectors.joining(" and "));
        return layer.refusal("the model degenerates with " + stated + ": its networks drift to far fewer or far more "
                + "edges. Make the degrees less uneven, set a maxDegree, or explain them by an attribute.");
    }
}
