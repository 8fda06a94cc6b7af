package io.github.hiv4j.io.internal.table;

import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The columns that a reader looks for, and the other names that people give them. */
public final class Columns {
    public static final Columns ANY = new Columns(List.of(), Map.of(), Set.of());

    private final List<String> required;
    private final Map<String, String> byKey;
    private final Set<String> text;

    private Columns(List<String> required, Map<String, String> byKey, Set<String> text) {
        this.required = required;
        this.byKey = byKey;
        this.text = text;
    }

    /** With a column that must be there, under this name or one of the others. */
    public Columns required(String name, String... others) {
        List<String> all = new ArrayList<>(required);
        all.add(name);
        return new Columns(all, optional(name, others).byKey, text);
    }

    /** With a column that may be there. */
    public Columns optional(String name, String... others) {
        Map<String, String> all = new HashMap<>(byKey);
        all.put(Labels.key(name), name);
        for (String other : others) {
            all.put(other, name);
        }
        return new Columns(required, all, text);
    }

    /** With these columns kept as typed, even where a cell looks like a number. */
    public Columns asText(String... names) {
        return new Columns(required, byKey, Set.of(names));
    }

    public List<String> required() {
        return required;
    }

    boolean isText(String name) {
        return text.contains(name);
    }

    boolean areIn(Line line) {
        return names(line).containsAll(required);
    }

    /** A header's names, with the reader's own in place of the first other spelling of each. Blanks stay empty. */
    public List<String> names(Line header) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < header.end(); i++) {
            String name = byKey.get(Labels.key(header.text(i)));
            boolean same = name != null && Labels.key(name).equals(Labels.key(header.text(i)));
            names.add(same ? Objects.requireNonNull(name) : header.text(i));
        }
        for (int i = 0; i < names.size(); i++) {
            String name = byKey.get(Labels.key(header.text(i)));
            if (name != null && !names.contains(name)) {
                names.set(i, name);
            }
        }
        return names;
    }
}
