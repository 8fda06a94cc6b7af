package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Monte Carlo filtering: draws from the priors, and accepts those that meet every range target. Later stages give each
 * survivor several tries at further targets, with some parameters drawn again; each draw still yields one set at most.
 * That saves runs, but does not give the same distribution as one stage. Each setter returns a changed copy.
 */
public final class Filter extends Method {
    private static final int DRAWS_PER_SET = 2000;
    private static final int LEAST_CAP = 100_000;

    /** A stage after the first. */
    record Stage(List<String> redrawn, int tries) {}

    private final int sets;
    private final OptionalLong maxDraws;
    private final List<Stage> later;
    private final ParameterSet held;

    private Filter(int sets, OptionalLong maxDraws, List<Stage> later, ParameterSet held) {
        this.sets = sets;
        this.maxDraws = maxDraws;
        this.later = later;
        this.held = held;
    }

    static Filter of(int sets) {
        Settings.atLeast(1, sets, "The number of sets to accept");
        return new Filter(sets, OptionalLong.empty(), List.of(), ParameterSet.defaults());
    }

    /**
     * Adds a stage. It keeps the other parameters, draws these again up to {@code tries} times, and passes on the first
     * try that meets the stage's targets (see {@link Target#stages}). A failed run uses up a try.
     */
    public Filter thenRedraw(List<String> parameters, int tries) {
        Settings.atLeast(1, tries, "The number of tries in a stage");
        Stage stage = new Stage(List.copyOf(parameters), tries);
        return new Filter(
                sets, maxDraws, Stream.concat(later.stream(), Stream.of(stage)).toList(), held);
    }

    /** Holds a parameter at this value in the stages before the first that draws it again. */
    public Filter holding(String parameter, double value) {
        return new Filter(sets, maxDraws, later, held.with(parameter, value));
    }

    /**
     * Gives up, saying what rejected most draws, after this many in the first stage. The default is 2,000 for each set,
     * and at least 100,000; and by default it also gives up if 100,000 draws and tries yield no set at all. With a
     * checkpoint, a run with a higher cap goes on from there.
     */
    public Filter maxDraws(long draws) {
        Settings.atLeast(sets, draws, "The cap on draws for " + sets + " sets");
        return new Filter(sets, OptionalLong.of(draws), later, held);
    }

    @Override
    void check(Fitting fitting) {
        Problems problems = new Problems();
        problems.attempt(() -> fitting.requireVaried("a filter"));
        for (Target target : fitting.targets()) {
            if (!target.isRange()) {
                problems.add("A filter needs ranges, and the target for " + target.label() + " is a likelihood. Give"
                        + " it a lower and an upper bound, or use a method that takes likelihoods.");
            }
            if (!later.isEmpty() && target.stages().stream().anyMatch(stage -> stage > later.size() + 1)) {
                problems.add("The target for " + target.label() + " is for the stages " + target.stages()
                        + ", and the filter has " + (later.size() + 1) + ". Change one or the other.");
            }
        }
        later.forEach(stage -> problems.attempt(() -> fitting.priors().requireKnown(stage.redrawn())));
        for (String name : held.names()) {
            if (later.stream().noneMatch(stage -> stage.redrawn().contains(name))) {
                problems.add("The filter holds '" + name + "' and no stage draws it. Add it to a stage, or fix it.");
            }
        }
        problems.throwIfAny();
    }

    @Override
    Draft run(Fitting fitting, Archive saved) {
        List<Judge> judges = new ArrayList<>();
        for (int i = 0; i <= later.size(); i++) {
            int stage = i + 1;
            List<Target> targets = fitting.targets().stream()
                    .filter(t -> later.isEmpty()
                            || t.stages().isEmpty()
                            || t.stages().contains(stage))
                    .toList();
            ParameterSet stillHeld = ParameterSet.defaults();
            for (String name : held.names()) {
                if (later.stream().limit(i).noneMatch(done -> done.redrawn().contains(name))) {
                    stillHeld = stillHeld.with(name, held.get(name));
                }
            }
            judges.add(fitting.judge(targets, stillHeld));
        }
        return new Filtering(fitting, judges, later, sets, saved)
                .run(
                        maxDraws.orElse(Math.max(LEAST_CAP, (long) DRAWS_PER_SET * sets)),
                        maxDraws.isPresent() ? Long.MAX_VALUE : LEAST_CAP);
    }

    @Override
    String identity() {
        return sets + " " + later + " " + held;
    }

    @Override
    public String toString() {
        return "Monte Carlo filtering" + (later.isEmpty() ? "" : " in " + (later.size() + 1) + " stages") + " to "
                + sets + " sets";
    }
}
