package io.github.hiv4j.network;

import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One kind of partnership: what its network should look like, and how long its ties last. Immutable. */
public final class Layer implements Serializable {
    private static final long serialVersionUID = 1;

    /** An attribute that is a person's degree in other layers. */
    record OtherDegree(Dimension attribute, List<String> layers, List<Double> shares) implements Serializable {}

    /** The mean duration of the ties that a term counts. */
    record Duration(Term ties, double years) implements Serializable {}

    private final String name;
    final boolean persistent;
    final boolean separable;
    // The edges come first.
    final List<Goal> goals;
    final List<OtherDegree> otherDegrees;
    // The last is that of all other ties.
    final List<Duration> durations;
    final double exitRate;
    final double countsFor;
    final int maxDegree;
    // The attributes that matter as a pair, and those that matter only one partner at a time.
    final Grid pairing;
    final Grid personal;
    final List<Attribute> numbers;

    private Layer(Builder builder) {
        name = builder.name;
        persistent = builder.persistent;
        separable = builder.separable;
        goals = builder.goals.stream()
                .sorted(Comparator.comparing(goal -> goal.term().kind != Term.Kind.EDGES))
                .toList();
        otherDegrees = List.copyOf(builder.otherDegrees);
        durations = builder.durations.stream()
                .sorted(Comparator.comparing(duration -> duration.ties().kind == Term.Kind.EDGES))
                .toList();
        exitRate = builder.exitRate;
        countsFor = builder.countsFor;
        boolean serial =
                goals.stream().anyMatch(goal -> goal.forbids() && goal.term().equals(Term.concurrent()));
        maxDegree = serial ? Math.min(1, builder.maxDegree) : builder.maxDegree;
        List<Term> terms = Stream.concat(
                        goals.stream().map(Goal::term), durations.stream().map(Duration::ties))
                .toList();
        Set<Dimension> paired = new LinkedHashSet<>();
        Set<Dimension> alone = new LinkedHashSet<>();
        Set<Attribute> measured = new LinkedHashSet<>();
        for (Term term : terms) {
            if (term.dimension != null) {
                (term.kind == Term.Kind.FACTOR ? alone : paired).add(term.dimension);
            }
            if (term.number != null) {
                measured.add(term.number);
            }
        }
        alone.removeAll(paired);
        pairing = new Grid(List.copyOf(paired));
        personal = new Grid(List.copyOf(alone));
        numbers = List.copyOf(measured);
    }

    /** Starts a layer whose ties last. It needs a {@link Builder#duration(double)}. */
    public static Builder persistent(String name) {
        return new Builder(name, true);
    }

    /** Starts a layer of contacts drawn afresh at each tick. Its targets are those of one tick. */
    public static Builder oneTime(String name) {
        return new Builder(name, false);
    }

    /** The name, under which a run holds its ties. */
    public String name() {
        return name;
    }

    Term term(int index) {
        return goals.get(index).term();
    }

    /** Whether one tie changes the odds of another. */
    boolean dependsOnDegree() {
        return maxDegree != Term.UNLIMITED || goals.stream().anyMatch(goal -> goal.term().kind == Term.Kind.DEGREE);
    }

    BadInputException refusal(String problem) {
        return new BadInputException("Layer '" + name + "': " + problem);
    }

    @Override
    public String toString() {
        return name;
    }

    /** Gathers a layer's targets and rules. Not thread-safe. */
    public static final class Builder {
        private final String name;
        private final boolean persistent;
        private final List<Goal> goals = new ArrayList<>();
        private final List<OtherDegree> otherDegrees = new ArrayList<>();
        private final List<Duration> durations = new ArrayList<>();
        private boolean separable;
        private double exitRate;
        private double countsFor;
        private int maxDegree = Term.UNLIMITED;

        private Builder(String name, boolean persistent) {
            this.name = name;
            this.persistent = persistent;
        }

        /** The expected value of a statistic. A count of 0 forbids what it counts. */
        public Builder target(Term term, double expected) {
            return goal(term, expected, Goal.Basis.COUNT);
        }

        /** Says that each {@link #target} is for so many people, and scales to the population that is fitted. */
        public Builder countsFor(int people) {
            if (people < 1) {
                throw new BadInputException(
                        "Layer '" + name + "': the counts are for " + people + " people. Give at least 1.");
            }
            countsFor = people;
            return this;
        }

        /** The mean number of ties that a person has at one time. */
        public Builder meanDegree(double ties) {
            return goal(Term.edges(), ties, Goal.Basis.PER_PERSON);
        }

        /** The mean degree of the people at one level. Levels without one share what is left. */
        public Builder meanDegree(Dimension attribute, String level, double ties) {
            return goal(Term.nodeFactor(attribute, level), ties, Goal.Basis.PER_PERSON);
        }

        /** The share of ties, from 0 to 1, whose partners are at the same level. */
        public Builder sameShare(Dimension attribute, double share) {
            return goal(Term.nodeMatch(attribute), share, Goal.Basis.SHARE);
        }

        /** The share of one level's partners who are at that level too. Its mean degree must follow from the targets. */
        public Builder sameShare(Dimension attribute, String level, double share) {
            return goal(Term.nodeMatch(attribute, level), share, Goal.Basis.SHARE);
        }

        /** The share of people, from 0 to 1, with two or more ties. */
        public Builder concurrentShare(double share) {
            return goal(Term.concurrent(), share, Goal.Basis.SHARE);
        }

        /** The most ties that a person may have in this layer. */
        public Builder maxDegree(int ties) {
            maxDegree = ties;
            return this;
        }

        /** Forbids ties between a person at one level and a person at the other, which may be the same. */
        public Builder forbid(Dimension attribute, String one, String other) {
            return target(Term.nodeMix(attribute, one, other), 0);
        }

        /**
         * Makes an attribute stand for a person's total degree in other layers. Its levels mean 0, 1, 2 and so on, and
         * the last also means more. The fit and the first network deal people into the levels by these shares; after
         * that the live degree counts.
         */
        public Builder degreeIn(Dimension attribute, List<String> layers, double... shares) {
            otherDegrees.add(new OtherDegree(attribute, List.copyOf(layers), Dealer.checked(attribute, shares)));
            return this;
        }

        /** The mean duration of a tie, in years. */
        public Builder duration(double years) {
            durations.add(new Duration(Term.edges(), years));
            return this;
        }

        /** The mean duration, in years, while both partners are at this level. The first that applies holds. */
        public Builder duration(Dimension attribute, String level, double years) {
            durations.add(new Duration(Term.nodeMatch(attribute, level), years));
            return this;
        }

        /** The rate per year at which people leave. Ties then dissolve more slowly, so that durations still hold. */
        public Builder exitRate(double perYear) {
            exitRate = perYear;
            return this;
        }

        /**
         * Updates the layer in two stages: at each tick ties form, with the fitted odds divided by D - 1 for a duration of D
         * ticks, and then older ties dissolve. This gives up to 1/(D - 1) too many ties, and a run warns if that is over 5%.
         * EpiModel 2.6 divides by D, and has no such excess. Use it only to match a model that divides by D - 1. Otherwise
         * ties come and go in continuous time, and the targets hold at any length of tick.
         */
        public Builder separable() {
            separable = true;
            return this;
        }

        private Builder goal(Term term, double value, Goal.Basis basis) {
            goals.add(new Goal(term, value, basis));
            return this;
        }

        /** The layer. Everything wrong with the declaration is refused together. */
        public Layer build() {
            Layer layer = new Layer(this);
            LayerChecks.check(layer);
            return layer;
        }
    }
}
