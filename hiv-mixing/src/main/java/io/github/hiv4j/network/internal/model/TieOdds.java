package io.github.hiv4j.network.internal.model;

import java.io.Serializable;
import java.util.Arrays;

/** A layer's coefficients, arranged as the factors whose product is the odds of one more tie. Never changed. */
public final class TieOdds implements Serializable {
    private static final long serialVersionUID = 1;

    public final LayerSpec layer;
    public final double[] coefficients;
    // The number of people for whom the coefficients hold.
    public final int people;
    // How many lifetimes of a tie the network takes to forget its state.
    public final double memory;
    public final double[][] byGroups;
    public final double[] byVariety;
    // The last also serves higher degrees, up to the limit.
    public final double[] byDegree;

    public TieOdds(LayerSpec layer, double[] coefficients, int people, double memory) {
        this.layer = layer;
        this.coefficients = coefficients.clone();
        this.people = people;
        this.memory = memory;
        byGroups = new double[layer.pairing().size()][layer.pairing().size()];
        byVariety = new double[layer.personal().size()];
        byDegree = new double[distinctDegrees(layer)];
        for (int k = 1; k < coefficients.length; k++) {
            add(layer.term(k), coefficients[k]);
        }
        Arrays.stream(byGroups).forEach(TieOdds::exponentiate);
        exponentiate(byVariety);
        exponentiate(byDegree);
    }

    private static int distinctDegrees(LayerSpec layer) {
        int count = 1;
        for (TargetSpec goal : layer.goals()) {
            Statistic term = goal.term();
            if (term.kind() == Statistic.Kind.DEGREE) {
                count = Math.max(count, term.second() == Statistic.UNLIMITED ? term.first() + 1 : term.second() + 2);
            }
        }
        return Math.min(count, layer.maxDegree());
    }

    private void add(Statistic term, double coefficient) {
        if (term.kind() == Statistic.Kind.DEGREE) {
            for (int degree = 0; degree < byDegree.length; degree++) {
                byDegree[degree] += times(coefficient, term.ofDegree(degree + 1) - term.ofDegree(degree));
            }
        } else if (layer.personal().dimensions().stream().anyMatch(attribute -> attribute.equals(term.dimension()))) {
            int[] levels = layer.personal().levelsOf(term.dimension());
            for (int variety = 0; variety < levels.length; variety++) {
                byVariety[variety] += times(coefficient, term.ofEnd(levels[variety]));
            }
        } else if (term.dimension() != null) {
            int[] levels = layer.pairing().levelsOf(term.dimension());
            for (int one = 0; one < levels.length; one++) {
                for (int other = 0; other < levels.length; other++) {
                    byGroups[one][other] += times(coefficient, term.ofTie(levels[one], levels[other]));
                }
            }
        }
    }

    // A coefficient of minus infinity leaves alone what its term does not count.
    private static double times(double coefficient, double change) {
        return change == 0 ? 0 : coefficient * change;
    }

    private static void exponentiate(double[] values) {
        Arrays.setAll(values, i -> StrictMath.exp(values[i]));
    }

    /** The factor for a person with so many ties. */
    public double atDegree(int degree) {
        return degree >= layer.maxDegree() ? 0 : byDegree[Math.min(degree, byDegree.length - 1)];
    }
}
