package io.github.hiv4j.agent.demography;

import io.github.hiv4j.agent.World;
import io.github.hiv4j.input.BadInputException;
import java.util.Set;
import java.util.TreeSet;

/** The traits of a run's first people. Newcomers who lacked one would all take its first level. */
final class Founders {
    private final Set<String> traits = new TreeSet<>();

    private Founders() {}

    static Founders in(World world) {
        return world.shared(Founders.class, unused -> new Founders());
    }

    void are(Cohort cohort) {
        traits.addAll(traitsOf(cohort));
    }

    void requireLike(Cohort newcomers) {
        Set<String> missing = new TreeSet<>(traits);
        missing.removeAll(traitsOf(newcomers));
        if (!missing.isEmpty()) {
            throw new BadInputException("The first people have the traits " + missing
                    + ", but arrivals do not. Give each to the arrivals' cohort too.");
        }
    }

    private static Set<String> traitsOf(Cohort cohort) {
        Set<String> names = new TreeSet<>();
        cohort.traits.forEach(trait -> names.add(trait.dimension().name()));
        cohort.numbers.keySet().forEach(number -> names.add(number.name()));
        return names;
    }
}
