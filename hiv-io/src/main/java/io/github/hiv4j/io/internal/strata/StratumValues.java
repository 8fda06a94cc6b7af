package io.github.hiv4j.io.internal.strata;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Levels;
import io.github.hiv4j.io.internal.table.TableReader;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gathers a number for each combination of labels, and finds those given twice or not at all. */
final class StratumValues {
    private final TableReader file;
    private final List<List<String>> levels;
    private final List<Levels> labels = new ArrayList<>();
    private final Map<List<String>, Double> values = new HashMap<>();
    private final Map<List<String>, String> places = new HashMap<>();
    private final Set<String> reported = new HashSet<>();
    private final Set<String> totals = new LinkedHashSet<>();
    private final Faults faults = new Faults();

    /** Each kind says what a label along that side is, such as "level of age". */
    StratumValues(TableReader file, List<String> kinds, List<List<String>> levels) {
        this.file = file;
        this.levels = levels;
        for (int i = 0; i < kinds.size(); i++) {
            labels.add(new Levels(kinds.get(i), levels.get(i)));
        }
    }

    /** Takes a cell's number for the labels as typed in these columns. Totals are passed over. */
    void put(List<String> typed, List<String> labelColumns, Table.Row row, String column, double least) {
        String place = row.origin() + ", column '" + column + "'";
        List<String> key = new ArrayList<>();
        for (int i = 0; i < typed.size(); i++) {
            Optional<String> level = labels.get(i).find(typed.get(i));
            if (level.isEmpty() && Levels.isTotal(typed.get(i))) {
                totals.add(typed.get(i));
                return;
            }
            if (level.isEmpty() && reported.add(i + " " + typed.get(i))) {
                faults.add(row.origin() + ", column '" + labelColumns.get(i) + "': "
                        + labels.get(i).unknown(typed.get(i)));
            }
            level.ifPresent(key::add);
        }
        String before = key.size() == typed.size() ? places.putIfAbsent(key, place) : null;
        if (before != null) {
            faults.add(place + " gives " + key + " again, after " + before + ". Remove one.");
        }
        try {
            double value = row.number(column);
            if (value < least || Double.isInfinite(value)) {
                faults.add(place + " has " + Problems.show(value) + ". Give a finite number"
                        + (least == 0 ? " that is not negative." : "."));
            }
            values.put(key, value);
        } catch (BadInputException notANumber) {
            faults.add(row.origin(), notANumber);
        }
    }

    /** Throws every fault found. */
    void check() {
        if (reported.isEmpty()) {
            findGaps(List.of());
        }
        faults.throwIfAny();
        if (!totals.isEmpty()) {
            file.note("The totals " + Labels.some(totals) + " are not used.");
        }
    }

    double get(List<String> key) {
        return Objects.requireNonNull(values.get(key));
    }

    private void findGaps(List<String> start) {
        if (start.size() < levels.size()) {
            for (String level : levels.get(start.size())) {
                findGaps(Stream.concat(start.stream(), Stream.of(level)).toList());
            }
        } else if (!places.containsKey(start)) {
            faults.add(file.grid().place() + " has no value for " + start + ". Add one, even if it is 0.");
        }
    }
}
