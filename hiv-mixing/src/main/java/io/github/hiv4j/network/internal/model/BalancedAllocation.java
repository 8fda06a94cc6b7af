package io.github.hiv4j.network.internal.model;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Gives people the levels of an attribute in set shares, evenly within every kind of person, without chance. */
public final class BalancedAllocation {
    private static final double ROUNDING = 0.005;
    // Balance within one attribute counts for more than within a pair of them.
    private static final double ONE_ALONE = 2;

    private BalancedAllocation() {}

    /** The shares, scaled to remove any rounding. */
    public static List<Double> checked(Dimension attribute, double[] shares) {
        double total = Arrays.stream(shares).sum();
        if (shares.length != attribute.size()
                || !(Math.abs(total - 1) <= ROUNDING)
                || Arrays.stream(shares).anyMatch(share -> share < 0)) {
            throw new BadInputException("The shares of '" + attribute + "' are " + Arrays.toString(shares)
                    + ". Give one from 0 for each of " + attribute.levels() + ", adding up to 1.");
        }
        return Arrays.stream(shares).map(share -> share / total).boxed().toList();
    }

    /**
     * Each person's level, given the levels of other attributes. A person gets the level that is furthest behind its
     * share among those alike in one or two attributes, as minimisation assigns a trial's arms.
     */
    public static int[] deal(int people, List<int[]> others, List<Double> shares) {
        double[] share = shares.stream().mapToDouble(Double::doubleValue).toArray();
        int[] left = apportion(people, share);
        List<Margin> margins = new ArrayList<>();
        for (int i = 0; i < others.size(); i++) {
            margins.add(new Margin(others.get(i), others.get(i), share.length, ONE_ALONE));
            for (int j = 0; j < i; j++) {
                margins.add(new Margin(others.get(i), others.get(j), share.length, 1));
            }
        }
        double[] owed = new double[share.length];
        double[] scores = new double[share.length];
        int[] levels = new int[people];
        for (int person = 0; person < people; person++) {
            for (int level = 0; level < share.length; level++) {
                owed[level] += share[level];
                scores[level] = ONE_ALONE * owed[level];
            }
            for (Margin margin : margins) {
                margin.owe(person, share, scores);
            }
            int chosen = -1;
            for (int level = 0; level < share.length; level++) {
                chosen = left[level] > 0 && (chosen < 0 || scores[level] > scores[chosen]) ? level : chosen;
            }
            for (Margin margin : margins) {
                margin.owed[margin.at(person) + chosen]--;
            }
            owed[chosen]--;
            left[chosen]--;
            levels[person] = chosen;
        }
        return levels;
    }

    /** Whole counts by largest remainder. */
    private static int[] apportion(int people, double[] shares) {
        int[] counts =
                Arrays.stream(shares).mapToInt(share -> (int) (share * people)).toArray();
        IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(level -> counts[level] - shares[level] * people))
                .limit((long) people - Arrays.stream(counts).sum())
                .toList()
                .forEach(level -> counts[level]++);
        return counts;
    }

    /** What each level is owed among the people of each combination of two attributes. */
    private static final class Margin {
        final double[] owed;
        private final int[] rows;
        private final int[] columns;
        private final int width;
        private final int levels;
        private final double weight;

        Margin(int[] rows, int[] columns, int levels, double weight) {
            this.rows = rows;
            this.columns = columns;
            this.levels = levels;
            this.weight = weight;
            width = Arrays.stream(columns).max().orElse(0) + 1;
            owed = new double[(Arrays.stream(rows).max().orElse(0) + 1) * width * levels];
        }

        int at(int person) {
            return (rows[person] * width + columns[person]) * levels;
        }

        void owe(int person, double[] shares, double[] scores) {
            for (int level = 0, at = at(person); level < levels; level++) {
                owed[at + level] += shares[level];
                scores[level] += weight * owed[at + level];
            }
        }
    }
}
