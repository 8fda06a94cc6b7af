package io.github.hiv4j.expression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.access.Literals;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Immutable values for some parameters, by name. Parameters left out keep their defaults. */
public final class ParameterSet implements Serializable {
    private static final long serialVersionUID = 1;
    private static final ParameterSet DEFAULTS = of(List.of(), new double[0]);

    private final List<String> names;
    private final Map<String, Integer> positions;
    private final double[] values;

    private ParameterSet(List<String> names, Map<String, Integer> positions, double[] values) {
        if (names.size() != values.length) {
            throw new BadInputException(values.length + " values were given for the " + names.size() + " parameters "
                    + names + ". Give one for each.");
        }
        this.names = names;
        this.positions = positions;
        this.values = values;
    }

    /** The set that changes nothing. */
    public static ParameterSet defaults() {
        return DEFAULTS;
    }

    /** A value for each name. The array is copied. */
    public static ParameterSet of(List<String> names, double[] values) {
        Map<String, Integer> positions = new HashMap<>();
        for (String name : names) {
            if (positions.putIfAbsent(name, positions.size()) != null) {
                throw new BadInputException("Parameter '" + name + "' is given twice. Remove one.");
            }
        }
        return new ParameterSet(List.copyOf(names), positions, values.clone());
    }

    /** A value for each name, in the order of the names' text. */
    public static ParameterSet of(Map<String, Double> values) {
        Map<String, Double> sorted = new TreeMap<>(Literals.numbers(values));
        return of(
                List.copyOf(sorted.keySet()),
                sorted.values().stream().mapToDouble(v -> v).toArray());
    }

    /** A set with the same names and these values. It shares the names, so it is the cheap way to make many sets. */
    public ParameterSet withValues(double[] others) {
        return new ParameterSet(names, positions, others.clone());
    }

    /** A copy with one value changed or added. */
    public ParameterSet with(String name, double value) {
        Integer at = positions.get(name);
        double[] changed = Arrays.copyOf(values, at == null ? values.length + 1 : values.length);
        changed[at == null ? values.length : at] = value;
        return at == null ? of(Lists.plus(names, name), changed) : new ParameterSet(names, positions, changed);
    }

    /** A copy with the other set's values laid over this one's. */
    public ParameterSet with(ParameterSet other) {
        ParameterSet result = this;
        for (int i = 0; i < other.values.length; i++) {
            result = result.with(other.names.get(i), other.values[i]);
        }
        return result;
    }

    /** The names that have values. */
    public List<String> names() {
        return names;
    }

    /** A copy of the values, in the order of {@link #names()}. */
    public double[] values() {
        return values.clone();
    }

    /** Whether the set gives a value for this name. */
    public boolean has(String name) {
        return positions.containsKey(name);
    }

    /** The value for a name, which the set must have. */
    public double get(String name) {
        Integer at = positions.get(name);
        if (at == null) {
            throw new BadInputException(Problems.unknown("value in this set for", name, names));
        }
        return values[at];
    }

    /** The value of a parameter: this set's, or else its default. */
    public double get(Parameter parameter) {
        Integer at = positions.get(parameter.name());
        return at == null ? parameter.value() : values[at];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ParameterSet that && asMap().equals(that.asMap());
    }

    @Override
    public int hashCode() {
        return asMap().hashCode();
    }

    @Override
    public String toString() {
        return asMap().toString();
    }

    private Map<String, Double> asMap() {
        Map<String, Double> map = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            map.put(names.get(i), values[i]);
        }
        return map;
    }
}
