package io.github.hiv4j.agent.demography;

import io.github.hiv4j.agent.Counter;
import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.agent.TickSamples;
import java.util.function.DoubleConsumer;

/** The step {@code arrivals}: a Poisson number of people join, with no ties. It counts {@code arrivals}. */
public final class Arrivals implements Step {
    private static final long serialVersionUID = 1;
    private static final double MOST_IN_A_TICK = 10_000_000;

    private final Cohort cohort;
    private final Expression peoplePerYear;
    private final Expression age;

    private Arrivals(Cohort cohort, Expression peoplePerYear, Expression age) {
        this.cohort = cohort;
        this.peoplePerYear = peoplePerYear;
        this.age = age;
    }

    /**
     * People with a cohort's traits arrive.
     *
     * @param peoplePerYear the mean number a year, whatever the present size
     * @param age their age, in years
     */
    public static Arrivals of(Cohort cohort, Expression peoplePerYear, Expression age) {
        return new Arrivals(cohort, peoplePerYear, age);
    }

    /** {@link #of(Cohort, Expression, Expression)} with plain numbers. */
    public static Arrivals of(Cohort cohort, double peoplePerYear, double age) {
        return of(cohort, Expression.of(peoplePerYear), Expression.of(age));
    }

    @Override
    public String name() {
        return "arrivals";
    }

    @Override
    public Action bind(World world, Draws random) {
        Founders.in(world).requireLike(cohort);
        Entrants entrants = new Entrants(cohort, world, random);
        Quantity rate = world.number(peoplePerYear.checkedAsRate("the number of arrivals a year"));
        Quantity entryAge = world.number(age.checkedAsRate("the age of arrivals"));
        Counter arrivals = world.counter("arrivals");
        TickSamples samples = world.shared(TickSamples.class, unused -> new TickSamples());
        DoubleConsumer admit = shareOfTick -> {
            double mean = shareOfTick * rate.value() / world.ticksPerYear();
            if (mean > MOST_IN_A_TICK) {
                throw new BadInputException(Problems.show(mean) + " people arrive in a tick. The limit is "
                        + Problems.show(MOST_IN_A_TICK) + "; check the unit of the rate.");
            }
            for (int left = random.poisson(mean); left > 0; left--) {
                arrivals.record(entrants.arrive(entryAge.value()));
            }
        };
        return () -> {
            if (rate.isConstantInTick() && entryAge.isConstantInTick()) {
                admit.accept(1);
                return;
            }
            // People take the age and traits of the moment at which they come.
            for (int sample = 0; sample < samples.count(); sample++) {
                samples.select(sample);
                admit.accept(samples.weight(sample));
            }
            samples.select(TickSamples.MEAN);
        };
    }
}
