package io.github.hiv4j.internal.course;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A few things that are dear to make. It starts again when full, so that it stays bounded. Thread-safe. */
public final class Cache<V> {
    private static final int MOST = 32;

    private final Map<List<?>, V> values = new HashMap<>();

    public synchronized V get(List<?> key, Supplier<V> maker) {
        if (values.size() == MOST && !values.containsKey(key)) {
            values.clear();
        }
        return values.computeIfAbsent(key, unused -> maker.get());
    }
}
