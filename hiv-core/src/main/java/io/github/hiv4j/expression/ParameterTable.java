package io.github.hiv4j.expression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parameters looked up by name, as they come from a file. A level follows a dot: {@code test_rate.high}. */
public final class ParameterTable implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<String, Parameter> byName = new LinkedHashMap<>();

    private ParameterTable(List<Parameter> parameters) {
        Problems problems = new Problems();
        for (Parameter parameter : parameters) {
            if (byName.putIfAbsent(parameter.name(), parameter) != null) {
                problems.add("Parameter '" + parameter + "' is listed twice. Remove one.");
            }
        }
        problems.throwIfAny();
    }

    /** A table of parameters with distinct names. */
    public static ParameterTable of(List<Parameter> parameters) {
        return new ParameterTable(parameters);
    }

    /** Every parameter, in order. */
    public List<Parameter> all() {
        return List.copyOf(byName.values());
    }

    /** The parameter of this name. */
    public Parameter get(String name) {
        Parameter parameter = byName.get(name);
        if (parameter == null) {
            throw new BadInputException(Problems.unknown("parameter", name, byName.keySet()));
        }
        return parameter;
    }

    /** The array of the parameters {@code name.level}, or {@code name.level.level} over two dimensions, and so on. */
    public Expression by(String name, Dimension... dimensions) {
        return Expression.tabulate(List.of(dimensions), cell -> get(name + "." + String.join(".", cell.levels())));
    }

    /**
     * The array of the parameters that a pattern names. In {@code "partners_{risk}_{age}"}, each dimension's name in
     * braces stands for its levels.
     */
    public Expression matching(String pattern, Dimension... dimensions) {
        return matching(pattern, Group.all(), dimensions);
    }

    /** As {@link #matching(String, Dimension...)} within a group, and 0 outside it, where no parameter is needed. */
    public Expression matching(String pattern, Group within, Dimension... dimensions) {
        if (!List.of(dimensions).containsAll(within.dimensions())) {
            throw new BadInputException("The parameters '" + pattern + "' vary by " + List.of(dimensions)
                    + ", so they cannot be limited to [" + within + "]. Add its dimensions.");
        }
        return Expression.tabulate(List.of(dimensions), cell -> {
            if (!within.contains(cell)) {
                return Expression.of(0);
            }
            String name = pattern;
            for (Dimension dimension : dimensions) {
                name = name.replace("{" + dimension.name() + "}", cell.level(dimension));
            }
            return get(name);
        });
    }
}
