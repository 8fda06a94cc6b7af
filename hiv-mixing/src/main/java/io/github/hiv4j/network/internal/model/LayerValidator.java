package io.github.hiv4j.network.internal.model;

import static io.github.hiv4j.input.Problems.show;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What can be found wrong with a layer before any people are known. */
public final class LayerValidator {
    private static final int MOST_PAIRING = 1024;
    private static final int MOST_CELLS = 20_000;

    private final LayerSpec layer;
    private final Problems problems = new Problems();

    private LayerValidator(LayerSpec layer) {
        this.layer = layer;
    }

    public static void check(LayerSpec layer) {
        LayerValidator checks = new LayerValidator(layer);
        checks.goals();
        checks.durations();
        checks.attributes();
        checks.problems.throwIfAny();
    }

    private void goals() {
        require(!layer.name().isBlank(), "the name is blank. Give one.");
        require(layer.maxDegree() > 0, "the degree limit is " + layer.maxDegree() + ". Give 1 or more.");
        require(
                !layer.goals().isEmpty() && layer.term(0).kind() == Statistic.Kind.EDGES,
                "nothing sets the number of ties. Give a meanDegree, or a target for Term.edges().");
        Set<String> seen = new HashSet<>();
        for (TargetSpec goal : layer.goals()) {
            Statistic term = goal.term();
            String stated = "the target for " + term + " is " + show(goal.value());
            require(seen.add(term.name()), term + " has two targets. Remove one.");
            if (goal.basis() == TargetSpec.Basis.SHARE) {
                require(goal.value() >= 0 && goal.value() <= 1, stated + ". Give a share from 0 to 1.");
            } else if (term.kind() == Statistic.Kind.COVARIATE) {
                require(Double.isFinite(goal.value()), stated + ". Give a finite number.");
            } else {
                require(Double.isFinite(goal.value()) && goal.value() >= 0, stated + ". Give a finite number from 0.");
            }
            require(
                    !(goal.forbids() && term.kind() == Statistic.Kind.DEGREE && term.second() != Statistic.UNLIMITED),
                    stated + ", but ties come one at a time, so no degree can be skipped. Use maxDegree, or raise it.");
        }
    }

    private void durations() {
        if (!layer.persistent()) {
            require(
                    layer.durations().isEmpty() && layer.exitRate() == 0 && !layer.separable(),
                    "one-time contacts do not last. Remove duration, exitRate and separable, or make it persistent.");
            return;
        }
        Set<String> seen = new HashSet<>();
        for (LayerSpec.Duration duration : layer.durations()) {
            require(seen.add(duration.ties().name()), duration.ties() + " has two durations. Remove one.");
            require(
                    duration.years() > 0 && Double.isFinite(duration.years()),
                    "the duration of " + duration.ties() + " is " + show(duration.years())
                            + " years. Give a finite number above 0.");
        }
        require(seen.contains("edges"), "its ties have no mean duration. Give duration(years).");
        require(
                layer.exitRate() >= 0 && Double.isFinite(layer.exitRate()),
                "the exit rate is " + show(layer.exitRate()) + " a year. Give a finite number from 0.");
    }

    private void attributes() {
        List<Dimension> used = new ArrayList<>(layer.pairing().dimensions());
        used.addAll(layer.personal().dimensions());
        Set<String> names = new HashSet<>();
        used.forEach(attribute ->
                require(names.add(attribute.name()), "'" + attribute + "' has two sets of levels. Declare it once."));
        Set<Dimension> seen = new HashSet<>();
        for (LayerSpec.OtherDegree degree : layer.otherDegrees()) {
            String attribute = "'" + degree.attribute() + "'";
            require(seen.add(degree.attribute()), attribute + " is given to degreeIn twice. Remove one.");
            require(used.contains(degree.attribute()), "no target uses " + attribute + ". Add one, or remove it.");
            require(
                    !degree.layers().isEmpty()
                            && !degree.layers().contains(layer.name())
                            && Set.copyOf(degree.layers()).size()
                                    == degree.layers().size(),
                    attribute + " is the degree in " + degree.layers() + ". Name one or more other layers, each once.");
        }
        long pairing = layer.pairing().size();
        require(
                pairing <= MOST_PAIRING,
                "partners are matched on " + pairing + " combinations of "
                        + layer.pairing().dimensions() + ". The limit is " + MOST_PAIRING + "; merge some levels.");
        require(
                pairing * layer.personal().size() <= MOST_CELLS,
                "the levels of " + used + " have more than " + MOST_CELLS + " combinations. Merge some levels.");
    }

    private void require(boolean holds, String problem) {
        if (!holds) {
            problems.add("Layer '" + layer.name() + "': " + problem);
        }
    }
}
