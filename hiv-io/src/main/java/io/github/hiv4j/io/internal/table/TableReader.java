package io.github.hiv4j.io.internal.table;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Headings;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Limits;
import io.github.hiv4j.io.internal.grid.Line;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes a table of a grid: finds its header, drops its titles and notes, and reads its numbers. */
public final class TableReader {
    private static final Set<String> LABELS =
            Set.of("time", "age", "sex", "level", "group", "fips", "month", "quarter");

    private final Grid grid;
    private final @Nullable Character decimalMark;
    private final int headerRow;
    private final Consumer<String> notes;
    private final List<Line> skipped = new ArrayList<>();

    /** A header row of 0 is to be found. */
    public TableReader(Grid grid, @Nullable Character decimalMark, int headerRow, Consumer<String> notes) {
        if (grid.lines().isEmpty()) {
            throw new BadInputException(grid.place() + " is empty. Give a header and a row for each value.");
        }
        this.grid = grid;
        this.decimalMark = decimalMark;
        this.headerRow = headerRow;
        this.notes = notes;
    }

    public Grid grid() {
        return grid;
    }

    public Consumer<String> notes() {
        return notes;
    }

    public boolean isHeaderGiven() {
        return headerRow > 0;
    }

    public NumberReader numberReader(int width) {
        return new NumberReader(width, grid.delimiter(), decimalMark);
    }

    /** Whether some line is a header with these columns. */
    public boolean has(Columns wanted) {
        return wanted.areIn(grid.lines().get(header(wanted)));
    }

    public Table read(Columns wanted) {
        int at = header(wanted);
        Line header = grid.lines().get(at);
        List<String> names = wanted.names(header);
        Faults faults = new Faults();
        for (String name : wanted.required()) {
            if (!names.contains(name)) {
                faults.add(grid.placeOf(header) + ": " + Problems.unknown("column", name, names) + " The header needs "
                        + String.join(", ", wanted.required()) + ".");
            }
        }
        faults.throwIfAny();
        refuseRepeats(header, names);
        List<Line> body = body(at, at, null);
        // Remarks need no heading. A number without one may be half of 0,5.
        int width = widthAllowedBy(header);
        while (names.size() < width && !hasNumber(body, names.size())) {
            names.add("");
        }
        return read(names, body, wanted);
    }

    /** The heading as typed of a column that the reader knows by this name, or the empty text. */
    public String heading(Columns wanted, String name) {
        Line header = grid.lines().get(header(wanted));
        int at = wanted.names(header).indexOf(name);
        return at < 0 ? "" : header.text(at);
    }

    /** How many columns the rows may have: in a workbook any, and in text as many as the header has delimiters for. */
    public int widthAllowedBy(Line header) {
        int widest = 0;
        for (Line line : grid.lines()) {
            widest = Math.max(widest, line.end());
        }
        return grid.delimiter() == Grid.WORKBOOK
                ? widest
                : Math.min(widest, header.cells().size());
    }

    public void refuseRepeats(Line header, List<String> names) {
        Faults faults = new Faults();
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).isEmpty() && !seen.add(names.get(i))) {
                faults.add(grid.placeOf(header) + ", column " + Grid.letters(i) + " is the second column called '"
                        + names.get(i) + "'. Rename or remove one.");
            }
        }
        faults.throwIfAny();
    }

    /** The lines below a header of these lines, less the notes and any others at the foot that pass the test. */
    public List<Line> body(int top, int bottom, @Nullable Predicate<Line> isFoot) {
        List<Line> lines = grid.lines();
        Line header = lines.get(bottom);
        int width = header.end() - Math.max(0, header.start() - 1);
        int end = lines.size();
        while (isFoot != null
                && end > bottom + 2
                && (isFoot.test(lines.get(end - 1))
                        || (lines.get(end - 1).filled() == 1 && TableFinder.isNote(lines.get(end - 1))))) {
            end--;
        }
        List<Line> body = new ArrayList<>();
        for (Line line : TableFinder.body(lines.subList(0, end), bottom + 1, width)) {
            // Joined files and printed pages repeat the header.
            if (!line.cells().equals(header.cells())
                    && !line.cells().equals(lines.get(top).cells())) {
                body.add(line);
            }
        }
        noteSkipped(body, top, bottom);
        return body;
    }

    /** The lines that the last reading took for titles and notes. */
    public List<Line> skipped() {
        return skipped;
    }

    /** Lists the columns, of those that have any cell, that a reader passed over. */
    public void noteUnused(Table table, List<String> columns) {
        noteUnused(columns.stream()
                .filter(column -> table.rows().stream().anyMatch(row -> row.has(column)))
                .toList());
    }

    public void noteUnused(List<String> columns) {
        if (!columns.isEmpty()) {
            note("Columns that are not used: " + Labels.some(columns) + ".");
        }
    }

    public void note(String text) {
        notes.accept(grid.place() + ": " + text);
    }

    /** The fault of a line that is longer than the header. */
    public String withoutHeading(Line line) {
        return grid.placeOf(line) + ", column " + Grid.letters(line.end() - 1) + " has '" + line.text(line.end() - 1)
                + "' but no heading. Give the column a heading"
                + (grid.delimiter() == Grid.WORKBOOK
                        ? "."
                        : ", or put quotes around a cell that holds '" + grid.delimiter() + "'.");
    }

    private void noteSkipped(List<Line> body, int top, int bottom) {
        skipped.clear();
        int next = 0;
        for (int i = 0; i < grid.lines().size(); i++) {
            Line line = grid.lines().get(i);
            if (next < body.size() && body.get(next).number() == line.number()) {
                next++;
            } else if (i < top || i > bottom) {
                skipped.add(line);
            }
        }
        if (!skipped.isEmpty()) {
            // Those most like data come first.
            List<String> rows = skipped.stream()
                    .sorted(Comparator.comparing(line -> !TableFinder.hasNumber(line)))
                    .map(line -> line.number() + ": "
                            + line.text(line.start())
                                    .replaceFirst("(?s)(.{20}).{4,}", "$1...")
                                    .replace('\n', ' '))
                    .toList();
            note("Rows taken as titles or notes: " + Labels.some(rows) + ".");
        }
    }

    /** A file with no header: its lines of this many cells, under the columns' letters. Empty if it has others. */
    public Optional<Table> withoutHeader(int width) {
        List<Line> lines = grid.lines();
        int from = 0;
        while (from < lines.size()
                && !TableFinder.isNumber(lines.get(from).get(lines.get(from).end() - 1))) {
            if (lines.get(from++).filled() >= Math.max(2, width)) {
                return Optional.empty();
            }
        }
        List<Line> body = TableFinder.body(lines, from, width);
        if (headerRow > 0
                || body.isEmpty()
                || body.get(0).end() != width
                || body.get(0).start() > 0) {
            return Optional.empty();
        }
        noteSkipped(body, 0, -1);
        return Optional.of(read(Collections.nCopies(width, ""), body, Columns.ANY));
    }

    /** The lines under these names. A column without a name is called by its letter, or dropped if it is empty. */
    private Table read(List<String> names, List<Line> body, Columns wanted) {
        Limits.checkCells(grid.place(), (long) names.size() * body.size());
        boolean[] asText = new boolean[names.size()];
        boolean[] isLabel = new boolean[names.size()];
        List<Integer> kept = new ArrayList<>();
        List<String> columns = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            asText[i] = wanted.isText(names.get(i));
            isLabel[i] = grid.merged().isEmpty() || isLabel(names.get(i), wanted);
            if (!names.get(i).isEmpty() || isUsed(body, i)) {
                kept.add(i);
                columns.add(names.get(i).isEmpty() ? "column " + Grid.letters(i) : names.get(i));
            }
        }
        NumberReader reader = numberReader(names.size());
        for (Line line : body) {
            for (int i = 0; i < asText.length; i++) {
                if (!asText[i] && line.get(i) instanceof String text) {
                    reader.learn(i, text);
                }
            }
        }
        Table.Builder table = Table.builder(columns);
        Faults faults = new Faults();
        List<@Nullable Object> cells = new ArrayList<>();
        for (Line line : body) {
            String place = grid.placeOf(line);
            if (line.end() > names.size()) {
                faults.add(withoutHeading(line));
            }
            cells.clear();
            for (int i : kept) {
                try {
                    Object cell = isLabel[i] ? line.get(i) : grid.number(line, i);
                    cells.add(asText[i] ? line.text(i) : cell instanceof String text ? reader.read(i, text) : cell);
                } catch (BadInputException ambiguous) {
                    faults.add(place + ", column '" + columns.get(cells.size()) + "'", ambiguous);
                    cells.add(null);
                }
            }
            table.rowFrom(place, cells);
        }
        faults.throwIfAny();
        return table.build();
    }

    /** The header's position among the lines. */
    public int header(Columns wanted) {
        List<Line> lines = grid.lines();
        if (headerRow == 0) {
            int found = wanted.required().isEmpty() ? -1 : TableFinder.headerWith(lines, wanted);
            return found < 0 ? TableFinder.header(lines) : found;
        }
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).number() == headerRow) {
                return i;
            }
        }
        throw new BadInputException(grid.place() + ", row " + headerRow + " is blank. Give the header's row number.");
    }

    /** Whether a column's numbers name things, so that a merged one belongs to each of its rows. */
    private static boolean isLabel(String name, Columns wanted) {
        String meaning = Headings.meaning(name);
        return wanted.isLabel(name) || LABELS.contains(meaning) || meaning.matches("(.*_)?(id|code|time)");
    }

    private static boolean hasNumber(List<Line> body, int column) {
        return body.stream().anyMatch(line -> TableFinder.isNumber(line.get(column)));
    }

    private static boolean isUsed(List<Line> body, int column) {
        for (Line line : body) {
            if (line.get(column) != null) {
                return true;
            }
        }
        return false;
    }
}
