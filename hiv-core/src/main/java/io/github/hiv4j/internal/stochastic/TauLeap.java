package io.github.hiv4j.internal.stochastic;

import io.github.hiv4j.internal.graph.Elementary;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A multinomial leap. Those who leave a state are drawn from those who are in it, so no count can go negative. Those
 * who arrive may move once more, since they have on average half the step left; without that, every stay would be too
 * long by half a step. Not thread-safe.
 */
final class TauLeap {
    private final Channels channels;
    private final int outside;
    private final double[] moved;
    private final double[] again;
    private final double[] arrived;

    TauLeap(Channels channels, int people) {
        this.channels = channels;
        outside = people;
        moved = new double[channels.size()];
        again = new double[channels.size()];
        arrived = new double[people + 1];
    }

    /** The share of a step for which somebody stays, on average, whose rate of leaving times the step is this. */
    static double stayShare(double exposure) {
        return exposure > 1e-8 ? -Elementary.expm1(-exposure) / exposure : 1;
    }

    /** Sets the people of {@code later} to what is expected after some years if each moves at most once. */
    void predict(Hazards hazards, double years, double unit, double[] state, double[] later) {
        Arrays.fill(arrived, 0);
        for (int source = 0; source <= outside; source++) {
            double exposure = years / unit;
            if (source < outside) {
                exposure = state[source] == 0 ? 0 : state[source] * years * stayShare(hazards.bySource[source] * years);
                later[source] = Math.max(0, state[source] - exposure * hazards.bySource[source]);
            }
            for (int channel = channels.first[source];
                    exposure > 0 && channel < channels.first[source + 1];
                    channel++) {
                arrived[channels.destination[channel]] += exposure * hazards.byChannel[channel];
            }
        }
        for (int i = 0; i < outside; i++) {
            later[i] += arrived[i];
        }
    }

    /** Changes the counts, and gives how many took each channel. */
    double[] take(UniformRandomProvider random, Hazards hazards, double years, double[] counts) {
        Arrays.fill(moved, 0);
        Arrays.fill(again, 0);
        for (int source = 0; source <= outside; source++) {
            double rate = hazards.bySource[source];
            if (rate > 0 && (source == outside || counts[source] > 0)) {
                double leaving = source == outside
                        ? DiscreteSamplers.poisson(random, rate * years)
                        : DiscreteSamplers.binomial(random, counts[source], -Elementary.expm1(-rate * years));
                counts[source] -= leaving;
                channels.share(random, source, leaving, hazards.byChannel, rate, moved);
            }
        }
        Arrays.fill(arrived, 0);
        for (int channel = 0; channel < moved.length; channel++) {
            arrived[channels.destination[channel]] += moved[channel];
        }
        for (int source = 0; source < outside; source++) {
            if (arrived[source] > 0) {
                double rate = hazards.bySource[source];
                double leaving = DiscreteSamplers.binomial(random, arrived[source], 1 - stayShare(rate * years));
                counts[source] += arrived[source] - leaving;
                channels.share(random, source, leaving, hazards.byChannel, rate, again);
            }
        }
        for (int channel = 0; channel < moved.length; channel++) {
            counts[channels.destination[channel]] += again[channel];
            moved[channel] += again[channel];
        }
        return moved;
    }
}
