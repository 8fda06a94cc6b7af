package io.github.hiv4j.internal.access;

import java.util.ArrayList;
import java.util.List;

/** Steps on immutable lists that fluent values share. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> plus(List<? extends T> list, T last) {
        return concat(list, List.of(last));
    }

    public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return List.copyOf(both);
    }

    public static <T> List<T> withLast(List<T> list, T last) {
        return plus(list.subList(0, list.size() - 1), last);
    }

    public static <T> T last(List<T> list) {
        return list.get(list.size() - 1);
    }
}
