package io.github.hiv4j.result;

import io.github.hiv4j.expression.ParameterSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Where some runs lie: each parameter's range, and a sample of the sets. Their order makes no difference. */
final class ParameterRegion implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int SAMPLE = 64;
    private static final int MOST_NAMED = 3;
    private static final int MOST_LISTED = 6;
    private static final double SIGNIFICANCE = 0.01;

    private final Map<String, double[]> ranges = new TreeMap<>();
    /** The sets of least hash, which are a fair sample however the runs were batched. */
    private final TreeMap<Long, ParameterSet> sample = new TreeMap<>();

    void add(ParameterSet set) {
        double[] values = set.values();
        long hash = 0;
        for (int i = 0; i < values.length; i++) {
            String name = set.names().get(i);
            widen(name, values[i]);
            long mixed = (Double.doubleToLongBits(values[i]) + name.hashCode()) * 0x9E3779B97F4A7C15L;
            hash += (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
        }
        offer(hash, set);
    }

    void widen(String name, double value) {
        double[] range = ranges.computeIfAbsent(name, unused -> new double[] {value, value});
        range[0] = Math.min(range[0], value);
        range[1] = Math.max(range[1], value);
    }

    private void offer(long hash, ParameterSet set) {
        if (sample.size() < SAMPLE || hash < sample.lastKey()) {
            sample.put(hash, set);
            if (sample.size() > SAMPLE) {
                sample.pollLastEntry();
            }
        }
    }

    void addAll(ParameterRegion other) {
        other.sample.forEach(this::offer);
        other.ranges.forEach((name, range) -> Arrays.stream(range).forEach(end -> widen(name, end)));
    }

    List<ParameterSet> sample() {
        return List.copyOf(sample.values());
    }

    /** The least value of each parameter, and the greatest. */
    List<ParameterSet> corners() {
        List<ParameterSet> corners = new ArrayList<>();
        for (int end : new int[] {0, 1}) {
            corners.add(ParameterSet.of(
                    List.copyOf(ranges.keySet()),
                    ranges.values().stream().mapToDouble(range -> range[end]).toArray()));
        }
        return corners;
    }

    /** A sentence on the parameters that set these runs apart from others, or the empty text if none varies. */
    String against(ParameterRegion others) {
        ParameterRegion all = new ParameterRegion();
        all.addAll(this);
        all.addAll(others);
        List<String> varied = ranges.keySet().stream()
                .filter(name -> all.varies(name) && values(name).length > 0)
                .sorted(Comparator.comparingDouble(name -> -separation(name, others)))
                .toList();
        if (varied.isEmpty()) {
            return "";
        }
        double critical = Math.sqrt(Math.log(2 * varied.size() / SIGNIFICANCE) / 2);
        List<String> telling = varied.stream()
                .filter(name -> separation(name, others) > critical)
                .limit(MOST_NAMED)
                .toList();
        if (!telling.isEmpty()) {
            return "They have " + describe(telling) + "; the others have " + others.describe(telling) + ".";
        }
        String more = varied.size() > MOST_LISTED ? ", and " + (varied.size() - MOST_LISTED) + " more parameters" : "";
        boolean many = Math.min(sample.size(), others.sample.size()) >= SAMPLE / 2;
        return (many ? "No one parameter sets them apart: they have " : "They have ")
                + describe(varied.subList(0, Math.min(MOST_LISTED, varied.size()))) + more + ".";
    }

    private boolean varies(String name) {
        double[] range = ranges.get(name);
        return range != null && range[0] != range[1];
    }

    private double[] values(String name) {
        return sample.values().stream()
                .filter(set -> set.has(name))
                .mapToDouble(set -> set.get(name))
                .sorted()
                .toArray();
    }

    /** The two-sample Kolmogorov-Smirnov statistic, scaled by the samples' sizes. */
    private double separation(String name, ParameterRegion others) {
        double[] own = values(name);
        double[] theirs = others.values(name);
        if (own.length == 0 || theirs.length == 0) {
            return 0;
        }
        double largest = 0;
        for (double[] points : List.of(own, theirs)) {
            for (double point : points) {
                largest = Math.max(largest, Math.abs(shareUpTo(own, point) - shareUpTo(theirs, point)));
            }
        }
        return largest * Math.sqrt((double) own.length * theirs.length / (own.length + theirs.length));
    }

    private static double shareUpTo(double[] values, double point) {
        return Arrays.stream(values).filter(value -> value <= point).count() / (double) values.length;
    }

    private String describe(List<String> names) {
        return names.stream().map(this::describe).collect(Collectors.joining(", "));
    }

    private String describe(String name) {
        double[] values = values(name);
        double[] range = ranges.getOrDefault(name, values);
        if (!varies(name)) {
            return name + " = " + Interval.rounded(range[0]);
        }
        return name + " from " + Interval.rounded(range[0]) + " to " + Interval.rounded(range[1])
                + (values.length > 2 ? " (median about " + Interval.rounded(values[values.length / 2]) + ")" : "");
    }
}
