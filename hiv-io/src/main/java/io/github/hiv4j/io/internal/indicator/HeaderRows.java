package io.github.hiv4j.io.internal.indicator;

import io.github.hiv4j.input.Headings;
import io.github.hiv4j.io.internal.grid.AgeBand;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Line;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.io.internal.table.TableFinder;
import io.github.hiv4j.io.internal.table.TableReader;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A header of one row, or of tiers such as years over indicators.
 *
 * @param top the position of its first line
 * @param bottom the position of its last line
 * @param headings what stands above each column, from the top down. An upper heading reaches right as far as the next
 */
record HeaderRows(int top, int bottom, List<List<String>> headings) {
    private static final int SEARCHED = 100;
    private static final int MOST_TIERS = 4;

    static HeaderRows find(TableReader file, @Nullable String chosen) {
        List<Line> lines = file.grid().lines();
        int top = start(file, chosen);
        int bottom = top;
        while (bottom - top + 1 < MOST_TIERS && isLowerTier(lines, bottom + 1)) {
            bottom++;
        }
        while (top > 0
                && bottom - top + 1 < MOST_TIERS
                && isUpperTier(file, top, top < bottom || names(lines.get(top - 1), chosen))) {
            top--;
        }
        List<Line> tiers = lines.subList(top, bottom + 1);
        int width = tiers.stream().mapToInt(Line::end).max().orElseThrow();
        List<List<String>> headings = new ArrayList<>();
        String[] above = new String[tiers.size()];
        for (int column = 0; column < width; column++) {
            Set<String> parts = new LinkedHashSet<>();
            boolean begun = false;
            for (int tier = 0; tier < above.length; tier++) {
                String text = tiers.get(tier).text(column);
                begun |= !text.isEmpty() || column == 0 || tier == above.length - 1;
                above[tier] = begun ? text : above[tier];
                parts.add(above[tier]);
            }
            int at = column;
            parts.removeIf(part -> part.isEmpty() || tiers.stream().allMatch(tier -> tier.get(at) == null));
            headings.add(List.copyOf(parts));
        }
        return new HeaderRows(top, bottom, headings);
    }

    /** Whether a sheet has a heading of this name. */
    static boolean has(Grid grid, String chosen) {
        return grid.lines().stream().limit(SEARCHED).anyMatch(line -> names(line, chosen));
    }

    private static boolean names(Line line, @Nullable String chosen) {
        return chosen != null
                && IntStream.range(0, line.end()).anyMatch(i -> ColumnHeading.isCalled(line.text(i), chosen));
    }

    private static int start(TableReader file, @Nullable String chosen) {
        List<Line> lines = file.grid().lines();
        int usual = file.header(Columns.ANY);
        for (int i = 0; i < Math.min(lines.size(), SEARCHED) && !file.isHeaderGiven(); i++) {
            Line line = lines.get(i);
            if (line.filled() > 1 && names(line, chosen) && TableFinder.couldBeHeader(line)) {
                return i;
            }
            // Single years of age make a header look like data.
            boolean ages = line.filled() > 3
                    && line.cells().stream()
                            .anyMatch(cell -> cell instanceof String text
                                    && Headings.meaning(text).equals("time"))
                    && AgeBand.of(line.text(line.end() - 1)) != null
                    && AgeBand.of(line.text(line.end() - 2)) != null;
            if (ages && i <= usual + MOST_TIERS) {
                return i;
            }
        }
        return usual;
    }

    /** Words or repeated years above columns of numbers, under a line that could not head those columns alone. */
    private static boolean isLowerTier(List<Line> lines, int at) {
        if (at + 1 >= lines.size() || !TableFinder.couldBeHeader(lines.get(at))) {
            return false;
        }
        Line upper = lines.get(at - 1);
        Line line = lines.get(at);
        List<Line> below = lines.subList(at + 1, Math.min(lines.size(), at + 1 + SEARCHED));
        List<Integer> overNumbers = IntStream.range(0, line.end())
                .filter(i -> !FigureCell.of(line.text(i)).value().isEmpty())
                .filter(i -> below.stream()
                        .anyMatch(row ->
                                TableFinder.isNumber(FigureCell.of(row.text(i)).value())))
                .boxed()
                .toList();
        List<String> own = overNumbers.stream().map(line::text).toList();
        List<String> uppers = overNumbers.stream().map(upper::text).toList();
        boolean repeats = Set.copyOf(own).size() < own.size();
        boolean words = own.stream()
                        .filter(text ->
                                !TableFinder.isNumber(FigureCell.of(text).value()))
                        .count()
                > 1;
        boolean incomplete = uppers.contains("") || Set.copyOf(uppers).size() < uppers.size();
        return words ? incomplete || upper.start() > line.start() : repeats && incomplete;
    }

    /** Headings that leave the labels' columns clear, or head only those. A title does neither, or stands alone. */
    private static boolean isUpperTier(TableReader file, int under, boolean expected) {
        Line line = file.grid().lines().get(under - 1);
        Line below = file.grid().lines().get(under);
        List<Object> cells = below.cells().stream().filter(Objects::nonNull).toList();
        boolean repeats = Set.copyOf(cells).size() < cells.size();
        boolean needed = expected || repeats;
        boolean over = line.end() > below.start() && line.end() <= below.end() + 1;
        boolean clear;
        if (line.start() == below.start()) {
            // A label's heading may be merged over both rows.
            clear = line.start() > 0
                    ? needed
                    : line.filled() > 1 && line.text(0).equals(below.text(0));
        } else {
            clear = line.start() > below.start()
                    || (line.filled() > 1 && (repeats || line.number() + 1 == below.number()));
        }
        return over
                && clear
                && TableFinder.couldBeHeader(line)
                && !TableFinder.isNote(line)
                && (needed || (line.filled() > 1 && !file.isHeaderGiven()));
    }
}
