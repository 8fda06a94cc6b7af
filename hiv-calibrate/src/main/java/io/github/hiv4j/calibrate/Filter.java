package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.run.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.immutables.value.Value;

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

    @Value.Immutable
    @Value.Style(jdkOnly = true)
    interface FilterPlan {
        int sets();

        OptionalLong maxDraws();

        List<Stage> later();

        ParameterSet held();

        Optional<Screen> screen();
    }

    private final ImmutableFilterPlan plan;

    private Filter(ImmutableFilterPlan plan) {
        this.plan = plan;
    }

    static Filter of(int sets) {
        Settings.atLeast(1, sets, "The number of sets to accept");
        return new Filter(ImmutableFilterPlan.builder()
                .sets(sets)
                .held(ParameterSet.defaults())
                .build());
    }

    /**
     * Adds a stage. It keeps the other parameters, draws these again up to {@code tries} times, and passes on the first
     * try that meets the stage's targets (see {@link Target#stages}). A failed run uses up a try.
     */
    public Filter thenRedraw(List<String> parameters, int tries) {
        Settings.atLeast(1, tries, "The number of tries in a stage");
        Stage stage = new Stage(List.copyOf(parameters), tries);
        return new Filter(plan.withLater(
                Stream.concat(plan.later().stream(), Stream.of(stage)).toList()));
    }

    /** Holds a parameter at this value in the stages before the first that draws it again. */
    public Filter holding(String parameter, double value) {
        return new Filter(plan.withHeld(plan.held().with(parameter, value)));
    }

    /**
     * Gives up, saying what rejected most draws, after this many in the first stage. The default is 2,000 for each set,
     * and at least 100,000; and by default it also gives up if 100,000 draws and tries yield no set at all. With a
     * checkpoint, a run with a higher cap goes on from there.
     */
    public Filter maxDraws(long draws) {
        Settings.atLeast(plan.sets(), draws, "The cap on draws for " + plan.sets() + " sets");
        return new Filter(plan.withMaxDraws(draws));
    }

    /**
     * Tries each draw first on a rough, quick form of the model, such as one with long solver steps, and runs the real
     * one only if that comes near every range or fails. The accepted sets are the same as without it, provided that the
     * rough values are within this relative error (0.02 is 2%) of the real ones. The fit checks that on the accepted
     * sets, and warns if half of the allowance is used.
     */
    public Filter screenWith(Simulator rough, double relativeError) {
        if (!(relativeError > 0 && relativeError < 1)) {
            throw new BadInputException("The screen's relative error is " + Problems.show(relativeError)
                    + ". Give a share above 0 and under 1, such as 0.02.");
        }
        return new Filter(plan.withScreen(new Screen(rough, relativeError)));
    }

    @Override
    void check(Fitting fitting) {
        List<Stage> later = plan.later();
        Problems problems = new Problems();
        plan.screen().ifPresent(screen -> problems.attempt(() -> screen.check(fitting)));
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
        for (String name : plan.held().names()) {
            if (later.stream().noneMatch(stage -> stage.redrawn().contains(name))) {
                problems.add("The filter holds '" + name + "' and no stage draws it. Add it to a stage, or fix it.");
            }
        }
        problems.throwIfAny();
    }

    @Override
    Draft run(Fitting fitting, Archive saved) {
        List<Stage> later = plan.later();
        ParameterSet held = plan.held();
        Fitting screened = plan.screen()
                .map(screen -> fitting.on(screen.before(fitting.simulator())))
                .orElse(fitting);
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
            judges.add(screened.judge(targets, stillHeld));
        }
        long cap = plan.maxDraws().orElse(Math.max(LEAST_CAP, (long) DRAWS_PER_SET * plan.sets()));
        Draft found = new Filtering(screened, judges, later, plan.sets(), saved)
                .run(cap, plan.maxDraws().isPresent() ? Long.MAX_VALUE : LEAST_CAP);
        plan.screen().ifPresent(screen -> screen.audit(fitting, found));
        return found;
    }

    @Override
    String identity() {
        return List.of(plan.sets(), plan.later(), plan.held(), plan.screen().map(Screen::error))
                .toString();
    }

    @Override
    public String toString() {
        return "Monte Carlo filtering"
                + (plan.later().isEmpty() ? "" : " in " + (plan.later().size() + 1) + " stages") + " to " + plan.sets()
                + " sets";
    }
}
