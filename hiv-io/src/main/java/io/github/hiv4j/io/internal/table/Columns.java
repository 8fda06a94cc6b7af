package io.github.hiv4j.io.internal.table;

import io.github.hiv4j.input.Headings;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The columns that a reader looks for, under their own names or the usual other {@link Headings}. */
public final class Columns {
    public static final Columns ANY = new Columns(List.of(), Map.of(), Map.of(), Set.of());

    private final List<String> required;
    private final Map<String, String> byKey;
    private final Map<String, String> byMeaning;
    private final Set<String> text;

    private Columns(List<String> required, Map<String, String> byKey, Map<String, String> byMeaning, Set<String> text) {
        this.required = required;
        this.byKey = byKey;
        this.byMeaning = byMeaning;
        this.text = text;
    }

    /** With a column that must be there. */
    public Columns required(String name) {
        return new Columns(required, byKey, optional(name).byMeaning, text).exactly(name);
    }

    /** With a column that must be there under this very name, whatever its case and spacing. */
    public Columns exactly(String name) {
        List<String> all = new ArrayList<>(required);
        all.add(name);
        return new Columns(all, optional(name).byKey, byMeaning, text);
    }

    /** With columns that may be there. */
    public Columns optional(String... names) {
        Map<String, String> keys = new HashMap<>(byKey);
        Map<String, String> meanings = new HashMap<>(byMeaning);
        for (String name : names) {
            keys.put(Labels.key(name), name);
            meanings.put(Headings.meaning(name), name);
        }
        return new Columns(required, keys, meanings, text);
    }

    /** With these columns kept as typed, even where a cell looks like a number. */
    public Columns asText(String... names) {
        return new Columns(required, byKey, byMeaning, Set.of(names));
    }

    public List<String> required() {
        return required;
    }

    public boolean knows(String name) {
        return byKey.containsValue(name);
    }

    boolean isText(String name) {
        return text.contains(name);
    }

    /** Whether a column says what each row is about: it is text, or it is a dimension, whose readers ask for no text. */
    boolean isLabel(String name) {
        return isText(name) || (text.isEmpty() && byMeaning.containsValue(name));
    }

    boolean areIn(Line line) {
        return names(line).containsAll(required);
    }

    /** Whether a line has the required columns under their own names. */
    boolean areExactlyIn(Line line) {
        return new Columns(required, byKey, Map.of(), text).areIn(line);
    }

    /** Whether some line could be a header with these columns. */
    public boolean fit(Grid grid) {
        return required.isEmpty()
                ? grid.lines().stream().anyMatch(line -> line.filled() > 1)
                : TableFinder.headerWith(grid.lines(), this) >= 0;
    }

    /** A header's names, with the reader's own in place of the first other word for each. Blanks stay empty. */
    List<String> names(Line header) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < header.end(); i++) {
            names.add(byKey.getOrDefault(Labels.key(header.text(i)), header.text(i)));
        }
        for (int i = 0; i < names.size() && !byMeaning.isEmpty(); i++) {
            String name = byKey.containsValue(names.get(i)) ? null : byMeaning.get(Headings.meaning(names.get(i)));
            if (name != null && !names.contains(name)) {
                names.set(i, name);
            }
        }
        return names;
    }
}
