package io.github.hiv4j.internal.plan;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The values that were last used, so that what a simulation remembers stays bounded. Thread-safe. */
public final class Cache<K, V> {
    private final int most;
    private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);

    public Cache(int most) {
        this.most = most;
    }

    /** Threads that want a missing value wait for one of them to make it. */
    public synchronized V get(K key, Supplier<V> maker) {
        V value = values.get(key);
        if (value == null) {
            value = maker.get();
            values.put(key, value);
            if (values.size() > most) {
                values.remove(values.keySet().iterator().next());
            }
        }
        return value;
    }
}
