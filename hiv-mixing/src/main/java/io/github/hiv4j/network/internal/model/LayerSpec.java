package io.github.hiv4j.network.internal.model;

import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What was declared of a layer.
 *
 * @param goals with that of the edges first
 * @param durations with that of all other ties last
 */
public record LayerSpec(
        String name,
        boolean persistent,
        boolean separable,
        List<TargetSpec> goals,
        List<OtherDegree> otherDegrees,
        List<Duration> durations,
        double exitRate,
        double countsFor,
        int maxDegree)
        implements Serializable {
    /** An attribute that is a person's degree in other layers. */
    public record OtherDegree(Dimension attribute, List<String> layers, List<Double> shares) implements Serializable {}

    /** The mean duration of the ties that a term counts. */
    public record Duration(Statistic ties, double years) implements Serializable {}

    public LayerSpec {
        goals = goals.stream()
                .sorted(Comparator.comparing(goal -> goal.term().kind() != Statistic.Kind.EDGES))
                .toList();
        otherDegrees = List.copyOf(otherDegrees);
        durations = durations.stream()
                .sorted(Comparator.comparing(duration -> duration.ties().kind() == Statistic.Kind.EDGES))
                .toList();
        if (goals.stream().anyMatch(goal -> goal.forbids() && goal.term().second() == Statistic.UNLIMITED)) {
            // No concurrency.
            maxDegree = Math.min(1, maxDegree);
        }
    }

    /** The attributes that matter as a pair. */
    public CrossClassification pairing() {
        return new CrossClassification(attributes(false).toList());
    }

    /** The attributes that matter only one partner at a time. */
    CrossClassification personal() {
        List<Dimension> paired = pairing().dimensions();
        return new CrossClassification(attributes(true)
                .filter(attribute -> !paired.contains(attribute))
                .toList());
    }

    private Stream<Dimension> attributes(boolean ofFactors) {
        return Stream.concat(
                        goals.stream().map(TargetSpec::term), durations.stream().map(Duration::ties))
                .filter(term -> (term.kind() == Statistic.Kind.FACTOR) == ofFactors)
                .map(Statistic::dimension)
                .filter(Objects::nonNull)
                .distinct();
    }

    public List<Attribute> numbers() {
        return goals.stream()
                .map(goal -> goal.term().number())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    public Statistic term(int index) {
        return goals.get(index).term();
    }

    /** Whether one tie changes the odds of another. */
    public boolean dependsOnDegree() {
        return maxDegree != Statistic.UNLIMITED
                || goals.stream().anyMatch(goal -> goal.term().kind() == Statistic.Kind.DEGREE);
    }

    public BadInputException refusal(String problem) {
        return new BadInputException("Layer '" + name + "': " + problem);
    }

    @Override
    public String toString() {
        return name;
    }
}
