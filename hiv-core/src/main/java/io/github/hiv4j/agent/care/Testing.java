package io.github.hiv4j.agent.care;

import io.github.hiv4j.agent.AgentOutput;
import io.github.hiv4j.agent.Counter;
import io.github.hiv4j.agent.Hazard;
import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Roster;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Wholes;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.internal.course.Action;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code testing}: undiagnosed people test at a rate, and a test diagnoses an infection that is past the window.
 * It counts {@code tests} and {@code diagnoses}. Each setter returns a changed copy.
 */
public final class Testing implements Step {
    private static final long serialVersionUID = 1;

    private final Expression ratePerYear;
    private final Expression windowYears;
    private final @Nullable Expression prepIntervalYears;

    private Testing(Expression ratePerYear, Expression windowYears, @Nullable Expression prepIntervalYears) {
        this.ratePerYear = ratePerYear;
        this.windowYears = windowYears;
        this.prepIntervalYears = prepIntervalYears;
    }

    /** Tests at a rate per year, which may differ by any attribute, with no window. */
    public static Testing at(Expression ratePerYear) {
        return new Testing(ratePerYear, Expression.of(0), null);
    }

    /** {@link #at(Expression)} with a plain number. */
    public static Testing at(double ratePerYear) {
        return at(Expression.of(ratePerYear));
    }

    /** An infection younger than this many years tests negative. */
    public Testing window(Expression years) {
        return new Testing(ratePerYear, years.checkedAsRate("the test window"), prepIntervalYears);
    }

    /** {@link #window(Expression)} with a plain number. */
    public Testing window(double years) {
        return window(Expression.of(years));
    }

    /** PrEP users do not test at the rate, but whenever so many years have passed since their last test or arrival. */
    public Testing onPrepEvery(Expression years) {
        return new Testing(ratePerYear, windowYears, years.checkedAsRate("the interval between tests on PrEP"));
    }

    /** {@link #onPrepEvery(Expression)} with a plain number. */
    public Testing onPrepEvery(double years) {
        return onPrepEvery(Expression.of(years));
    }

    @Override
    public String name() {
        return "testing";
    }

    @Override
    public Map<String, AgentOutput> outputs() {
        return Map.of("diagnosed", AgentOutput.share(Hiv.DIAGNOSED, Hiv.INFECTED));
    }

    @Override
    public Action bind(World world, Draws random) {
        Hiv hiv = Hiv.in(world);
        Hazard hazard = world.hazard("testing", ratePerYear);
        Quantity window = world.quantity(windowYears);
        Counter tests = world.counter("tests");
        Counter diagnoses = world.counter("diagnoses");
        IntConsumer test = person -> {
            int now = world.tick();
            tests.record(person);
            if (hiv.isInfected(person) && hiv.ticksInfected(person, now) >= world.ticksIn(window.get(person))) {
                diagnoses.record(person);
                hiv.diagnose(person, now);
            } else {
                hiv.lastNegativeAt().set(person, now);
                hiv.negativeTests().set(person, hiv.negativeTests().get(person) + 1);
            }
        };
        boolean scheduled = prepIntervalYears != null;
        Quantity interval = world.number(prepIntervalYears == null ? Expression.of(0) : prepIntervalYears);
        Roster users = world.roster("testing on PrEP", Hiv.ON_PREP.and(Hiv.UNDIAGNOSED));
        Wholes arrived = world.agents().wholes(Cohort.ARRIVED);
        return () -> {
            hazard.strike(random, person -> {
                if (!hiv.isDiagnosed(person) && !(scheduled && hiv.prep().is(person, PrepUse.ON_PREP))) {
                    test.accept(person);
                }
            });
            int due = world.tick() - world.ticksIn(interval.value());
            for (int i = 0, count = scheduled ? users.refresh().size() : 0; i < count; i++) {
                int person = users.get(i);
                if (hiv.lastNegativeAt().get(person) <= due && arrived.get(person) <= due) {
                    test.accept(person);
                }
            }
        };
    }
}
