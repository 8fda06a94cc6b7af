package io.github.hiv4j.io.internal.indicator;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Limits;
import io.github.hiv4j.io.internal.grid.Line;
import io.github.hiv4j.io.internal.grid.Numeral;
import io.github.hiv4j.io.internal.table.NumberReader;
import io.github.hiv4j.io.internal.table.TableReader;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the tables that agencies publish. A cell that cannot be read is a fault only of its own estimate. */
public final class IndicatorReader {
    private final TableReader file;
    private final Line header;
    private final int named;
    private final int width;
    private final NumberReader numbers;
    private final List<String> faults = new ArrayList<>();
    private final List<String> footnoted = new ArrayList<>();
    private boolean percent;

    private IndicatorReader(TableReader file, HeaderRows rows) {
        this.file = file;
        header = file.grid().lines().get(rows.bottom());
        named = rows.headings().size();
        width = Math.max(named, file.widthAllowedBy(header));
        numbers = file.numberReader(width);
    }

    public static PublishedTable read(TableReader file, @Nullable String chosen, @Nullable Dimension across) {
        HeaderRows rows = HeaderRows.find(file, chosen);
        List<Line> body = file.body(rows.top(), rows.bottom(), IndicatorReader::isDefinition);
        IndicatorReader reader = new IndicatorReader(file, rows);
        Limits.checkCells(file.grid().place(), (long) reader.width * body.size());
        return reader.read(body, new ColumnChoice(file.grid().place(), rows, reader.width, body, chosen, across));
    }

    /** Whether a sheet has this indicator. */
    public static boolean has(Grid grid, String chosen) {
        return HeaderRows.has(grid, chosen);
    }

    /** A term and its meaning, or a citation, as at the foot of a DHS table. */
    private static boolean isDefinition(Line line) {
        List<String> cells = line.cells().stream()
                .filter(Objects::nonNull)
                .map(Object::toString)
                .toList();
        return cells.size() <= 2
                && cells.stream().allMatch(cell -> Character.isLetter(cell.charAt(0)) || cell.split(" ", 7).length > 6)
                && cells.get(cells.size() - 1).split(" ", 4).length > 3;
    }

    private PublishedTable read(List<Line> body, ColumnChoice choice) {
        Map<Boolean, List<ColumnHeading>> others = choice.others();
        List<ColumnHeading> labels = others.getOrDefault(true, List.of());
        List<String> names =
                new ArrayList<>(labels.stream().map(ColumnHeading::text).toList());
        names.addAll(choice.namesAbove());
        List<String> taken = new ArrayList<>(Collections.nCopies(width, ""));
        ColumnHeading years = choice.year();
        Stream.concat(labels.stream(), Stream.ofNullable(years))
                .forEach(label -> taken.set(label.column(), label.text()));
        file.refuseRepeats(header, taken);
        learn(body, choice);
        List<PublishedValue> values = new ArrayList<>();
        for (Line line : body) {
            read(line, labels, choice, values);
        }
        ColumnHeading first =
                Objects.requireNonNull(choice.estimates().get(0).parts().get("value"));
        String measure = String.join(" ", first.names()) + (percent ? " %" : "");
        PublishedTable table = new PublishedTable(file.grid().place(), names, measure, values, file.notes());
        List<String> unread = values.stream()
                .flatMap(value -> value.faults().stream())
                .distinct()
                .toList();
        if (values.stream().noneMatch(value -> value.faults().isEmpty())) {
            table.checked();
        } else if (!unread.isEmpty()) {
            file.notes()
                    .accept(unread.get(0) + " That row"
                            + (unread.size() > 1 ? ", like those of " + (unread.size() - 1) + " more such cells," : "")
                            + " is refused only if it is chosen.");
        }
        if (choice.estimates().stream()
                .anyMatch(columns ->
                        columns.parts().containsKey("lower") != columns.parts().containsKey("upper"))) {
            table.note("Only one end of an interval has a column. Call the other 'lower' or 'upper' too"
                    + (labels.isEmpty() ? "." : ", if it is among " + Labels.some(names) + "."));
        }
        if (!footnoted.isEmpty()) {
            table.note("Figures with a footnote mark are read without it: " + Labels.some(footnoted) + ".");
        }
        file.noteUnused(others.getOrDefault(false, List.of()).stream()
                .filter(h -> body.stream().anyMatch(line -> line.get(h.column()) != null))
                .map(ColumnHeading::text)
                .toList());
        return table;
    }

    private void learn(List<Line> body, ColumnChoice choice) {
        Set<Integer> intervals = choice.estimates().stream()
                .flatMap(columns -> Stream.ofNullable(columns.parts().get("interval")))
                .map(ColumnHeading::column)
                .collect(Collectors.toSet());
        for (Line line : body) {
            for (int column = 0; column < width && line.end() <= width; column++) {
                if (line.get(column) instanceof String text) {
                    FigureCell cell = intervals.contains(column) ? FigureCell.ofInterval(text) : FigureCell.of(text);
                    numbers.learn(column, cell.value());
                    numbers.learn(column, cell.lower());
                    numbers.learn(column, cell.upper());
                }
            }
        }
    }

    private void read(Line line, List<ColumnHeading> labels, ColumnChoice choice, List<PublishedValue> values) {
        String origin = file.grid().placeOf(line);
        Map<String, String> row = labels.stream()
                .collect(Collectors.toUnmodifiableMap(ColumnHeading::text, h -> label(line, h.column())));
        faults.clear();
        boolean shifted = line.end() > width || hasSplitNumber(line, choice);
        if (shifted) {
            faults.add(file.withoutHeading(line));
        }
        List<String> cells =
                shifted ? IntStream.range(0, line.end()).mapToObj(line::text).toList() : List.of();
        ColumnHeading years = choice.year();
        OptionalDouble year = years == null ? OptionalDouble.empty() : OptionalDouble.of(year(line, years));
        int ofRow = faults.size();
        for (EstimateColumns columns : choice.estimates()) {
            faults.subList(ofRow, faults.size()).clear();
            @Nullable Object[] figures = new Object[4];
            for (String part : List.of("value", "interval", "lower", "upper", "sd")) {
                ColumnHeading heading = columns.parts().get(part);
                if (heading != null && line.get(heading.column()) != null) {
                    read(line, heading, figures);
                }
            }
            values.add(new PublishedValue(
                    row,
                    columns.labels(),
                    columns.year().isPresent() ? columns.year() : year,
                    figures[0],
                    figures[1],
                    figures[2],
                    figures[3],
                    origin,
                    List.copyOf(faults),
                    cells));
        }
    }

    /** Whether digits without a heading follow a whole number, as when 0,5 is typed without quotes. */
    private boolean hasSplitNumber(Line line, ColumnChoice choice) {
        return file.grid().delimiter() == ','
                && line.end() > named
                && (line.text(named - 1) + "," + line.text(named)).matches("-?\\d+,\\d+")
                && named == header.end()
                && choice.estimates().stream()
                        .anyMatch(columns ->
                                Objects.requireNonNull(columns.parts().get("value"))
                                                .column()
                                        == named - 1);
    }

    /** Fills the value, the two ends and the standard error with what a cell has. An interval in the value's cell wins. */
    private void read(Line line, ColumnHeading heading, @Nullable Object[] figures) {
        int at = List.of("value", "lower", "upper", "sd").indexOf(heading.part());
        Object cell = file.grid().number(line, heading.column());
        if (at > 0 && figures[at] != null) {
            return;
        }
        if (cell instanceof Double number && at >= 0 && Double.isFinite(number)) {
            figures[at] = number;
            return;
        }
        String text = String.valueOf(cell);
        FigureCell parts = at < 0 ? FigureCell.ofInterval(text) : FigureCell.of(text);
        if (at < 0 ? !parts.value().isEmpty() : at > 0 && !parts.lower().isEmpty()) {
            fault(
                    line,
                    heading,
                    " has '" + text + "'. Give " + (at < 0 ? "an interval, such as 3.1-4.5." : "one number."));
            return;
        }
        if (at >= 0) {
            figures[at] = figure(line, heading, parts.value());
        }
        if (!parts.lower().isEmpty() && figures[1] == null) {
            figures[1] = figure(line, heading, parts.lower());
            figures[2] = figure(line, heading, parts.upper());
        }
        percent |= parts.value().endsWith("%");
        if (!parts.value().isEmpty() && !Labels.withoutFootnoteMark(text).equals(text)) {
            footnoted.add(text + " in row " + line.number());
        }
    }

    private @Nullable Object figure(Line line, ColumnHeading heading, String text) {
        try {
            Object read = text.isEmpty() ? null : numbers.read(heading.column(), text);
            Numeral bound = read instanceof String words ? Numeral.ofBound(words) : null;
            if (read == null
                    || Double.isFinite(
                            read instanceof Double number ? number : bound == null ? Double.NaN : bound.withPoint())) {
                return read;
            }
            fault(line, heading, " has '" + text + "'. Give a number, a bound such as <200, or a blank.");
        } catch (BadInputException ambiguous) {
            fault(line, heading, ": " + ambiguous.getMessage());
        }
        return Double.NaN;
    }

    private double year(Line line, ColumnHeading heading) {
        String text = label(line, heading.column());
        double year = ColumnHeading.year(text);
        Numeral numeral = Double.isNaN(year) ? Numeral.of(text) : null;
        year = numeral == null ? year : numeral.withPoint();
        if (!Double.isFinite(year)) {
            fault(line, heading, " has '" + text + "'. Give a year, such as 2020.");
            return Double.NaN;
        }
        return year;
    }

    /** A label that is a number is written plainly, so that 2,020 and 2020.0 are one. */
    private String label(Line line, int column) {
        try {
            Object read = line.get(column) instanceof String text ? numbers.read(column, text) : line.get(column);
            return read instanceof Double number ? Numeral.format(number) : read == null ? "" : read.toString();
        } catch (BadInputException ambiguous) {
            return line.text(column);
        }
    }

    private void fault(Line line, ColumnHeading heading, String what) {
        faults.add(file.grid().placeOf(line) + ", column '" + heading.text() + "'" + what);
    }
}
