package io.github.hiv4j.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.LabelledMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

class RoundTripTest {
    private static final Arbitrary<Double> NUMBERS = Arbitraries.oneOf(
            Arbitraries.longs()
                    .map(bits -> Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L))
                    .filter(x -> Double.isFinite(x) && x != 0),
            Arbitraries.integers().between(-99_999, 99_999).map(n -> n / 1000.0),
            Arbitraries.integers().map(Integer::doubleValue));
    private static final Arbitrary<String> WORDS = Arbitraries.of(
                    "a",
                    "=",
                    "+",
                    "-",
                    "@",
                    "'",
                    "\"",
                    ",",
                    ";",
                    "|",
                    "\t",
                    "\n",
                    " ",
                    "\u00e9",
                    "<b>&",
                    "_x0041_",
                    "\uD83D\uDE00",
                    "1")
            .list()
            .ofMaxSize(6)
            .map(parts -> (String.join("", parts) + "z").strip());

    @Provide
    Arbitrary<Table> tables() {
        return Combinators.combine(WORDS, NUMBERS.injectNull(0.2), WORDS.injectNull(0.2))
                .as((label, number, note) -> new Object[] {label, number, note})
                .list()
                .ofMaxSize(6)
                .map(rows -> {
                    Table.Builder table = Table.builder("label", "number", "note, if any");
                    rows.forEach(table::row);
                    return table.build();
                });
    }

    @Provide
    Arbitrary<List<Parameter>> parameters() {
        return Combinators.combine(WORDS, NUMBERS, WORDS, Arbitraries.integers().between(0, 3))
                .as((name, value, source, kind) -> {
                    Parameter parameter =
                            Parameter.named(name).value(value).source(source).unit("1.10");
                    return switch (kind) {
                        case 0 -> parameter.prior(Distribution.normal(1.234, 2).truncated(0, 9));
                        case 1 -> parameter.validBetween(value, Double.POSITIVE_INFINITY);
                        case 2 -> parameter.assumed();
                        default -> parameter;
                    };
                })
                .list()
                .uniqueElements(Parameter::name)
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<List<Double>> entries() {
        return NUMBERS.list().ofSize(4);
    }

    @Property(tries = 80, seed = "1")
    void tablesComeBack(@ForAll("tables") Table table) throws IOException {
        throughEachWriter(table, file -> assertThat(Scratch.shown(file.table())).isEqualTo(Scratch.shown(table)));
    }

    @Property(tries = 80, seed = "2")
    void anotherParserSeesTheSameCells(@ForAll("tables") Table table) throws IOException {
        List<CSVRecord> records =
                CSVParser.parse(Csv.text(table), CSVFormat.RFC4180).getRecords();
        assertThat(records).hasSize(table.rows().size() + 1);
        for (int i = 0; i < table.rows().size(); i++) {
            String label = table.rows().get(i).text("label");
            String number = records.get(i + 1).get(1);
            assertThat(records.get(i + 1).get(0)).isIn(label, "'" + label).doesNotMatch("(?s)[=+@-].*");
            assertThat(number.isEmpty() ? null : Double.valueOf(number))
                    .isEqualTo(table.rows().get(i).get(1));
        }
    }

    @Property(tries = 30, seed = "3")
    void parametersComeBack(@ForAll("parameters") List<Parameter> parameters) throws IOException {
        ParameterSet set =
                ParameterSet.of(parameters.stream().collect(Collectors.toMap(Parameter::name, Parameter::value)));
        throughEachWriter(
                Tables.of(ParameterTable.of(parameters)),
                file -> assertThat(file.parameterTable().all()).isEqualTo(parameters));
        throughEachWriter(
                Tables.of(set),
                file -> assertThat(file.parameterSet(parameters)).isEqualTo(set));
    }

    @Property(tries = 20, seed = "4")
    void matricesAndChainsComeBack(@ForAll("entries") List<Double> x) throws IOException {
        List<String> names = List.of("low", "15-24");
        double[][] values = {{x.get(0), x.get(1)}, {x.get(2), x.get(3)}};
        LabelledMatrix matrix = LabelledMatrix.of(names, values);
        throughEachWriter(Tables.of(matrix), file -> assertThat(file.matrix()).isEqualTo(matrix));
        List<ParameterSet> chain =
                Stream.of(values).map(set -> ParameterSet.of(names, set)).toList();
        List<Parameter> known = names.stream().map(Parameter::named).toList();
        Table draws = Table.builder(".chain", ".iteration", ".draw", names.get(0), names.get(1))
                .row(1, 1, 1, x.get(0), x.get(1))
                .row(1, 2, 2, x.get(2), x.get(3))
                .build();
        throughEachWriter(draws, file -> assertThat(file.parameterSets(known)).isEqualTo(chain));
    }

    private static void throughEachWriter(Table table, Consumer<DataFile> check) throws IOException {
        Path path = Files.createTempFile("round-trip", "");
        try {
            Csv.write(table, path);
            check.accept(DataFile.of(path));
            Excel.of("one", table).write(path);
            check.accept(DataFile.of(path));
        } finally {
            Files.delete(path);
        }
    }
}
