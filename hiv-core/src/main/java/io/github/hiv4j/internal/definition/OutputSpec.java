package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.internal.access.Inside;
import java.io.Serializable;

/** An output. A yearly one is read at the end of the calendar year that labels it. */
public record OutputSpec(String name, Expression value, boolean yearly, String unit) implements Serializable {
    public boolean isPerGroup() {
        return Inside.of(value).isPerGroup();
    }
}
