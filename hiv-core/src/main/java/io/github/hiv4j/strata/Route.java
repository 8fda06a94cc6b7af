package io.github.hiv4j.strata;

import java.io.Serializable;
import java.util.List;

/**
 * A set of ways in which infection passes: from some people, to some people, through some partnerships.
 *
 * @param source who transmits
 * @param recipient who is infected, as they were just before
 * @param partnerships the partnerships' names; none means all
 */
public record Route(Group source, Group recipient, List<String> partnerships) implements Serializable {
    /** Copies the list. */
    public Route {
        partnerships = List.copyOf(partnerships);
    }

    /** From anybody, to anybody, through any partnership. */
    public static Route any() {
        return new Route(Group.all(), Group.all(), List.of());
    }

    /** Only from these people. */
    public Route from(Group people) {
        return new Route(source.and(people), recipient, partnerships);
    }

    /** Only to these people. */
    public Route to(Group people) {
        return new Route(source, recipient.and(people), partnerships);
    }

    /** Only through these partnerships. */
    public Route via(String... names) {
        return new Route(source, recipient, List.of(names));
    }
}
