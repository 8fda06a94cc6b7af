package io.github.hiv4j.internal.chance;

import io.github.hiv4j.internal.course.Action;
import io.github.hiv4j.internal.course.Walk;
import io.github.hiv4j.internal.graph.Elementary;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.run.Runner;
import org.apache.commons.rng.UniformRandomProvider;

/** One stochastic run after another. Not thread-safe. */
final class RandomWalk extends Walk {
    /** In one step, no rate may empty more than about this share of a state, or change by more than this share. */
    private static final double MOST_CHANGE = 0.1;
    /** A change in a rate that moves fewer people than this in a step does not shorten it. */
    private static final double FEW_PEOPLE = 0.02;

    private static final double SHORTEST_STEP = 1e-4;
    /** Doubles hold every whole number up to about 9e15. */
    private static final double MOST_PEOPLE = 1e15;

    private final Reactions reactions;
    private final Channels channels;
    private final Stepping stepping;
    private final double unit;
    private final Hazards now;
    private final Hazards midway;
    private final Leap leap;
    private final Totals totals;
    /** Whole people, with a last place for the outside. */
    private final double[] counts;

    private final double[] middle;
    private UniformRandomProvider random = RandomStreams.of(0, 0, "");

    RandomWalk(Reactions reactions, Stepping stepping) {
        super(reactions.course, reactions.compiled);
        this.reactions = reactions;
        this.stepping = stepping;
        channels = reactions.flows;
        unit = stepping.peoplePerUnit();
        now = new Hazards(channels, course.equations.transfers, calculator, Reactions.RATES, unit);
        midway = new Hazards(channels, course.equations.transfers, calculator, Reactions.RATES, unit);
        leap = new Leap(channels, people);
        totals = new Totals(reactions, calculator);
        counts = new double[people + 1];
        middle = calculator.newVector();
    }

    double[] run(double[] parameters, UniformRandomProvider stream) {
        random = stream;
        totals.load(parameters);
        return walk(parameters, course.actions(parameters));
    }

    /** Rounds the running total, so that each state keeps its mean and a whole population stays as large. */
    @Override
    protected void begin() {
        double carried = random.nextDouble();
        for (int i = 0; i < people; i++) {
            carried += Math.max(0, state[i] * unit);
            counts[i] = Math.floor(carried);
            carried -= counts[i];
        }
        settle(course.start);
    }

    @Override
    protected void take(Action action) {
        if (action.kind() == Action.Kind.ENTER) {
            totals.enter(action.time());
        }
        super.take(action);
    }

    @Override
    protected void advance(double from, double to) {
        // Steps end on the calendar's grid, so that scenarios share their history wherever they start.
        double grid = stepping.stepsPerYear();
        for (double time = from; time < to; ) {
            double next = (Math.floor(time * grid + 1e-6) + 1) / grid;
            double end = plan(time, next > to - 1e-9 ? to : next);
            if (midway.total * (end - time) <= stepping.mostExactEvents()) {
                oneByOne((time + end) / 2, end - time);
            } else {
                allAtOnce((time + end) / 2, end - time);
            }
            time = end;
        }
    }

    /** Chooses where a step ends, and finds the state and the hazards that are expected halfway there. */
    private double plan(double time, double latest) {
        now.compute(time, state);
        double years = latest - time;
        for (int pieces = 1; ; ) {
            double step = years / pieces;
            leap.predict(now, step / 2, unit, state, middle);
            totals.predict(time, step / 2, state, middle);
            midway.compute(time + step / 2, middle);
            double excess = stepping.adaptive() && step > SHORTEST_STEP ? excess(step) : 0;
            if (excess <= 1) {
                return pieces == 1 ? latest : time + step;
            }
            pieces = (int) Math.ceil(Math.min(pieces * Math.min(8, excess) * 1.1, years / SHORTEST_STEP + 1));
        }
    }

    /** How many times too long a step is. */
    private double excess(double step) {
        double worst = 0;
        for (int source = 0; source <= people; source++) {
            double exposure = step * (source == people ? 1 : middle[source] * unit);
            if (source < people && exposure * midway.bySource[source] > FEW_PEOPLE) {
                worst = Math.max(worst, midway.bySource[source] * step / MOST_CHANGE);
            }
            for (int channel = channels.first[source];
                    exposure > 0 && channel < channels.first[source + 1];
                    channel++) {
                double change = 2 * Math.abs(midway.byChannel[channel] - now.byChannel[channel]) * exposure;
                if (change > FEW_PEOPLE) {
                    worst = Math.max(worst, change / (FEW_PEOPLE + MOST_CHANGE * midway.byChannel[channel] * exposure));
                }
            }
        }
        return worst;
    }

    private void allAtOnce(double time, double years) {
        double[] moved = leap.take(random, midway, years, counts);
        totals.pass(time, years, middle, state);
        for (int channel = 0; channel < moved.length; channel++) {
            if (moved[channel] > 0) {
                totals.count(channel, moved[channel] / unit, state);
            }
        }
        settle(time);
    }

    /** Gillespie's direct method, with the time in rates held at the middle of the step. */
    private void oneByOne(double time, double years) {
        double left = years;
        for (int events = 1; ; events++) {
            now.compute(time, state);
            double wait = now.total > 0 ? -Elementary.log1p(-random.nextDouble()) / now.total : left;
            totals.pass(time, Math.min(wait, left), state, state);
            if (wait >= left) {
                return;
            }
            left -= wait;
            moveOne();
            if (events % 1024 == 0) {
                Runner.stopIfCancelled();
            }
        }
    }

    private void moveOne() {
        counts[people] = 1;
        double left = random.nextDouble() * now.total;
        int source = people;
        for (int i = 0; i <= people && left >= 0; i++) {
            source = now.bySource[i] * counts[i] > 0 ? i : source;
            left -= now.bySource[i] * counts[i];
        }
        left = random.nextDouble() * now.bySource[source];
        int channel = -1;
        for (int i = channels.first[source]; i < channels.first[source + 1] && left >= 0; i++) {
            channel = now.byChannel[i] > 0 ? i : channel;
            left -= now.byChannel[i];
        }
        totals.count(channel, 1 / unit, state);
        change(source, -1);
        change(channels.destination[channel], 1);
    }

    private void change(int number, double by) {
        if (number < people) {
            counts[number] += by;
            state[number] = counts[number] / unit;
        }
    }

    /** Each person takes a share's chance; a number of people is rounded up or down so that its mean holds. */
    @Override
    protected void happen(int event, double time) {
        Channels moves = reactions.events.get(event);
        Hazards sizes = new Hazards(
                moves, course.equations.events.get(event).transfers(), calculator, Reactions.EVENTS + event, unit);
        sizes.compute(time, state);
        double[] moved = new double[moves.size()];
        for (int source = 0; source <= people; source++) {
            double carried = moves.first[source] < moves.first[source + 1] ? random.nextDouble() : 0;
            double shareLeft = 1;
            for (int channel = moves.first[source]; channel < moves.first[source + 1]; channel++) {
                double size = sizes.rate(channel, time);
                if (moves.perHead[channel]) {
                    if (size > shareLeft + 1e-9 && state[source] > 0) {
                        throw impossible(source, state[source] * (shareLeft - size), time);
                    }
                    moved[channel] = Dice.binomial(random, counts[source], size >= shareLeft ? 1 : size / shareLeft);
                    shareLeft -= size;
                } else {
                    carried += size * unit;
                    moved[channel] = Math.floor(carried);
                    carried -= moved[channel];
                }
                counts[source] -= moved[channel];
            }
        }
        for (int channel = 0; channel < moved.length; channel++) {
            counts[moves.destination[channel]] += moved[channel];
        }
        settle(time);
    }

    /** Brings the state into line with the counts. */
    private void settle(double time) {
        for (int i = 0; i < people; i++) {
            if (!(counts[i] >= 0 && counts[i] < MOST_PEOPLE)) {
                throw impossible(i, counts[i], time);
            }
            state[i] = counts[i] / unit;
        }
    }
}
