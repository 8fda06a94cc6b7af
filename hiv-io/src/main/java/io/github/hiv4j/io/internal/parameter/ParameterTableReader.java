package io.github.hiv4j.io.internal.parameter;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Numeral;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.io.internal.table.TableReader;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads what a row declares of a parameter. */
public final class ParameterTableReader {
    public static final Columns COLUMNS = PriorReader.addTo(ParameterSetReader.NAMED)
            .optional("level", "value", "unit", "description", "source", "assumed", "valid_min", "valid_max")
            .asText("name", "level", "prior", "distribution", "unit", "description", "source", "assumed");

    private static final Set<String> YES = Set.of("yes", "y", "true", "1", "x", "assumed");
    private static final Set<String> NO = Set.of("no", "n", "false", "0", "");

    private final TableReader file;
    private final Table table;
    private final boolean interval;
    private final Set<String> unused = new LinkedHashSet<>();

    public ParameterTableReader(TableReader file) {
        this.file = file;
        table = file.read(COLUMNS);
        String bounds = Labels.key(file.heading(COLUMNS, "lower") + " " + file.heading(COLUMNS, "upper"));
        interval = table.columns().contains("lower")
                && bounds.matches(".*(95|2\\.5|025|ci|cri|ui|cl|conf|cred|interval|hpd|hdi|2se).*");
        for (String column : table.columns()) {
            if (!COLUMNS.knows(column)) {
                unused.add(column);
            }
        }
        if (!unused.isEmpty()) {
            StrayColumns.refuse(table, List.copyOf(unused), file.grid().place());
        }
    }

    public ParameterTable declare() {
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
                if (name(row).equalsIgnoreCase("total")) {
                    file.note("The row '" + name(row) + "' declares a parameter. Remove it if it is a sum.");
                }
            } catch (BadInputException refused) {
                faults.add(row.origin(), refused);
            }
        }
        faults.throwIfAny();
        file.noteUnused(table, List.copyOf(unused));
        return ParameterTable.of(parameters);
    }

    public List<Parameter> priors(Collection<Parameter> known) {
        ParameterSetReader parameters = new ParameterSetReader(known);
        Faults faults = new Faults();
        Map<String, String> places = new HashMap<>();
        List<Parameter> changed = new ArrayList<>();
        parameters.refuseSkipped(file);
        for (Table.Row row : table.rows()) {
            String name = parameters.match(name(row), row.origin() + ", column 'name'", places, faults);
            Parameter parameter = parameters.get(name);
            try {
                Distribution prior = prior(row);
                if (parameter != null) {
                    keepModels(parameter, row);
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
        file.noteUnused(table, List.copyOf(unused));
        return List.copyOf(changed);
    }

    private @Nullable Distribution prior(Table.Row row) {
        Distribution prior = PriorReader.read(row, interval);
        unused.addAll(PriorReader.unused(row, prior));
        return prior;
    }

    /** A file of priors cannot change these, so they count as unused where they differ from the model's. */
    private void keepModels(Parameter parameter, Table.Row row) {
        Map<String, String> own = new TreeMap<>(Map.of(
                "unit", parameter.unit(),
                "description", parameter.description(),
                "assumed", parameter.isAssumed() ? "yes" : "no",
                "valid_min", Numeral.format(parameter.least()),
                "valid_max", Numeral.format(parameter.most())));
        own.forEach((column, text) -> {
            if (row.has(column) && !row.text(column).equalsIgnoreCase(Labels.trim(text))) {
                unused.add(column);
            }
        });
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

    static String name(Table.Row row) {
        return row.has("level") && !Numeral.meansMissing(row.text("level"))
                ? row.text("name").concat(".").concat(row.text("level"))
                : row.text("name");
    }

    private Parameter declare(Table.Row row) {
        Parameter parameter = Parameter.named(name(row));
        if (row.has("valid_min") || row.has("valid_max")) {
            parameter = parameter.validBetween(
                    row.has("valid_min") ? row.number("valid_min") : Double.NEGATIVE_INFINITY,
                    row.has("valid_max") ? row.number("valid_max") : Double.POSITIVE_INFINITY);
        }
        Distribution prior = prior(row);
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
