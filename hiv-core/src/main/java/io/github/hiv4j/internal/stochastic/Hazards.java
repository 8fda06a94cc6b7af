package io.github.hiv4j.internal.stochastic;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.solver.Evaluator;

/** The rate of each channel at one state: per person for a source, and in people a year for entry. Not thread-safe. */
final class Hazards {
    private static final double ROUNDING = 1e-12;

    final double[] byChannel;
    final double[] bySource;
    /** The events expected in a year. */
    double total;

    private final Channels channels;
    private final Evaluator evaluator;
    private final int section;
    private final double unit;
    private final double[] rates;

    Hazards(Channels channels, Evaluator evaluator, int section, double unit) {
        this.channels = channels;
        this.evaluator = evaluator;
        this.section = section;
        this.unit = unit;
        rates = new double[channels.rates.size()];
        byChannel = new double[channels.size()];
        bySource = new double[channels.first.length - 1];
    }

    void compute(double time, double[] state) {
        evaluator.compute(section, time, state, rates);
        int outside = bySource.length - 1;
        total = 0;
        for (int source = 0; source <= outside; source++) {
            double sum = 0;
            for (int channel = channels.first[source]; channel < channels.first[source + 1]; channel++) {
                double rate = rate(channel, time);
                if (source == outside) {
                    rate *= unit;
                } else if (!channels.perHead[channel]) {
                    rate = state[source] > 0 ? rate / state[source] : 0;
                }
                byChannel[channel] = rate;
                sum += rate;
            }
            bySource[source] = sum;
            total += source == outside ? sum : sum * state[source] * unit;
        }
    }

    /** A channel's rate as it was declared. */
    double rate(int channel, double time) {
        double rate = rates[channels.rate[channel]];
        if (!(rate >= -ROUNDING && rate < 1e250)) {
            String subject = "the rate of '" + channels.flow(channel) + "'";
            throw evaluator.failure(
                    subject + " is out of range",
                    "In " + Problems.show(time) + ", " + subject + " is " + Problems.show(rate)
                            + ". It must be finite and not negative.");
        }
        return rate > 0 ? rate : 0;
    }
}
