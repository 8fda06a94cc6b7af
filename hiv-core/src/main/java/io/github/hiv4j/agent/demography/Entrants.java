package io.github.hiv4j.agent.demography;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.agent.state.Reals;
import io.github.hiv4j.agent.state.Wholes;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the people that a cohort describes. */
final class Entrants {
    private final World world;
    private final Draws random;
    private final Ages ages;
    private final Wholes arrived;
    private final List<Shares> traits = new ArrayList<>();
    private final Map<Reals, Distribution> numbers = new LinkedHashMap<>();

    private record Shares(Levels column, List<Quantity> ofLevel, boolean sameForAll) {}

    Entrants(Cohort cohort, World world, Draws random) {
        this.world = world;
        this.random = random;
        Agents agents = world.agents();
        ages = Ages.in(world);
        arrived = agents.wholes(Cohort.ARRIVED);
        cohort.bands.forEach(bands -> ages.follow(agents.levels(bands.dimension()), bands.cuts()));
        for (Cohort.Trait trait : cohort.traits) {
            Dimension dimension = trait.dimension();
            boolean sameForAll = trait.shares().dimensions().size() == 1;
            List<Quantity> ofLevel = dimension.levels().stream()
                    .map(level -> trait.shares().at(dimension.is(level)))
                    .map(share -> sameForAll ? world.number(share) : world.quantity(share))
                    .toList();
            traits.add(new Shares(agents.levels(dimension), ofLevel, sameForAll));
        }
        cohort.numbers.forEach((attribute, distribution) -> numbers.put(agents.reals(attribute), distribution));
    }

    /** Makes the first people. */
    void found(int count, double youngest, double oldest) {
        int[] people = new int[count];
        for (int i = 0; i < count; i++) {
            people[i] = enter(youngest + random.nextDouble() * (oldest - youngest));
        }
        for (Shares trait : traits) {
            if (trait.sameForAll()) {
                apportion(trait, people);
            } else {
                Arrays.stream(people).forEach(person -> draw(trait, person));
            }
        }
    }

    /** Makes one newcomer. */
    int arrive(double age) {
        int person = enter(age);
        traits.forEach(trait -> draw(trait, person));
        return person;
    }

    private int enter(double age) {
        int person = world.agents().add();
        ages.set(person, age);
        arrived.set(person, world.tick());
        numbers.forEach((column, distribution) -> column.set(person, distribution.sample(random)));
        return person;
    }

    private void draw(Shares trait, int person) {
        double left = random.nextDouble();
        int level = 0;
        for (; level < trait.ofLevel().size() - 1; level++) {
            left -= trait.ofLevel().get(level).get(person);
            if (left < 0) {
                break;
            }
        }
        trait.column().set(person, level);
    }

    /** Exact counts by largest remainder, dealt at random. */
    private void apportion(Shares trait, int[] people) {
        double[] exact = trait.ofLevel().stream()
                .mapToDouble(share -> share.value() * people.length)
                .toArray();
        int[] counts = Arrays.stream(exact).mapToInt(count -> (int) count).toArray();
        for (int left = people.length - Arrays.stream(counts).sum(); left > 0; left--) {
            int neediest = 0;
            for (int level = 1; level < counts.length; level++) {
                neediest = exact[level] - counts[level] > exact[neediest] - counts[neediest] ? level : neediest;
            }
            counts[neediest]++;
        }
        for (int i = 0; i < people.length; i++) {
            int level = 0;
            for (int ticket = random.nextInt(people.length - i); ticket >= counts[level]; level++) {
                ticket -= counts[level];
            }
            counts[level]--;
            trait.column().set(people[i], level);
        }
    }
}
