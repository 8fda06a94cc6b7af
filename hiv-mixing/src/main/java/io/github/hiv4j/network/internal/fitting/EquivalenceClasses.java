package io.github.hiv4j.network.internal.fitting;

import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.model.TargetSpec;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * People whom a layer's terms cannot tell apart, counted, so that a fit costs the same for any population. Where numbers
 * take too many values, they are pooled into bands. Those who can have no tie are left out.
 */
final class EquivalenceClasses {
    private static final int MOST_EXACT = 2500;
    private static final int MOST_POOLED = 500;
    private static final int MOST_DEPENDENT = 1500;
    private static final int MOST_INDEPENDENT = 6000;

    final int count;
    final double[] sizes;
    // By class and then term: the number or position of level, and the mean gap between two people of the same band.
    final double[][] values;
    final double[][] gaps;
    final boolean pooled;
    final double allowedPairs;
    private final Statistic[] terms;
    private final int[] forbidding;

    EquivalenceClasses(NodeAttributes traits) {
        LayerSpec layer = traits.layer;
        terms = layer.goals().stream().map(TargetSpec::term).toArray(Statistic[]::new);
        forbidding = IntStream.range(0, terms.length)
                .filter(k -> layer.goals().get(k).forbids() && terms[k].countsTies())
                .toArray();
        int people = traits.agents.size();
        Map<Attribute, Bands> bands = new LinkedHashMap<>();
        layer.numbers().forEach(number -> bands.put(number, new Bands(traits.number(number), people)));
        int[] kinds = new int[people];
        int most = layer.dependsOnDegree() ? MOST_POOLED : MOST_EXACT;
        int found = sort(traits, bands.values(), people, kinds);
        pooled = found > most && !bands.isEmpty();
        for (int each = 256; pooled && found > MOST_POOLED && each >= 4; each /= 2) {
            found = sort(traits, bands.values(), each, kinds);
        }
        int limit = layer.dependsOnDegree() ? MOST_DEPENDENT : MOST_INDEPENDENT;
        if (found > limit) {
            throw layer.refusal("its terms tell " + found + " kinds of people apart. The limit is " + limit
                    + "; merge some levels.");
        }
        double[] all = new double[found];
        double[][] value = new double[found][terms.length];
        double[][] gap = new double[found][terms.length];
        for (int person = 0; person < people; person++) {
            int kind = kinds[person];
            for (int k = 0; all[kind] == 0 && k < terms.length; k++) {
                Bands band = bands.get(terms[k].number());
                value[kind][k] = band == null ? traits.reader(terms[k]).applyAsDouble(person) : band.meanAt(person);
                gap[kind][k] = band == null ? 0 : band.gapAt(person);
            }
            all[kind]++;
        }
        double[] partners = new double[found];
        for (int one = 0; one < found; one++) {
            for (int other = 0; other < found; other++) {
                partners[one] += allowed(value[one], value[other]) ? all[other] - (one == other ? 1 : 0) : 0;
            }
        }
        int[] kept =
                IntStream.range(0, found).filter(kind -> partners[kind] > 0).toArray();
        count = kept.length;
        sizes = Arrays.stream(kept).mapToDouble(kind -> all[kind]).toArray();
        values = Arrays.stream(kept).mapToObj(kind -> value[kind]).toArray(double[][]::new);
        gaps = Arrays.stream(kept).mapToObj(kind -> gap[kind]).toArray(double[][]::new);
        allowedPairs = Arrays.stream(kept)
                .mapToDouble(kind -> all[kind] * partners[kind] / 2)
                .sum();
    }

    private static int sort(NodeAttributes traits, Collection<Bands> numbers, int bands, int[] kinds) {
        Arrays.fill(kinds, 0);
        int found = split(kinds, traits.cells());
        for (Bands number : numbers) {
            found = split(kinds, number.cut(bands));
        }
        return found;
    }

    /** Splits each kind by a further key, renumbering from 0 in order, and gives the number of kinds. */
    private static int split(int[] kinds, int[] keys) {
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

    private boolean allowed(double[] one, double[] other) {
        for (int k : forbidding) {
            if (terms[k].ofTie(one[k], other[k]) > 0) {
                return false;
            }
        }
        return true;
    }

    /** How many people can have a tie. */
    double people() {
        return Arrays.stream(sizes).sum();
    }

    /** How many pairs two classes may form. */
    double pairs(int one, int other) {
        if (!allowed(values[one], values[other])) {
            return 0;
        }
        return one == other ? sizes[one] * (sizes[one] - 1) / 2 : sizes[one] * sizes[other];
    }

    /** What a tie between two classes adds to a statistic. */
    double change(int term, int one, int other) {
        double change = terms[term].ofTie(values[one][term], values[other][term]);
        return change == 0 && terms[term].kind() == Statistic.Kind.DIFFERENCE ? gaps[one][term] : change;
    }

    /** The range of a term's number, or 1 if it has none. */
    double range(int term) {
        var summary = Arrays.stream(values).mapToDouble(value -> value[term]).summaryStatistics();
        return terms[term].number() != null && summary.getMax() > summary.getMin()
                ? summary.getMax() - summary.getMin()
                : 1;
    }

    /** A number cut into bands with about as many people in each. Equal values share a band. */
    private static final class Bands {
        private final double[] sorted;
        private final int[] ranks;
        private int[] bandOf = {};
        private double[] means = {};
        private double[] gaps = {};

        Bands(IntToDoubleFunction number, int people) {
            double[] each = IntStream.range(0, people).mapToDouble(number).toArray();
            sorted = each.clone();
            Arrays.sort(sorted);
            // The search ends at the same place for equal values.
            ranks = Arrays.stream(each)
                    .mapToInt(value -> Arrays.binarySearch(sorted, value))
                    .toArray();
        }

        int[] cut(int bands) {
            bandOf = Arrays.stream(ranks)
                    .map(rank -> (int) ((long) rank * bands / ranks.length))
                    .toArray();
            int[] members = new int[bands];
            Arrays.stream(bandOf).forEach(band -> members[band]++);
            means = new double[bands];
            gaps = new double[bands];
            for (int band = 0, from = 0; band < bands; from += members[band++]) {
                double size = members[band];
                for (int i = 0; i < size; i++) {
                    double above = sorted[from + i] - sorted[from];
                    means[band] += (i == 0 ? sorted[from] : 0) + above / size;
                    gaps[band] += size > 1 ? 2 * above * (2.0 * i + 1 - size) / (size * (size - 1)) : 0;
                }
            }
            return bandOf;
        }

        double meanAt(int person) {
            return means[bandOf[person]];
        }

        double gapAt(int person) {
            return gaps[bandOf[person]];
        }
    }
}
