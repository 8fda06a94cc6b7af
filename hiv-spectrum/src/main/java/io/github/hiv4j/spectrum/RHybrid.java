package io.github.hiv4j.spectrum;

import static io.github.hiv4j.compartment.Compartment.INFECTED;
import static io.github.hiv4j.compartment.Compartment.SUSCEPTIBLE;
import static io.github.hiv4j.spectrum.AdultStates.UNTREATED;
import static io.github.hiv4j.spectrum.AdultStates.ages;
import static io.github.hiv4j.spectrum.AdultStates.total;
import static io.github.hiv4j.spectrum.SpectrumStrata.AGE;
import static io.github.hiv4j.spectrum.SpectrumStrata.CD4;
import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** EPP's r-hybrid model: the log of the transmission rate falls along a logistic curve, and then takes a random walk. */
final class RHybrid {
    private static final String SOURCE = "Eaton et al. 2019";

    /** Times are counted in sub-steps, so that the knots of the walk are exact. This is 2003. */
    private static final int WALK_START = 20_030;

    private static final int STEPS_PER_SLOPE = 50;

    /** The years over which the walk takes over; EPP-ASM adds the thousandth. */
    private static final double HANDOVER = 5.001;

    private static final Dimension SUB_STEPS = Dimension.of(
            "sub_step", IntStream.range(0, 10).mapToObj(Integer::toString).toList());

    private static final Parameter LOG_START =
            normal("log_r_start", Math.log(0.35), 0.5, "The log of the yearly transmission rate at first");
    private static final Parameter LOG_END =
            normal("log_r_end", Math.log(0.09), 0.3, "The log of the yearly transmission rate after its fall");
    private static final Parameter LOG_SPEED =
            normal("log_r_speed", Math.log(0.2), 0.5, "The log of the yearly speed of that fall");
    private static final Parameter MIDPOINT = normal("r_midpoint", 1993, 5, "The year in which it is halfway");

    static final Parameter LOG_SEED = Parameter.named("log_seed")
            .value(Math.log(0.00025))
            .prior(Distribution.uniform(Math.log(1e-13), Math.log(0.0025)))
            .description("The log of the yearly rate of infection that starts the epidemic, for one sub-step")
            .source(SOURCE);

    private final SpectrumFile file;
    private final int seedYear;
    private final List<Parameter> slopes = new ArrayList<>();

    /** The log of the rate, by sub-step from the first. */
    private final List<Expression> logRates;

    /** The yearly transmission rate now. */
    final Expression rate;

    RHybrid(SpectrumFile file, int seedYear) {
        this.file = file;
        this.seedYear = seedYear;
        logRates = logRates(10 * file.firstYear() + 5, 10 * file.finalYear() + 5);
        Series byYear = Series.steps(inYear(file.firstYear()));
        for (int year = file.firstYear() + 1; year <= file.finalYear(); year++) {
            byYear = byYear.at(year, inYear(year));
        }
        Expression now =
                Expression.tabulate(List.of(SUB_STEPS), cell -> inSubStep(SUB_STEPS.indexOf(cell.level(SUB_STEPS))));
        rate = byYear.times(now).sum(SUB_STEPS).called("transmission_rate");
    }

    /** About how much the log of an epidemic grows between two years before the walk, if nobody dies or is spared. */
    static double logGrowth(ParameterSet set, int from, int to) {
        double start = set.get(LOG_START);
        double fall = start - set.get(LOG_END);
        double speed = StrictMath.exp(set.get(LOG_SPEED));
        double midpoint = set.get(MIDPOINT);
        double growth = 0;
        for (int year = from; year < to; year++) {
            double rate = StrictMath.exp(start - fall / (1 + StrictMath.exp(speed * (midpoint - year - 1))));
            growth += 10 * StrictMath.log1p(ProjectionYears.STEP * rate);
        }
        return growth;
    }

    /** In the order of EPP's own. */
    List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>(List.of(LOG_START, LOG_END, LOG_SPEED, MIDPOINT));
        all.addAll(slopes);
        all.add(LOG_SEED);
        return all;
    }

    /** The yearly rate of infection at ages 15-49, in the era of ART or before it. */
    Expression force(boolean art) {
        // The weights undo the part of the year's ageing that has not yet happened.
        Expression elapsed = ProjectionYears.SUB_STEP.times(ProjectionYears.STEP);
        Expression weight = Expression.indicator(ages(16, 49))
                .except(ages(15, 15), elapsed)
                .except(ages(50, 50), elapsed.complement());
        Function<Expression, Expression> weighted = people -> total(people.sum(people.dimensions().stream()
                        .filter(by -> !by.equals(AGE))
                        .toList())
                .times(weight));
        Expression untreated = weighted.apply(People.in(UNTREATED, AGE));
        Expression withHiv = art ? weighted.apply(People.in(INFECTED, SEX, AGE, CD4)) : untreated;
        Expression infectious =
                untreated.plus(withHiv.minus(untreated).times(file.settings().infectiousnessOnArt()));
        Expression everybody = withHiv.plus(weighted.apply(People.in(SUSCEPTIBLE, AGE)));
        Expression seed =
                Series.steps(0).at(seedYear, LOG_SEED.exp()).at(seedYear + 1, 0).times(inSubStep(0));
        return rate.times(infectious.ratio(everybody)).plus(seed).max(0);
    }

    private static Expression inSubStep(int number) {
        return ProjectionYears.SUB_STEP.minus(number).power(2).complement().max(0);
    }

    private Expression inYear(int year) {
        return Expression.tabulate(List.of(SUB_STEPS), cell -> {
            int step = 10 * (year - file.firstYear()) + SUB_STEPS.indexOf(cell.level(SUB_STEPS));
            return logRates.get(Math.min(step, logRates.size() - 1)).exp();
        });
    }

    private List<Expression> logRates(int first, int last) {
        List<Expression> all = new ArrayList<>();
        Expression log = logistic(WALK_START);
        for (int time = Math.min(first, WALK_START); time <= last; time++) {
            // EPP-ASM holds the value of 2003 for one more sub-step.
            if (time <= WALK_START) {
                log = logistic(time);
            } else if (time > WALK_START + 1) {
                log = log.plus(rise(time - 1));
            }
            if (time >= first) {
                all.add(log);
            }
        }
        return all;
    }

    private Expression rise(int time) {
        double walk = Math.min(1, (time - WALK_START) * ProjectionYears.STEP / HANDOVER);
        Expression trend = logistic(time).minus(logistic(time - 1));
        return trend.times(1 - walk)
                .plus(slope((time - WALK_START) / STEPS_PER_SLOPE).times(walk * ProjectionYears.STEP / Math.sqrt(5)));
    }

    private Parameter slope(int number) {
        if (number == slopes.size()) {
            int from = WALK_START / 10 + 5 * number;
            slopes.add(normal("r_slope_" + from, 0, 0.06, "The slope of the random walk for five years from " + from));
        }
        return slopes.get(number);
    }

    private static Expression logistic(int time) {
        Expression early = LOG_SPEED.exp().times(MIDPOINT.minus(time / 10.0)).exp();
        return LOG_START.minus(LOG_START.minus(LOG_END).div(early.plus(1)));
    }

    private static Parameter normal(String name, double mean, double standardDeviation, String description) {
        return Parameter.named(name)
                .value(mean)
                .prior(Distribution.normal(mean, standardDeviation))
                .description(description)
                .source(SOURCE);
    }
}
