package io.github.hiv4j.io.internal.table;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Limits;
import io.github.hiv4j.io.internal.grid.Line;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a table of a grid: finds its header, drops its titles and notes, and reads its numbers. */
public final class TableReader {
    private final Grid grid;
    private final @Nullable Character decimalMark;
    private final int headerRow;

    /** A header row of 0 is to be found. */
    public TableReader(Grid grid, @Nullable Character decimalMark, int headerRow) {
        if (grid.lines().isEmpty()) {
            throw new BadInputException(grid.place() + " is empty. Give a header and a row for each value.");
        }
        this.grid = grid;
        this.decimalMark = decimalMark;
        this.headerRow = headerRow;
    }

    public Grid grid() {
        return grid;
    }

    /** Whether some line is a header with these columns. */
    public boolean has(Columns wanted) {
        return wanted.areIn(grid.lines().get(header(wanted)));
    }

    public Table read(Columns wanted) {
        return read(names(wanted), body(wanted), wanted);
    }

    /** The header's names, which must be distinct and include those required. */
    public List<String> names(Columns wanted) {
        Line header = grid.lines().get(header(wanted));
        List<String> names = wanted.names(header);
        Faults faults = new Faults();
        for (String name : wanted.required()) {
            if (!names.contains(name)) {
                faults.add(grid.placeOf(header) + ": " + Problems.unknown("column", name, names) + " The header needs "
                        + String.join(", ", wanted.required()) + ".");
            }
        }
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).isEmpty() && !seen.add(names.get(i))) {
                faults.add(grid.placeOf(header) + ", column " + Grid.letters(i) + " is the second column called '"
                        + names.get(i) + "'. Rename or remove one.");
            }
        }
        faults.throwIfAny();
        return names;
    }

    /** The lines between the header and the notes. */
    public List<Line> body(Columns wanted) {
        int at = header(wanted);
        Line header = grid.lines().get(at);
        int width = header.end() - Math.max(0, header.start() - 1);
        List<Line> body = new ArrayList<>();
        for (Line line : TableFinder.body(grid.lines(), at + 1, width)) {
            // Joined files and printed pages repeat the header.
            if (!line.cells().equals(header.cells())) {
                body.add(line);
            }
        }
        return body;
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
        return headerRow > 0 || body.isEmpty() || body.get(0).end() != width
                ? Optional.empty()
                : Optional.of(read(Collections.nCopies(width, ""), body, Columns.ANY));
    }

    /** The lines under these names. A column without a name is called by its letter, or dropped if it is empty. */
    public Table read(List<String> names, List<Line> body, Columns wanted) {
        Limits.checkCells(grid.place(), (long) names.size() * body.size());
        boolean[] asText = new boolean[names.size()];
        List<Integer> kept = new ArrayList<>();
        List<String> columns = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            asText[i] = wanted.isText(names.get(i));
            if (!names.get(i).isEmpty() || isUsed(body, i)) {
                kept.add(i);
                columns.add(names.get(i).isEmpty() ? "column " + Grid.letters(i) : names.get(i));
            }
        }
        NumberReader reader = new NumberReader(body, asText, grid.delimiter(), decimalMark);
        Table.Builder table = Table.builder(columns);
        Faults faults = new Faults();
        List<@Nullable Object> cells = new ArrayList<>();
        for (Line line : body) {
            String place = grid.placeOf(line);
            if (line.end() > names.size()) {
                faults.add(place + ", column " + Grid.letters(line.end() - 1) + " has '" + line.text(line.end() - 1)
                        + "' but no heading. Give the column a heading"
                        + (grid.delimiter() == Grid.WORKBOOK
                                ? "."
                                : ", or put quotes around a cell that holds '" + grid.delimiter() + "'."));
            }
            cells.clear();
            for (int i : kept) {
                try {
                    cells.add(
                            asText[i]
                                    ? line.text(i)
                                    : line.get(i) instanceof String text ? reader.read(i, text) : line.get(i));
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

    private static boolean isUsed(List<Line> body, int column) {
        for (Line line : body) {
            if (line.get(column) != null) {
                return true;
            }
        }
        return false;
    }
}
