package io.github.hiv4j.internal.access;

import java.io.Serializable;

/** Reads the content of an {@link Opaque} value. */
public final class Inside {
    private Inside() {}

    public static <T extends Serializable> T of(Opaque<T> value) {
        return value.content;
    }
}
