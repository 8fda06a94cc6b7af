package io.github.hiv4j.io.internal.grid;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Matches what people type to the names that a model declares. */
public final class Labels {
    private static final int MOST_LISTED = 10;

    private final String kind;
    private final Set<String> known;
    private final Map<String, List<String>> byKey = new HashMap<>();

    public Labels(String kind, Collection<String> known) {
        this.kind = kind;
        this.known = new LinkedHashSet<>(known);
        for (String name : this.known) {
            byKey.putIfAbsent(key(name), new ArrayList<>());
            Objects.requireNonNull(byKey.get(key(name))).add(name);
        }
    }

    /** The name typed, or else the only one that differs from it in case, accents or spacing alone. */
    public Optional<String> find(String typed) {
        if (known.contains(typed)) {
            return Optional.of(typed);
        }
        List<String> alike = byKey.getOrDefault(key(typed), List.of());
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** As {@link #find}, but an unknown name is refused, and the message starts with where it was found. */
    public String match(String typed, String place) {
        Optional<String> found = find(typed);
        if (found.isEmpty()) {
            throw new BadInputException(place + ": " + unknown(typed));
        }
        return found.get();
    }

    public String unknown(String typed) {
        return Problems.unknown(kind, typed, known);
    }

    /** A label in lower case, without accents, with plain dashes and quotes, and one underscore between words. */
    public static String key(String label) {
        String text = trim(label);
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                text = Normalizer.normalize(text, Normalizer.Form.NFKD);
                break;
            }
        }
        StringBuilder key = new StringBuilder();
        boolean gap = false;
        char last = '-';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isSpace(c) || (c == '_' && i > 0)) {
                gap = true;
            } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
                c = isDash(c) ? '-' : c == '\u2019' ? '\'' : Character.toLowerCase(c);
                if (gap && c != '-' && last != '-') {
                    key.append('_');
                }
                key.append(c);
                last = c;
                gap = false;
            }
        }
        return key.toString();
    }

    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Without the marks that refer to a footnote, as in "Arland^". */
    public static String withoutFootnoteMark(String text) {
        int end = text.length();
        while (end > 0 && "*^\u2020\u2021\u00A7".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return trim(text.substring(0, end));
    }

    /** The first few in quotes, for a message. */
    public static String some(Collection<String> labels) {
        int more = labels.size() - MOST_LISTED;
        return "'" + String.join("', '", labels.stream().limit(MOST_LISTED).toList()) + "'"
                + (more > 0 ? " and " + more + " more" : "");
    }

    /** Spaces of every width, the no-break and invisible ones included. */
    public static boolean isSpace(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
    }

    static boolean isDash(char c) {
        return c == '-' || c == '\u2212' || (c >= '\u2010' && c <= '\u2014');
    }
}
