package io.github.hiv4j.io.internal.parameter;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Numeral;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads what a row declares of a parameter. */
public final class ParameterTableReader {
    public static final Columns COLUMNS = PriorReader.addTo(ParameterSetReader.NAMED)
            .optional("level")
            .optional("value", "default")
            .optional("unit", "units")
            .optional("description", "meaning")
            .optional("source", "reference")
            .optional("assumed")
            .optional("valid_min")
            .optional("valid_max")
            .asText("name", "level", "prior", "distribution", "unit", "description", "source", "assumed");

    private static final Set<String> YES = Set.of("yes", "y", "true", "1", "x", "assumed");
    private static final Set<String> NO = Set.of("no", "n", "false", "0", "");

    private ParameterTableReader() {}

    public static ParameterTable declare(Table table) {
        Faults faults = new Faults();
        Map<String, String> places = new HashMap<>();
        List<Parameter> parameters = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            String before = places.putIfAbsent(name(row), row.origin());
            if (before != null && row.has("name")) {
                faults.add(row.origin() + " gives '" + name(row) + "' again, after " + before + ". Remove one.");
            }
            try {
                parameters.add(declare(row));
            } catch (BadInputException refused) {
                faults.add(row.origin(), refused);
            }
        }
        faults.throwIfAny();
        return ParameterTable.of(parameters);
    }

    public static List<Parameter> priors(Table table, Collection<Parameter> known) {
        ParameterSetReader parameters = new ParameterSetReader(known);
        Faults faults = new Faults();
        Map<String, String> places = new HashMap<>();
        List<Parameter> changed = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            String name = parameters.match(name(row), row.origin() + ", column 'name'", places, faults);
            Parameter parameter = parameters.get(name);
            try {
                Distribution prior = PriorReader.read(row);
                if (parameter != null) {
                    changed.add(credited(
                            parameter,
                            withValue(prior == null ? parameter.fixedAt(0) : parameter.prior(prior), row),
                            row));
                }
            } catch (BadInputException refused) {
                faults.add(row.origin(), refused);
            }
        }
        faults.throwIfAny();
        return List.copyOf(changed);
    }

    /** A report must not credit the user's numbers to the source of those that they replace. */
    private static Parameter credited(Parameter before, Parameter after, Table.Row row) {
        if (row.has("source") && !row.text("source").equals(Labels.trim(before.source()))) {
            return after.source(row.text("source"));
        }
        boolean same =
                after.prior().equals(before.prior()) && (after.prior().isPresent() || after.value() == before.value());
        return same || before.source().isEmpty() ? after : after.source("the user's file");
    }

    private static String name(Table.Row row) {
        return row.has("level") && !Numeral.meansMissing(row.text("level"))
                ? row.text("name").concat(".").concat(row.text("level"))
                : row.text("name");
    }

    private static Parameter declare(Table.Row row) {
        Parameter parameter = Parameter.named(name(row));
        if (row.has("valid_min") || row.has("valid_max")) {
            parameter = parameter.validBetween(
                    row.has("valid_min") ? row.number("valid_min") : Double.NEGATIVE_INFINITY,
                    row.has("valid_max") ? row.number("valid_max") : Double.POSITIVE_INFINITY);
        }
        Distribution prior = PriorReader.read(row);
        parameter = withValue(prior == null ? parameter : parameter.prior(prior), row);
        parameter = row.has("unit") ? parameter.unit(row.text("unit")) : parameter;
        parameter = row.has("description") ? parameter.description(row.text("description")) : parameter;
        parameter = row.has("source") ? parameter.source(row.text("source")) : parameter;
        String assumed = row.has("assumed") ? row.text("assumed").toLowerCase(Locale.ROOT) : "";
        if (!YES.contains(assumed) && !NO.contains(assumed) && !Numeral.meansMissing(assumed)) {
            throw new BadInputException(
                    row.origin() + ", column 'assumed' has '" + row.text("assumed") + "'. Give yes or no.");
        }
        return YES.contains(assumed) ? parameter.assumed() : parameter;
    }

    private static Parameter withValue(Parameter parameter, Table.Row row) {
        if (!row.has("value")) {
            if (parameter.prior().isEmpty()) {
                throw new BadInputException(row.origin() + ", column 'value' is blank, and '" + parameter.name()
                        + "' has no prior. Give a value or a prior.");
            }
            return parameter;
        }
        Optional<String> problem = parameter.problemWith(row.number("value"));
        if (problem.isPresent()) {
            throw new BadInputException(row.origin() + ", column 'value': " + problem.get());
        }
        return parameter.value(row.number("value"));
    }
}
