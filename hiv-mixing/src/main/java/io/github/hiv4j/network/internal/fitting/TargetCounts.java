package io.github.hiv4j.network.internal.fitting;

import static io.github.hiv4j.input.Problems.show;

import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.model.TargetSpec;
import io.github.hiv4j.strata.Dimension;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns a layer's goals into counts for one population, and refuses those that plain counting rules out. */
public final class TargetCounts {
    private final LayerSpec layer;
    private final NodeAttributes traits;
    private final int people;

    private TargetCounts(NodeAttributes traits) {
        this.traits = traits;
        layer = traits.layer;
        people = traits.agents.size();
    }

    public static double[] of(NodeAttributes traits, EquivalenceClasses classes) {
        TargetCounts targets = new TargetCounts(traits);
        double[] counts = targets.layer.goals().stream()
                .mapToDouble(goal -> targets.count(goal, 1))
                .toArray();
        targets.check(counts, classes);
        return counts;
    }

    /** The counts for other people than the so many who were fitted. */
    public static double[] among(NodeAttributes traits, int fitted) {
        TargetCounts targets = new TargetCounts(traits);
        return traits.layer.goals().stream()
                .mapToDouble(goal -> targets.count(goal, (double) targets.people / fitted))
                .toArray();
    }

    private double count(TargetSpec goal, double growth) {
        Statistic term = goal.term();
        if (goal.basis() == TargetSpec.Basis.COUNT) {
            return layer.countsFor() > 0 ? goal.value() * people / layer.countsFor() : goal.value() * growth;
        }
        return goal.value() == 0
                ? 0
                : goal.value()
                        * switch (term.kind()) {
                            case EDGES -> people / 2.0;
                            case FACTOR -> peopleAt(term);
                            case MATCH -> count(layer.goals().get(0), growth);
                            case MIX -> endsAt(term, growth) / 2;
                            default -> people;
                        };
    }

    private double peopleAt(Statistic term) {
        IntToDoubleFunction level = traits.reader(term);
        return (double) IntStream.range(0, people)
                .filter(person -> level.applyAsDouble(person) == term.first())
                .count();
    }

    private double endsAt(Statistic match, double growth) {
        Dimension attribute = Objects.requireNonNull(match.dimension());
        double rest = 2 * count(layer.goals().get(0), growth);
        int others = 0;
        for (TargetSpec goal : layer.goals()) {
            if (goal.term().kind() == Statistic.Kind.FACTOR
                    && attribute.equals(goal.term().dimension())) {
                if (goal.term().first() == match.first()) {
                    return count(goal, growth);
                }
                rest -= count(goal, growth);
                others++;
            }
        }
        if (others < attribute.size() - 1) {
            throw layer.refusal("the share for " + match + " needs the mean degree at that level. Give it.");
        }
        return rest;
    }

    private void check(double[] counts, EquivalenceClasses classes) {
        double pairs = classes.allowedPairs;
        double seats = Math.floor(classes.people() * layer.maxDegree() / 2);
        if (counts[0] > 0 && counts[0] >= Math.min(pairs, seats)) {
            String reason = seats < pairs
                    ? show(classes.people()) + " people who may each have " + layer.maxDegree()
                    : "the pairs that are allowed among " + people + " people";
            throw layer.refusal("the target for edges is " + show(counts[0]) + ", which lies "
                    + (counts[0] > Math.min(pairs, seats) ? "above" : "on") + " the limit of "
                    + show(Math.min(pairs, seats)) + ", set by " + reason + ". Ask for fewer ties.");
        }
        for (int k = 1; k < counts.length; k++) {
            Statistic term = layer.term(k);
            boolean ofOneLevel = term.kind() == Statistic.Kind.FACTOR
                    || (term.kind() == Statistic.Kind.MIX && term.first() == term.second());
            if (layer.goals().get(k).value() != 0 && ofOneLevel && peopleAt(term) == 0) {
                throw layer.refusal(
                        term + " has a target, but nobody is at that level. Give the people that attribute, "
                                + "or remove the target.");
            }
            if (counts[0] == 0 && counts[k] != people * term.ofDegree(0)) {
                throw layer.refusal("the target for " + term + " is " + show(counts[k]) + ", but without ties it is "
                        + show(people * term.ofDegree(0)) + ". Change it, or raise the mean degree.");
            }
        }
    }
}
