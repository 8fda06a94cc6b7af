package io.github.hiv4j.spectrum;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.spectrum.internal.Range;
import io.github.hiv4j.spectrum.internal.TaggedTable;
import io.github.hiv4j.spectrum.internal.TaggedTable.Block;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A .DP member while it is read: its years, its blocks as series, and the inputs and warnings found so far. */
final class ProjectionTable {
    final int firstYear;
    final Dimension years;
    final Map<SpectrumInput, LabelledArray> inputs = new EnumMap<>(SpectrumInput.class);
    final List<Warning> warnings = new ArrayList<>();
    private final TaggedTable table;

    ProjectionTable(byte[] bytes) {
        table = new TaggedTable(".DP", bytes);
        for (String old : List.of("<FirstYear MV>", "<General5>", "<General 3>")) {
            if (table.has(old) && !table.has("<FirstYear MV2>")) {
                throw new BadInputException("It is from a version of Spectrum before 2017, which is not supported: the"
                        + " .DP has " + old + " and no <FirstYear MV2>. Open and save it in a newer Spectrum.");
            }
        }
        table.requireWhole();
        firstYear = (int) get("<FirstYear MV2>").number(2, Range.whole(1900, 2100));
        int finalYear = (int) get("<FinalYear MV2>").number(2, Range.whole(firstYear + 1, firstYear + 200));
        years = Dimension.of(
                SpectrumStrata.YEAR,
                IntStream.rangeClosed(firstYear, finalYear)
                        .mapToObj(Integer::toString)
                        .toList());
    }

    /** The block of the first of these tags that is present. One must be. */
    Block get(String... tags) {
        return table.get(tags);
    }

    boolean has(String tag) {
        return table.has(tag);
    }

    /** A block that has a default. Warns if the default stands in for a layout that cannot be read. */
    Optional<Block> find(String... tags) {
        Optional<Block> found = table.find(tags);
        Set<String> others = found.isPresent() ? Set.of() : table.otherLayouts(tags[0]);
        if (!others.isEmpty()) {
            warn(
                    "a block has an unknown layout",
                    "The .DP has " + String.join(", ", others) + " in place of " + tags[0]
                            + ". Its layout is not supported, so the default is used.");
        }
        return found;
    }

    double number(String tag, Range range, double absent) {
        return find(tag).map(block -> block.number(2, range)).orElse(absent);
    }

    double[] series(Block block, int offset, Range range) {
        return block.numbers(offset, years.size(), range);
    }

    double[] series(String tag, int offset, Range range, double absent) {
        return find(tag).map(block -> series(block, offset, range)).orElseGet(() -> constant(absent));
    }

    double[] constant(double value) {
        double[] series = new double[years.size()];
        Arrays.fill(series, value);
        return series;
    }

    /** Series by sex and row. */
    double[][][] bySex(Block block, int males, int females, int rows, Range range) {
        return new double[][][] {
            block.rows(males, rows, years.size(), range), block.rows(females, rows, years.size(), range)
        };
    }

    void put(SpectrumInput input, ToDoubleFunction<int[]> entry, Dimension... dimensions) {
        inputs.put(input, LabelledArray.tabulate(List.of(dimensions), entry));
    }

    LabelledArray input(SpectrumInput input) {
        return Objects.requireNonNull(inputs.get(input));
    }

    void warn(String cause, String detail) {
        Warning warning = new Warning(cause, detail);
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    /** One year's values from a series for each row. */
    static double[] column(double[][] rows, int year) {
        return Arrays.stream(rows).mapToDouble(row -> row[year]).toArray();
    }

    static double ratio(double part, double whole) {
        return whole == 0 ? 0 : part / whole;
    }
}
