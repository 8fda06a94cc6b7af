package io.github.hiv4j.spectrum;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.spectrum.StoredResults.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The adult model's projection of a file's incidence, beside the results that Spectrum stored in that file. */
public final class SpectrumComparison {
    private static final List<String> GROUPS = List.of("all", "male", "female", "15-49", "male/15-49", "female/15-49");

    /** Smaller values than this share of their series' peak are mostly rounding. */
    private static final double NEGLIGIBLE = 0.01;

    /** Population and infections follow from the inputs alone, and so does all else before ART. */
    private static final double TOLERANCE = 0.005;

    /** Spectrum shares out ART in ways that are not published. Beyond this, users should know. */
    private static final double TOLERANCE_WITH_ART = 0.05;

    private record Pair(Quantity quantity, String group, int year, double spectrum, double ours, boolean counts) {
        double difference() {
            return ours / spectrum - 1;
        }
    }

    private final SpectrumFile file;
    private final List<Pair> pairs = new ArrayList<>();

    private SpectrumComparison(SpectrumFile file, Results results) {
        this.file = file;
        for (Quantity quantity : Quantity.values()) {
            for (String group : GROUPS) {
                String sex = group.equals("15-49") ? "all" : group.replace("/15-49", "");
                double[] stored = IntStream.rangeClosed(file.firstYear(), file.finalYear())
                        .mapToDouble(year ->
                                file.storedResults().total(quantity, sex, 15, group.endsWith("49") ? 49 : 80, year))
                        .toArray();
                double[] ours = IntStream.rangeClosed(file.firstYear(), file.finalYear())
                        .mapToDouble(year -> results.value(quantity.output(), group, year))
                        .toArray();
                double peak = Arrays.stream(stored).max().orElseThrow();
                for (int i = 0; i < stored.length; i++) {
                    boolean counts = peak > 0 ? stored[i] > NEGLIGIBLE * peak : ours[i] >= 1;
                    pairs.add(new Pair(quantity, group, file.firstYear() + i, stored[i], ours[i], counts));
                }
            }
        }
    }

    /** Compares one run of {@code AdultModel.of(file).simulation()}, with its usual outputs and groups. */
    public static SpectrumComparison of(SpectrumFile file, Results results) {
        results.runs().get(0).failure().ifPresent(failure -> {
            throw new BadInputException(
                    "The projection of '" + file + "' failed (" + failure.cause() + "). " + failure.detail());
        });
        return new SpectrumComparison(file, results);
    }

    /**
     * Every value: {@code output,group,year,spectrum,ours,difference}. The difference is a share of Spectrum's value,
     * and is blank where that is under 1% of its peak.
     */
    public Table toTable() {
        Table.Builder table = Table.builder("output", "group", "year", "spectrum", "ours", "difference");
        pairs.forEach(p -> table.row(
                p.quantity.output(),
                p.group,
                p.year,
                p.spectrum,
                p.ours,
                p.counts && p.spectrum > 0 ? p.difference() : null));
        return table.build();
    }

    /**
     * Each output's largest difference, over years, sexes and ages 15-49 and 15+, before ART and then in all years:
     * {@code output,years,difference_percent,group,year,tolerance_percent,agrees}. The tolerance is 0.5%, or 5% for what
     * depends on who gets ART. Beyond it, {@code agrees} is {@code no}; but for deaths and people on ART once ART has
     * begun it is {@code known limit}, since no open program matches Spectrum there in every file.
     */
    public Table summary() {
        Table.Builder table =
                Table.builder("output", "years", "difference_percent", "group", "year", "tolerance_percent", "agrees");
        for (Quantity quantity : Quantity.values()) {
            for (boolean beforeArt : new boolean[] {true, false}) {
                int end = beforeArt ? file.firstArtYear().orElse(Integer.MAX_VALUE) : Integer.MAX_VALUE;
                boolean exact = beforeArt || quantity == Quantity.POPULATION || quantity == Quantity.NEW_INFECTIONS;
                double tolerance = exact ? TOLERANCE : TOLERANCE_WITH_ART;
                String miss = exact || quantity == Quantity.PLHIV ? "no" : "known limit";
                pairs.stream()
                        .filter(p -> p.quantity == quantity && p.counts && p.year < end)
                        .max(Comparator.comparingDouble(p -> Math.abs(p.difference())))
                        .ifPresent(p -> table.row(
                                quantity.output(),
                                beforeArt ? "before ART" : "all",
                                p.spectrum > 0 ? Math.rint(1e5 * p.difference()) / 1e3 : "Spectrum has none",
                                p.group,
                                p.year,
                                100 * tolerance,
                                Math.abs(p.difference()) <= tolerance ? "yes" : miss));
            }
        }
        return table.build();
    }

    /** Whether no row of the {@link #summary()} says {@code no}. */
    public boolean agrees() {
        return summary().rows().stream().noneMatch(row -> row.text("agrees").equals("no"));
    }

    /** A sentence that names the outputs beyond their tolerance, if there are any. */
    public List<String> warnings() {
        Map<String, String> misses = new LinkedHashMap<>();
        summary().rows().stream()
                .filter(row -> !row.text("agrees").equals("yes"))
                .forEach(row -> misses.put(
                        row.text("output"),
                        row.text("output")
                                + (row.get(2) instanceof Double percent
                                        ? String.format(Locale.ROOT, " by %+.1f%%", percent)
                                        : ", of which Spectrum stored none")
                                + " (" + row.text("group") + ", " + row.text("year") + ")"));
        return misses.isEmpty()
                ? List.of()
                : List.of("With the file's incidence, this model differs from Spectrum's stored results. At worst: "
                        + String.join("; ", misses.values())
                        + (agrees()
                                ? ". That is a known limit where ART is given as a percentage or exceeds those eligible."
                                : ". The file may use a feature that is ignored here, or its inputs may have changed"
                                        + " since Spectrum last ran it."));
    }
}
