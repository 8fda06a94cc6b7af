package io.github.hiv4j.network;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.agent.state.Reals;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.network.internal.model.BalancedAllocation;
import io.github.hiv4j.strata.Dimension;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A step that makes a fixed population without chance, on which to fit or check a network. Immutable. */
public final class Census implements Step {
    private static final long serialVersionUID = 1;

    private final int size;
    private final Map<Dimension, int[]> levels;
    private final Map<Attribute.Real, double[]> numbers;

    private Census(int size, Map<Dimension, int[]> levels, Map<Attribute.Real, double[]> numbers) {
        this.size = size;
        this.levels = new LinkedHashMap<>(levels);
        this.numbers = new LinkedHashMap<>(numbers);
    }

    /** So many people, with no attributes yet. */
    public static Census of(int people) {
        if (people < 2) {
            throw new BadInputException("A census has " + people + " people. A network needs at least 2.");
        }
        return new Census(people, Map.of(), Map.of());
    }

    /** With an attribute in these shares, as nearly independent of the earlier ones as whole people allow. */
    public Census with(Dimension attribute, double... shares) {
        Census more = new Census(size, levels, numbers);
        more.levels.put(
                attribute,
                BalancedAllocation.deal(
                        size, List.copyOf(levels.values()), BalancedAllocation.checked(attribute, shares)));
        return more;
    }

    /** With each person's level of an attribute. */
    public Census with(Dimension attribute, List<String> each) {
        checkLength(attribute.name(), each.size());
        Census more = new Census(size, levels, numbers);
        more.levels.put(attribute, each.stream().mapToInt(attribute::indexOf).toArray());
        return more;
    }

    /** With each person's value of a number. */
    public Census with(Attribute.Real attribute, double... each) {
        checkLength(attribute.name(), each.length);
        Census more = new Census(size, levels, numbers);
        more.numbers.put(attribute, each.clone());
        return more;
    }

    private void checkLength(String attribute, int length) {
        if (length != size) {
            throw new BadInputException(
                    "'" + attribute + "' has " + length + " values for " + size + " people. Give one for each.");
        }
    }

    @Override
    public String name() {
        return "census";
    }

    @Override
    public Action bind(World world, Draws random) {
        Agents agents = world.agents();
        levels.keySet().forEach(agents::levels);
        numbers.keySet().forEach(agents::reals);
        return Action.atStart(() -> {
            int[] slots = new int[size];
            Arrays.setAll(slots, person -> agents.add());
            levels.forEach((attribute, each) -> {
                Levels column = agents.levels(attribute);
                IntStream.range(0, size).forEach(person -> column.set(slots[person], each[person]));
            });
            numbers.forEach((attribute, each) -> {
                Reals column = agents.reals(attribute);
                IntStream.range(0, size).forEach(person -> column.set(slots[person], each[person]));
            });
        });
    }
}
