package io.github.hiv4j.network;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.util.Arrays;
import java.util.List;

/** Gives people the levels of an attribute in set shares, evenly within every kind of person, without chance. */
final class Dealer {
    private static final double ROUNDING = 0.005;

    private Dealer() {}

    /** The shares, scaled to remove any rounding. */
    static List<Double> checked(Dimension attribute, double[] shares) {
        double total = Arrays.stream(shares).sum();
        if (shares.length != attribute.size()
                || !(Math.abs(total - 1) <= ROUNDING)
                || Arrays.stream(shares).anyMatch(share -> share < 0)) {
            throw new BadInputException("The shares of '" + attribute + "' are " + Arrays.toString(shares)
                    + ". Give one from 0 for each of " + attribute.levels() + ", adding up to 1.");
        }
        return Arrays.stream(shares).map(share -> share / total).boxed().toList();
    }

    /** Each person's level. Going through the kinds in order, a person gets the level furthest behind its share. */
    static int[] deal(int[] kinds, List<Double> shares) {
        long[] order = new long[kinds.length];
        Arrays.setAll(order, person -> (long) kinds[person] << Integer.SIZE | person);
        Arrays.sort(order);
        double[] share = shares.stream().mapToDouble(Double::doubleValue).toArray();
        double[] owed = new double[share.length];
        int[] levels = new int[kinds.length];
        for (long entry : order) {
            int chosen = 0;
            for (int level = 0; level < owed.length; level++) {
                owed[level] += share[level];
                chosen = owed[level] > owed[chosen] ? level : chosen;
            }
            owed[chosen]--;
            levels[(int) entry] = chosen;
        }
        return levels;
    }

    /** Splits each kind by a further key, renumbering from 0 in order, and gives the number of kinds. */
    static int split(int[] kinds, int[] keys) {
        long[] both = new long[kinds.length];
        Arrays.setAll(both, person -> (long) kinds[person] << Integer.SIZE | keys[person]);
        long[] distinct = both.clone();
        Arrays.sort(distinct);
        int count = 0;
        for (long key : distinct) {
            if (count == 0 || distinct[count - 1] != key) {
                distinct[count++] = key;
            }
        }
        for (int person = 0; person < kinds.length; person++) {
            kinds[person] = Arrays.binarySearch(distinct, 0, count, both[person]);
        }
        return count;
    }
}
