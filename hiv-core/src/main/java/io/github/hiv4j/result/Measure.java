package io.github.hiv4j.result;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One number that a run can report.
 *
 * @param output the output's name, such as {@code prevalence}
 * @param group the group's name; the whole population is {@code all}
 * @param time the calendar year: an instant, or for a yearly output the year that it covers
 */
public record Measure(String output, String group, double time) implements Serializable {
    /** The name of the whole population. */
    public static final String ALL = "all";

    /** Refuses a time that is not a number. */
    public Measure {
        if (!Double.isFinite(time)) {
            throw new BadInputException("'" + output + "' is asked for at " + time + ". Give a finite year.");
        }
    }

    /** An output for the whole population. */
    public static Measure of(String output, double time) {
        return new Measure(output, ALL, time);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Measure that
                && time == that.time
                && output.equals(that.output)
                && group.equals(that.group);
    }

    @Override
    public int hashCode() {
        return (output.hashCode() * 31 + group.hashCode()) * 31 + Double.hashCode(time + 0.0);
    }

    @Override
    public String toString() {
        return output + (group.equals(ALL) ? "" : " of " + group) + " in " + Problems.show(time);
    }
}
