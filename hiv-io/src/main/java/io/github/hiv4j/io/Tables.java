package io.github.hiv4j.io;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays values out as tables for {@link Csv} and {@link Excel}, in the columns that {@link DataFile} reads back. */
public final class Tables {
    private Tables() {}

    /** A row for each value: {@code name,value}. */
    public static Table of(ParameterSet set) {
        Table.Builder table = Table.builder("name", "value");
        set.names().forEach(name -> table.row(name, set.get(name)));
        return table.build();
    }

    /** A row for each parameter, in the columns of {@link DataFile#parameterTable()}. */
    public static Table of(ParameterTable parameters) {
        Table.Builder table = Table.builder(
                "name", "value", "prior", "unit", "description", "source", "assumed", "valid_min", "valid_max");
        for (Parameter parameter : parameters.all()) {
            table.row(
                    parameter.name(),
                    parameter.value(),
                    parameter.prior().orElse(null),
                    parameter.unit(),
                    parameter.description(),
                    parameter.source(),
                    parameter.isAssumed() ? "yes" : "no",
                    finiteOrBlank(parameter.least()),
                    finiteOrBlank(parameter.most()));
        }
        return table.build();
    }

    /** The row labels under the heading {@code from \ to}, and a column for each column label. */
    public static Table of(LabelledMatrix matrix) {
        List<String> columns = new ArrayList<>(matrix.columns());
        columns.add(0, "from \\ to");
        Table.Builder table = Table.builder(columns);
        for (String row : matrix.rows()) {
            List<Object> cells = new ArrayList<>(List.of(row));
            matrix.columns().forEach(column -> cells.add(matrix.get(row, column)));
            table.rowFrom("", cells);
        }
        return table.build();
    }

    private static @Nullable Double finiteOrBlank(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
