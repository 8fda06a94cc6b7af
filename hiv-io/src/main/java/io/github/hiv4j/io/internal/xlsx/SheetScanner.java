package io.github.hiv4j.io.internal.xlsx;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one sheet. A formula gives the value that was saved with it. */
final class SheetScanner {
    private static final int MOST_COLUMNS = 16_384;

    private final String place;
    private final List<String> strings;
    private final DateStyles dates;
    private final XmlPart.Budget budget;
    private final boolean calculatesOnLoad;
    private final List<Line> lines = new ArrayList<>();
    private final Set<Long> merged = new HashSet<>();

    SheetScanner(
            String place, List<String> strings, DateStyles dates, XmlPart.Budget budget, boolean calculatesOnLoad) {
        this.calculatesOnLoad = calculatesOnLoad;
        this.place = place;
        this.strings = strings;
        this.dates = dates;
        this.budget = budget;
    }

    Grid read(XmlPart xml) throws XMLStreamException {
        int row = 0;
        while (xml.next()) {
            if (xml.is("row")) {
                row = xml.attribute("r").isEmpty() ? row + 1 : Integer.parseInt(xml.attribute("r"));
                readRow(xml, row);
            } else if (xml.is("mergeCell")) {
                fillDown(xml.attribute("ref"));
            }
        }
        return new Grid(place, lines, Grid.WORKBOOK, merged);
    }

    private void readRow(XmlPart xml, int row) throws XMLStreamException {
        List<@Nullable Object> cells = new ArrayList<>();
        int column = -1;
        budget.spendCells(1);
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            if (xml.is("c")) {
                column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
                Object cell = cell(xml);
                if (cell == null) {
                    budget.spendCells(1);
                } else {
                    set(cells, column, cell);
                }
            }
        }
        if (!cells.isEmpty()) {
            lines.add(new Line(row, cells));
        }
    }

    private @Nullable Object cell(XmlPart xml) throws XMLStreamException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String value = "";
        String formula = null;
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            if (xml.is("v")) {
                value = xml.text();
            } else if (xml.is("is")) {
                value = xml.richText();
            } else if (xml.is("f")) {
                formula = xml.text();
            }
        }
        // Programs that write formulas store nothing or 0 for them, and leave Excel to calculate on opening.
        if (formula != null
                && (calculatesOnLoad ? value.matches("(0(\\.0*)?)?") : value.isEmpty() && !type.equals("str"))) {
            return "=" + formula + " (never calculated: open the workbook in Excel, recalculate and save it)";
        }
        if (value.isEmpty()) {
            return null;
        }
        if (type.isEmpty() || type.equals("n")) {
            return dates.read(Double.parseDouble(value), style);
        }
        String text = switch (type) {
            case "s" -> strings.get(Integer.parseInt(value.trim()));
            case "b" -> value.equals("0") ? "false" : "true";
            default -> value;
        };
        text = Labels.trim(text).replace("\r\n", "\n");
        return text.isEmpty() ? null : text;
    }

    /** A label merged down several rows belongs to each of them. */
    private void fillDown(String range) {
        int colon = range.indexOf(':');
        if (colon < 0) {
            return;
        }
        int column = column(range);
        int top = Collections.binarySearch(
                lines, new Line(row(range.substring(0, colon)), List.of()), Comparator.comparingInt(Line::number));
        Object label = top < 0 ? null : lines.get(top).get(column);
        int last = row(range.substring(colon + 1));
        for (int i = top + 1; label != null && i < lines.size() && lines.get(i).number() <= last; i++) {
            set(lines.get(i).cells(), column, label);
            merged.add(Grid.address(lines.get(i).number(), column));
        }
    }

    private void set(List<@Nullable Object> cells, int column, Object cell) {
        budget.spendCells(Math.max(1, column + 1 - cells.size()));
        while (cells.size() <= column) {
            cells.add(null);
        }
        cells.set(column, cell);
    }

    private int column(String reference) {
        int column = 0;
        for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
            if (column > MOST_COLUMNS) {
                throw new BadInputException(place + " has a cell at " + reference + ", past Excel's last column.");
            }
        }
        return column - 1;
    }

    private static int row(String reference) {
        int start = 0;
        while (start < reference.length() && !Character.isDigit(reference.charAt(start))) {
            start++;
        }
        return Integer.parseInt(reference.substring(start));
    }
}
