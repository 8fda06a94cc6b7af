package io.github.hiv4j.study;

import io.github.hiv4j.result.Interval;
import java.util.stream.Stream;

/** The cells of a row in a study's table. */
public final class Cells {
    private Cells() {}

    /** These cells, with each interval spread over three: its estimate, lower bound and upper bound. */
    public static Object[] of(Object... cells) {
        return Stream.of(cells)
                .<Object>flatMap(cell -> cell instanceof Interval interval
                        ? Stream.of(interval.estimate(), interval.lower(), interval.upper())
                        : Stream.of(cell))
                .toArray();
    }
}
