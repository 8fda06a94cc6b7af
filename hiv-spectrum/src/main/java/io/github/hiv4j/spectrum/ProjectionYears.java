package io.github.hiv4j.spectrum;

import static io.github.hiv4j.spectrum.AdultStates.ON_ART;

import io.github.hiv4j.compartment.Event;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Constraint;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * A file's inputs on the model's clock. The time Y is the end of Spectrum's year Y, so that year's ten sub-steps are
 * taken from Y - 1 on.
 */
final class ProjectionYears {
    /** The length of a sub-step, in years. */
    static final double STEP = 0.1;

    /** Which sub-step of its year the time opens, from 0 to 9. */
    static final Expression SUB_STEP = Expression.time()
            .minus(Expression.time().plus(STEP / 2).floor())
            .times(10)
            .plus(0.5)
            .floor();

    final SpectrumFile file;

    ProjectionYears(SpectrumFile file) {
        this.file = file;
    }

    /** An input, for the year that is under way. */
    Expression current(SpectrumInput input) {
        return current(file.input(input));
    }

    Expression current(LabelledArray byYear) {
        return byYear.toSteps(-1);
    }

    /** An input that is the same in all years. */
    Expression fixed(SpectrumInput input) {
        return file.input(input).toExpression();
    }

    /** The time at which the first year with ART opens, if any does. */
    OptionalInt artStart() {
        return file.firstArtYear().stream()
                .map(year -> Math.max(file.firstYear(), year - 1))
                .findFirst();
    }

    /**
     * A step in each of two eras, told whether it is that of ART. The earlier one can leave out the states on ART, which
     * are nearly three quarters of the work.
     *
     * @param delay how long after a year opens the step is first taken, in years
     */
    List<Event> inBothEras(double period, double delay, Function<Boolean, List<Flow>> flows) {
        List<Event> events = new ArrayList<>();
        Function<Boolean, Event> step =
                art -> Event.every(period, flows.apply(art).toArray(Flow[]::new));
        OptionalInt art = artStart();
        if (art.orElse(Integer.MAX_VALUE) > file.firstYear()) {
            Event early = step.apply(false).from(file.firstYear() + delay);
            events.add(art.isPresent() ? early.until(art.getAsInt()) : early);
        }
        art.ifPresent(start -> events.add(step.apply(true).from(start + delay)));
        return events;
    }

    /** Everybody who can exist in an era. */
    static Group alive(boolean art) {
        return art ? Group.all() : ON_ART.not();
    }

    /** Conditions that keep a run within the file's years. */
    List<Constraint> limits() {
        Expression started = AdultDemography.lastYear(Expression.of(1));
        return List.of(
                Constraint.notNegative(
                        "the run goes past the file's final year",
                        Expression.of(file.finalYear() + 1e-6).minus(Expression.time()),
                        "The file has no inputs after " + file.finalYear() + ". End the simulation by then."),
                Constraint.notNegative(
                        "the run starts after the file's first year",
                        Expression.of(file.firstYear() + 1e-6)
                                .minus(Expression.time())
                                .times(started.complement()),
                        "The starting population is that of " + file.firstYear() + ". Start the simulation then."));
    }
}
