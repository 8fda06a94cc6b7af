package io.github.hiv4j.input;

import java.util.List;

/** Input that the library refuses. Each problem names the thing, its value and the fix. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final int MOST_SHOWN = 50;

    /** What is wrong. */
    private final List<String> problems;

    /** One problem. */
    public BadInputException(String problem) {
        this(List.of(problem));
    }

    /** Several problems, found together. */
    public BadInputException(List<String> problems) {
        super(message(problems));
        this.problems = List.copyOf(problems);
    }

    /** Every problem found, even those that a long message leaves out. */
    public List<String> problems() {
        return problems;
    }

    private static String message(List<String> problems) {
        if (problems.size() == 1) {
            return problems.get(0);
        }
        int shown = Math.min(problems.size(), MOST_SHOWN);
        return problems.size() + " problems:\n  - " + String.join("\n  - ", problems.subList(0, shown))
                + (shown < problems.size() ? "\n  and " + (problems.size() - shown) + " more" : "");
    }
}
