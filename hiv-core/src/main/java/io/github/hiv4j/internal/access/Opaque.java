package io.github.hiv4j.internal.access;

import java.io.Serializable;

/** A public value whose content only the library reads, through {@link Inside}. */
public abstract class Opaque<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;

    final T content;

    protected Opaque(T content) {
        this.content = content;
    }
}
