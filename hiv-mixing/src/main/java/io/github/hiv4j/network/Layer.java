package io.github.hiv4j.network;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.network.internal.model.BalancedAllocation;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.LayerSpec.Duration;
import io.github.hiv4j.network.internal.model.LayerSpec.OtherDegree;
import io.github.hiv4j.network.internal.model.LayerValidator;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.model.TargetSpec;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** One kind of partnership: what its network should look like, and how long its ties last. Immutable. */
public final class Layer implements Serializable {
    private static final long serialVersionUID = 1;

    final LayerSpec spec;

    private Layer(LayerSpec spec) {
        this.spec = spec;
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
        return spec.name();
    }

    @Override
    public String toString() {
        return spec.name();
    }

    /** Gathers a layer's targets and rules. Not thread-safe. */
    public static final class Builder {
        private final String name;
        private final boolean persistent;
        private final List<TargetSpec> goals = new ArrayList<>();
        private final List<OtherDegree> otherDegrees = new ArrayList<>();
        private final List<Duration> durations = new ArrayList<>();
        private boolean separable;
        private double exitRate;
        private double countsFor;
        private int maxDegree = Statistic.UNLIMITED;

        private Builder(String name, boolean persistent) {
            this.name = name;
            this.persistent = persistent;
        }

        /** The expected value of a statistic. A count of 0 forbids what it counts. */
        public Builder target(Term term, double expected) {
            return goal(term, expected, TargetSpec.Basis.COUNT);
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
            return goal(Term.edges(), ties, TargetSpec.Basis.PER_PERSON);
        }

        /** The mean degree of the people at one level. Levels without one share what is left. */
        public Builder meanDegree(Dimension attribute, String level, double ties) {
            return goal(Term.nodeFactor(attribute, level), ties, TargetSpec.Basis.PER_PERSON);
        }

        /** The share of ties, from 0 to 1, whose partners are at the same level. */
        public Builder sameShare(Dimension attribute, double share) {
            return goal(Term.nodeMatch(attribute), share, TargetSpec.Basis.SHARE);
        }

        /** The share of one level's partners who are at that level too. Its mean degree must follow from the targets. */
        public Builder sameShare(Dimension attribute, String level, double share) {
            return goal(Term.nodeMatch(attribute, level), share, TargetSpec.Basis.SHARE);
        }

        /** The share of people, from 0 to 1, with two or more ties. */
        public Builder concurrentShare(double share) {
            return goal(Term.concurrent(), share, TargetSpec.Basis.SHARE);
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
            otherDegrees.add(
                    new OtherDegree(attribute, List.copyOf(layers), BalancedAllocation.checked(attribute, shares)));
            return this;
        }

        /** The mean duration of a tie, in years. */
        public Builder duration(double years) {
            durations.add(new Duration(Term.edges().statistic, years));
            return this;
        }

        /** The mean duration, in years, while both partners are at this level. The first that applies holds. */
        public Builder duration(Dimension attribute, String level, double years) {
            durations.add(new Duration(Term.nodeMatch(attribute, level).statistic, years));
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

        private Builder goal(Term term, double value, TargetSpec.Basis basis) {
            goals.add(new TargetSpec(term.statistic, value, basis));
            return this;
        }

        /** The layer. Everything wrong with the declaration is refused together. */
        public Layer build() {
            LayerSpec spec = new LayerSpec(
                    name, persistent, separable, goals, otherDegrees, durations, exitRate, countsFor, maxDegree);
            LayerValidator.check(spec);
            return new Layer(spec);
        }
    }
}
