package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.formula.Formula;
import io.github.hiv4j.internal.formula.Marks;
import java.io.Serializable;
import java.util.List;

/** An output. A yearly one is read at the end of the calendar year that labels it. */
public record OutputSpec(String name, Expression value, boolean yearly, String unit) implements Serializable {
    public boolean isPerGroup() {
        return Inside.of(value).isPerGroup();
    }

    /** Refuses a total over the year that would be read just as each year begins. */
    public void check() {
        if (!yearly
                && Formula.reachableFrom(List.of(Inside.of(value))).stream()
                        .anyMatch(part -> part instanceof Marks.Remembered memory && memory.isTotalAtYearStart())) {
            throw new BadInputException(
                    "Output '" + name
                            + "' uses overYear(), which is 0 on every 1 January. Add yearly() to the output, so that it is read as each year ends.");
        }
    }
}
