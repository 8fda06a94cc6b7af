package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A fit to and from an archive. */
final class StoredFit {
    private static final String FILE = "fit" + ArchiveFile.SUFFIX;
    private static final String OWN_TABLE = "table of ";

    private StoredFit() {}

    static void write(Path folder, Fit fit) {
        ArchiveFile.write(folder.resolve(FILE), "fit", pack(fit));
    }

    static Fit read(Path folder) {
        Path file = Files.isRegularFile(folder) ? folder : folder.resolve(FILE);
        if (!Files.isRegularFile(file)) {
            throw new BadInputException("There is no stored fit in " + folder + ": " + FILE
                    + " is missing. Give the folder of a calibration that has finished.");
        }
        return unpack(ArchiveFile.read(file, "fit", "Restore it from a copy, or calibrate again."));
    }

    static boolean isIn(Archive archive) {
        return archive.tables.containsKey("origin");
    }

    static Archive pack(Fit fit) {
        Draft found = fit.found();
        Table.Builder parameters = Table.builder("name", "value", "prior", "unit", "description", "source", "assumed");
        fit.parameters()
                .forEach(p -> parameters.row(
                        p.name(),
                        p.value(),
                        p.prior().orElse(null),
                        p.unit(),
                        p.description(),
                        p.source(),
                        p.isAssumed()));
        Table.Builder diagnostics = Table.builder("name", "value");
        found.diagnostics.forEach((name, value) -> diagnostics.row(name, value));
        Archive archive = new Archive()
                .put(
                        "origin",
                        Table.builder("library_version", "model", "seed", "method", "draws")
                                .row(
                                        fit.libraryVersion(),
                                        fit.origin().model(),
                                        "" + fit.seed(),
                                        fit.method(),
                                        fit.draws())
                                .build())
                .put("parameters", parameters.build())
                .put("targets", Targets.toTable(fit.targets()))
                .put("rejections", found.rejections.toTable())
                .put("diagnostics", diagnostics.build())
                .put("warnings", column(fit.warnings()))
                .put("sets", fit.sets().stream().map(ParameterSet::values).toList())
                .put("columns", column(List.copyOf(found.columns.keySet())));
        found.columns.forEach((name, cells) -> archive.put("column " + name, column(cells)));
        found.tables.forEach((name, table) -> archive.put(OWN_TABLE + name, table));
        fit.chains().ifPresent(chains -> {
            archive.put("chains", column(chains.names()));
            for (int chain = 0; chain < chains.count(); chain++) {
                archive.put("chain " + (chain + 1), chains.rows(chain));
            }
        });
        return archive;
    }

    static Fit unpack(Archive archive) {
        Table.Row origin = archive.table("origin").rows().get(0);
        Draft found = new Draft((long) origin.number("draws"), archive.tally("rejections"));
        List<Parameter> parameters = archive.table("parameters").rows().stream()
                .map(StoredFit::parameter)
                .toList();
        ParameterSet template =
                ParameterSet.of(parameters.stream().map(Parameter::name).toList(), new double[parameters.size()]);
        archive.rows("sets").forEach(values -> found.sets.add(template.withValues(values)));
        for (String name : texts(archive.table("columns"))) {
            archive.table("column " + name)
                    .rows()
                    .forEach(row -> found.note(name, Objects.requireNonNullElse(row.get(0), "")));
        }
        archive.table("diagnostics").rows().forEach(row -> found.diagnose(row.text("name"), row.number("value")));
        found.warnings.addAll(texts(archive.table("warnings")));
        archive.tables.forEach((name, table) -> {
            if (name.startsWith(OWN_TABLE)) {
                found.tables.put(name.substring(OWN_TABLE.length()), table);
            }
        });
        List<List<double[]>> chains = new ArrayList<>();
        while (archive.rows.containsKey("chain " + (chains.size() + 1))) {
            chains.add(archive.rows("chain " + (chains.size() + 1)));
        }
        found.chains = chains.isEmpty() ? null : Chains.of(texts(archive.table("chains")), chains);
        Table targets = archive.table("targets");
        return new Fit(
                new Fit.Origin(
                        origin.text("method"),
                        Long.parseLong(origin.text("seed")),
                        origin.text("model"),
                        origin.text("library_version")),
                parameters,
                targets.rows().isEmpty() ? List.of() : Targets.fromTable(targets),
                found);
    }

    private static Parameter parameter(Table.Row row) {
        Parameter parameter = Parameter.named(row.text("name"))
                .value(row.number("value"))
                .unit(row.text("unit"))
                .description(row.text("description"))
                .source(row.text("source"));
        parameter = row.has("prior") ? parameter.prior(Distribution.parse(row.text("prior"))) : parameter;
        return Boolean.parseBoolean(row.text("assumed")) ? parameter.assumed() : parameter;
    }

    private static Table column(List<?> cells) {
        Table.Builder table = Table.builder("value");
        cells.forEach(cell -> table.row(cell));
        return table.build();
    }

    private static List<String> texts(Table column) {
        return column.rows().stream().map(row -> row.text("value")).toList();
    }
}
