package io.github.hiv4j.internal.access;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Groovy checks no generic types, so its lists and maps arrive with a {@code BigDecimal} or an {@code Integer} for a
 * {@code Double}, and with a {@code GString} for a {@code String}.
 */
public final class Literals {
    private Literals() {}

    public static List<String> texts(List<?> given) {
        return List.copyOf(given.stream().map(Object::toString).toList());
    }

    public static Map<String, Double> numbers(Map<?, ? extends Number> given) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        given.forEach((name, value) -> numbers.put(name.toString(), value.doubleValue()));
        return numbers;
    }
}
