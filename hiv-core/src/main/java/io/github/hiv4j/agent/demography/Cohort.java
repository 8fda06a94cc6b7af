package io.github.hiv4j.agent.demography;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Who the people are. As the step {@code people}, it makes those of the first state. */
public final class Cohort implements Step {
    /** Exact age, in years. */
    public static final Attribute.Real AGE = Attribute.real("age");
    /** The tick at which a person arrived; 0 for the first people. */
    public static final Attribute.Whole ARRIVED = Attribute.whole("arrived");

    private static final long serialVersionUID = 1;
    private static final double MOST_PEOPLE = 200_000_000;

    final Expression size;
    final List<Expression> ages;
    final List<Bands> bands;
    final List<Trait> traits;
    final Map<Attribute.Real, Distribution> numbers;

    /** An attribute that follows age. Level k + 1 begins at cut k. */
    record Bands(Dimension dimension, List<Double> cuts) implements Serializable {}

    /** An attribute drawn on entry. */
    record Trait(Dimension dimension, Expression shares) implements Serializable {}

    private Cohort(Builder builder) {
        size = builder.size;
        ages = builder.ages;
        bands = List.copyOf(builder.bands);
        traits = List.copyOf(builder.traits);
        numbers = new LinkedHashMap<>(builder.numbers);
    }

    /** Starts with this many people at first. */
    public static Builder of(int size) {
        return of(Expression.of(size));
    }

    /** Starts with this many people at first. */
    public static Builder of(Expression size) {
        return new Builder(size);
    }

    @Override
    public String name() {
        return "people";
    }

    @Override
    public void checkAmong(List<String> steps, Problems problems) {
        if (!steps.get(0).equals(name())) {
            problems.add("The step '" + steps.get(0)
                    + "' comes before the people are made, so it would start with nobody. Put the Cohort first.");
        }
    }

    @Override
    public Action bind(World world, Draws random) {
        Entrants entrants = new Entrants(this, world, random);
        Quantity count = world.number(size);
        Ages.in(world).given(!ages.isEmpty());
        Founders.in(world).are(this);
        Quantity youngest = world.number(ages.isEmpty() ? Expression.of(0) : ages.get(0));
        Quantity oldest = world.number(ages.isEmpty() ? Expression.of(0) : ages.get(1));
        return Action.atStart(() -> {
            if (!(count.value() >= 0 && count.value() <= MOST_PEOPLE)
                    || Math.abs(count.value() - Math.rint(count.value())) > 1e-12 * count.value()) {
                throw new BadInputException("The first population is " + Problems.show(count.value())
                        + ". Give a whole number from 0 to " + Problems.show(MOST_PEOPLE) + ".");
            }
            if (!(youngest.value() >= 0 && youngest.value() <= oldest.value() && Double.isFinite(oldest.value()))) {
                throw new BadInputException("The first ages run from " + Problems.show(youngest.value()) + " to "
                        + Problems.show(oldest.value()) + ". Give two ages from 0 up, the lower first.");
            }
            entrants.found((int) Math.rint(count.value()), youngest.value(), oldest.value());
        });
    }

    /** Gathers a cohort. Not thread-safe. */
    public static final class Builder {
        private final Expression size;
        private final List<Bands> bands = new ArrayList<>();
        private final List<Trait> traits = new ArrayList<>();
        private final Map<Attribute.Real, Distribution> numbers = new LinkedHashMap<>();
        private final Set<String> declared = new HashSet<>();
        private List<Expression> ages = List.of();

        private Builder(Expression size) {
            this.size = size;
        }

        /** The first people's ages are uniform between these, in years. */
        public Builder ages(double youngest, double oldest) {
            return ages(Expression.of(youngest), Expression.of(oldest));
        }

        /** The first people's ages are uniform between these, in years. */
        public Builder ages(Expression youngest, Expression oldest) {
            ages = List.of(youngest, oldest);
            return this;
        }

        /** An attribute that follows age: each level after the first begins at one of these ages. */
        public Builder ageBands(Dimension dimension, double... cuts) {
            boolean rising = IntStream.range(0, cuts.length)
                    .allMatch(i -> Double.isFinite(cuts[i]) && (i == 0 || cuts[i - 1] < cuts[i]));
            if (cuts.length != dimension.size() - 1 || !rising) {
                throw new BadInputException("The " + dimension.size() + " bands of '" + dimension + "' are cut at "
                        + Arrays.toString(cuts) + ". Give " + (dimension.size() - 1) + " rising ages.");
            }
            bands.add(new Bands(declare(dimension), Arrays.stream(cuts).boxed().toList()));
            return this;
        }

        /** An attribute with these shares of its levels: exact among the first people, and drawn for arrivals. */
        public Builder trait(Dimension dimension, double... shares) {
            return trait(dimension, Expression.by(dimension, shares));
        }

        /** The same, with shares that may differ by age bands and earlier traits; if they do, everybody draws. */
        public Builder trait(Dimension dimension, Expression shares) {
            for (Dimension other : shares.dimensions()) {
                if (!other.name().equals(dimension.name()) && !declared.contains(other.name())) {
                    throw new BadInputException(
                            "The shares of '" + dimension + "' depend on '" + other + "'. Declare that one first.");
                }
            }
            Expression checked = shares.checkedAsShares("the shares of " + dimension, List.of(dimension));
            traits.add(new Trait(declare(dimension), checked));
            return this;
        }

        /** A number that each person draws on entry. */
        public Builder trait(Attribute.Real attribute, Distribution distribution) {
            numbers.put(attribute, distribution);
            return this;
        }

        /** The cohort. */
        public Cohort build() {
            if (ages.isEmpty() && !bands.isEmpty()) {
                throw new BadInputException("The cohort has the age bands '"
                        + bands.get(0).dimension() + "' but no ages. Give it ages(youngest, oldest).");
            }
            return new Cohort(this);
        }

        private Dimension declare(Dimension dimension) {
            if (!declared.add(dimension.name())) {
                throw new BadInputException("The cohort has the attribute '" + dimension + "' twice. Remove one.");
            }
            return dimension;
        }
    }
}
