package io.github.hiv4j.internal.groovy;

import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.Collection;

/** The calls of {@code Dimension.is} that would otherwise fall to Groovy's test of identity, and give false. */
public final class Levels {
    private Levels() {}

    public static Group is(Dimension dimension, CharSequence level) {
        return dimension.is(level.toString());
    }

    public static Group is(Dimension dimension, Number level) {
        return dimension.is(level.toString());
    }

    public static Group is(Dimension dimension, Enum<?> level) {
        Dimension own = Dimension.of(level.getDeclaringClass());
        return dimension.is(own.levels().get(level.ordinal()));
    }

    public static Group is(Dimension dimension, Collection<?> levels) {
        return dimension.is(levels.stream().map(Object::toString).toArray(String[]::new));
    }
}
