package io.github.hiv4j.internal.driver;

import io.github.hiv4j.internal.tape.Machine;
import java.lang.ref.SoftReference;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Idle workspaces for each kind of machine. Runs can be so short that making one would show, and they can be so large
 * that they are kept only while memory allows. Thread-safe.
 */
public final class Workspaces<W> {
    private final Function<Machine.Kind, W> maker;
    private final Map<Machine.Kind, Deque<SoftReference<W>>> idle = new EnumMap<>(Machine.Kind.class);

    public Workspaces(Function<Machine.Kind, W> maker) {
        this.maker = maker;
        for (Machine.Kind kind : Machine.Kind.values()) {
            idle.put(kind, new ConcurrentLinkedDeque<>());
        }
    }

    /**
     * Works through some items, as many at a time as a machine has lanes.
     *
     * @param kinds the best machine for so many items
     */
    public <T> void inGroups(List<T> items, IntFunction<Machine.Kind> kinds, BiConsumer<W, List<T>> work) {
        Machine.Kind kind = Machine.Kind.SCALAR;
        for (int first = 0; first < items.size(); ) {
            // One more round of so few lanes costs less than making a single run quick.
            kind = kind == Machine.Kind.SIMD ? kind : kinds.apply(items.size() - first);
            Deque<SoftReference<W>> waiting = Objects.requireNonNull(idle.get(kind));
            SoftReference<W> kept = waiting.poll();
            W space = kept == null ? null : kept.get();
            space = space == null ? maker.apply(kind) : space;
            int end = Math.min(items.size(), first + kind.lanes);
            work.accept(space, items.subList(first, end));
            waiting.push(new SoftReference<>(space));
            first = end;
        }
    }
}
