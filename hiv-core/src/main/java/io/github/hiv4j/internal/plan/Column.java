package io.github.hiv4j.internal.plan;

import org.jspecify.annotations.Nullable;

/** An output within a group. */
public record Column(String output, String group) {
    // Written out because the generated ones cost start-up time.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column that && output.equals(that.output) && group.equals(that.group);
    }

    @Override
    public int hashCode() {
        return 31 * output.hashCode() + group.hashCode();
    }
}
