package io.github.hiv4j.internal.access;

/** Stands in for {@link Opaque} where a public value must extend another class. */
public interface Declaration<T> {
    T declared();
}
