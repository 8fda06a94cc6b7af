package io.github.hiv4j.io.internal.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Matches what people type to a dimension's levels: also "F" to "women", and "65+" to "65plus". */
public final class Levels {
    private static final Set<String> FEMALE = Set.of("f", "female", "females", "woman", "women");
    private static final Set<String> MALE = Set.of("m", "male", "males", "man", "men");
    private static final Set<String> TOTAL =
            Set.of("total", "totals", "grand_total", "overall", "all", "both", "all_ages", "both_sexes", "all_sexes");

    private final Labels labels;
    private final Map<Object, List<String>> byMeaning;
    private final Map<String, Optional<String>> found = new HashMap<>();

    public Levels(String kind, List<String> levels) {
        labels = new Labels(kind, levels);
        byMeaning = levels.stream().collect(Collectors.groupingBy(Levels::meaning));
    }

    public Optional<String> find(String typed) {
        return found.computeIfAbsent(
                typed,
                label -> labels.find(label).or(() -> {
                    List<String> alike = byMeaning.getOrDefault(meaning(label), List.of());
                    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
                }));
    }

    public String unknown(String typed) {
        return labels.unknown(typed);
    }

    /** "female", "male", or the empty text for a label that names no sex. */
    public static String sex(String label) {
        String key = Labels.key(label);
        return FEMALE.contains(key) ? "female" : MALE.contains(key) ? "male" : "";
    }

    public static boolean isTotal(String label) {
        return TOTAL.contains(Labels.key(label));
    }

    private static Object meaning(String label) {
        AgeBand band = AgeBand.of(label);
        return band != null ? band : sex(label).isEmpty() ? label : sex(label);
    }
}
