package io.github.hiv4j.guide;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.Csv;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.io.Tables;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.Dimension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** After a seeded edit of any kind of file, the result is the same, or an error, a note or the result names the edit. */
class EditedFilesTest {
    private static final List<Parameter> KNOWN = Stream.of("testing", "dropout", "contacts")
            .map(name -> Parameter.named(name).value(1))
            .toList();
    private static final Dimension SEX = Dimension.of("sex", "women", "men");
    private static final Dimension AGE = Dimension.of("age", "15-24", "25-49");
    private static final List<String> NEW_HEADINGS =
            List.of("Remarks", "extra", "lower 95%", "Max", "priors", "risk", "Total", "estimate", "year", "n");
    private static final List<String> NEW_CELLS = List.of("checked", "7", "0.01", "high", "uniform(1, 2)");

    /** In an added row of data, which the result may then show. */
    private static final String NEW_NUMBER = "0.777";

    record Kind(String name, String text, BiFunction<DataFile, Consumer<String>, String> read) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Kind> kinds() {
        String priors = "name|value|prior|lower|upper/testing|0.3|beta(2, 5)||/dropout|0.1||0.05|0.2/contacts|4|||";
        return Stream.of(
                new Kind("priors", priors, (file, notes) -> shown(Tables.of(ParameterTable.of(file.priors(KNOWN))))),
                new Kind("declarations", priors, (file, notes) -> shown(Tables.of(file.parameterTable()))),
                new Kind(
                        "values",
                        "name|value/testing|0.3/dropout|0.1",
                        (file, notes) -> shown(Tables.of(file.parameterSet(KNOWN)))),
                new Kind(
                        "sets",
                        "set|testing|dropout/A|0.3|0.1/B|0.4|0.2",
                        (file, notes) -> file.parameterSets(KNOWN).stream()
                                .map(set -> shown(Tables.of(set)))
                                .sorted()
                                .collect(Collectors.joining())),
                new Kind(
                        "targets",
                        "output|group|time|value|sd|weight/prevalence|women|2010|0.3|0.01|2/on_art|men|2015|0.6|0.05|0.5",
                        (file, notes) -> shown(Targets.toTable(Targets.fromTable(file.targetTable(List.of()), notes)))),
                new Kind(
                        "long population",
                        "sex|age|population/women|15-24|10/women|25-49|20/men|15-24|30/men|25-49|40",
                        (file, notes) -> shown(file.population(SEX, AGE))),
                new Kind(
                        "wide population",
                        "age|women|men/15-24|10|30/25-49|20|40",
                        (file, notes) -> shown(file.population(SEX, AGE))),
                new Kind(
                        "matrix",
                        "age|15-24|25-49/15-24|0.7|0.3/25-49|0.2|0.8",
                        (file, notes) -> shown(Tables.of(file.matrix(AGE.levels())))),
                new Kind(
                        "long indicator",
                        "place|year|value|lower|upper/Arland|2010|50|40|70/Arland|2011|60|55|65",
                        (file, notes) -> shown(file.indicator().toTargets("x"))),
                new Kind(
                        "wide indicator",
                        "place|2010|2010_lower|2010_upper|2011/Arland|50|40|70|60/Borland|5|4|7|6",
                        (file, notes) -> shown(file.indicator().toTable())),
                new Kind(
                        "strata by year",
                        "year|sex|15-19|20-24|25-49/2000|women|1|2|3/2000|men|4|5|6/2010|women|7|8|9/2010|men|10|11|12",
                        (file, notes) -> shown(file.indicator().toCounts(SEX, AGE))));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void nothingChangesInSilence(Kind kind, @TempDir Path folder) throws IOException {
        Path path = folder.resolve("input.csv");
        List<String> notes = new ArrayList<>();
        String before = kind.read.apply(write(path, cells(kind)).onNote(notes::add), notes::add);
        assertThat(notes).isEmpty();
        Random random = new Random(1);
        List<String> silent = new ArrayList<>();
        int same = 0;
        for (int i = 0; i < 300; i++) {
            List<List<String>> rows = cells(kind);
            String edit = edit(rows, random);
            notes.clear();
            try {
                String after = kind.read.apply(write(path, rows).onNote(notes::add), notes::add);
                same += after.equals(before) ? 1 : 0;
                if (!after.equals(before)
                        && !(after + notes).contains(edit)
                        && !(edit.equals("other") && after.contains(NEW_NUMBER))) {
                    silent.add(rows + " gave " + after + notes);
                }
            } catch (BadInputException refused) {
                assertThat(refused.getMessage()).containsAnyOf("input.csv", "The targets");
            }
        }
        assertThat(silent.stream().distinct()).isEmpty();
        assertThat(same).as("edits that were harmless").isGreaterThan(50);
    }

    /** Makes one edit, and gives the text that would name it. */
    private static String edit(List<List<String>> rows, Random random) {
        List<String> header = rows.get(0);
        int column = random.nextInt(header.size());
        int row = 1 + random.nextInt(rows.size() - 1);
        switch (random.nextInt(6)) {
            case 0 -> {
                String heading = NEW_HEADINGS.get(random.nextInt(NEW_HEADINGS.size()));
                String cell = NEW_CELLS.get(random.nextInt(NEW_CELLS.size()));
                int at = random.nextInt(header.size() + 1);
                rows.forEach(cells -> cells.add(at, cell));
                header.set(at, heading);
                return heading;
            }
            case 1 -> {
                header.set(column, renamed(header.get(column), random));
                return header.get(column);
            }
            case 2 -> {
                int to = random.nextInt(header.size());
                rows.forEach(cells -> cells.add(to, cells.remove(column)));
                return "no note can excuse a moved column";
            }
            case 3 -> {
                int to = random.nextInt(rows.size());
                rows.add(to, rows.remove(row));
                return "'" + (to + 1) + ": ";
            }
            case 4 -> {
                rows.get(row).set(0, renamed(rows.get(row).get(0), random));
                return rows.get(row).get(0);
            }
            default -> {
                List<String> added =
                        new ArrayList<>(random.nextBoolean() ? rows.get(row) : Collections.nCopies(header.size(), ""));
                added.set(
                        0,
                        List.of("Total", "Source: our survey", "# old", "other").get(random.nextInt(4)));
                added.set(added.size() - 1, added.get(1).isEmpty() ? "" : NEW_NUMBER);
                rows.add(random.nextInt(rows.size() + 1), added);
                return added.get(0);
            }
        }
    }

    private static String renamed(String name, Random random) {
        return switch (random.nextInt(4)) {
            case 0 -> name + "s";
            case 1 -> name + " (new)";
            case 2 -> name.charAt(0) + "x" + name.substring(1);
            default -> "thing";
        };
    }

    private static List<List<String>> cells(Kind kind) {
        return Stream.of(kind.text.split("/", -1))
                .<List<String>>map(row -> new ArrayList<>(List.of(row.split("\\|", -1))))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static DataFile write(Path path, List<List<String>> rows) throws IOException {
        return DataFile.of(Files.write(
                path,
                rows.stream().map(row -> '"' + String.join("\",\"", row) + '"').toList()));
    }

    private static String shown(Table table) {
        return Csv.text(table).lines().sorted().collect(Collectors.joining(" "));
    }

    private static String shown(Expression array) {
        return Arrays.toString(array.valuesAt(2005, ParameterSet.defaults()));
    }
}
