package io.github.hiv4j.io.internal.grid;

import io.github.hiv4j.input.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** The faults of one file. A file that is wrong throughout is refused early, with the first of them. */
public final class Faults {
    private static final int MOST = 1000;

    private final List<String> found = new ArrayList<>();

    public void add(String fault) {
        found.add(fault);
        if (found.size() == MOST) {
            found.add("Reading stopped after " + MOST + " faults.");
            throwIfAny();
        }
    }

    /** Records what a step refused, starting each message with the place unless it has it. */
    public void add(String place, BadInputException refused) {
        for (String problem : refused.problems()) {
            add(problem.startsWith(place) ? problem : place + ": " + problem);
        }
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new BadInputException(found);
        }
    }
}
