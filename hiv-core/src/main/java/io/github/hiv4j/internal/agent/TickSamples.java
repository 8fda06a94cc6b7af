package io.github.hiv4j.internal.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/**
 * The moments at which a tick samples its inputs. The tick is cut at every jump and kink, and each piece gets the three
 * points of Gauss-Legendre quadrature, so means are exact for steps, ramps and cubic series. Inputs share the moments,
 * which lets a step average a function of several.
 */
public final class TickSamples {
    /** In place of a sample: the mean over the tick. */
    public static final int MEAN = -1;

    /** How many samples each piece has. */
    public static final int PER_PIECE = 3;

    private static final double[] POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    /** Something that changes through time. */
    public interface Input {
        /** The first jump or kink after a time, or infinity. */
        double nextJump(double after);

        /** Evaluates itself at the samples. */
        void sample(TickSamples samples);

        /** Takes the value that it has at a sample, or its {@link #MEAN}. */
        void select(int sample);
    }

    private final List<Input> inputs = new ArrayList<>();
    private double[] cuts = new double[2];
    private int pieces = 1;
    private double slack;

    public void add(Input input) {
        inputs.add(input);
    }

    /** Samples every input between two times, which may be the same. A jump within the slack of a cut lies on it. */
    public void moveTo(double start, double end, double slack) {
        this.slack = slack;
        cuts[0] = start;
        pieces = 0;
        do {
            double next = end;
            for (Input input : inputs) {
                next = Math.min(next, input.nextJump(cuts[pieces] + slack));
            }
            if (++pieces == cuts.length) {
                cuts = Arrays.copyOf(cuts, 2 * pieces);
            }
            cuts[pieces] = next < end - slack ? next : end;
        } while (cuts[pieces] < end);
        inputs.forEach(input -> input.sample(this));
    }

    public int count() {
        return pieces * PER_PIECE;
    }

    /** The calendar year of a sample. */
    public double time(int sample) {
        return cuts[sample / PER_PIECE] + POINTS[sample % PER_PIECE] * length(sample);
    }

    /** A time just after the jumps that begin a sample's piece. */
    public double pieceStart(int sample) {
        return cuts[sample / PER_PIECE] + slack;
    }

    /** The share of the tick that a sample stands for. */
    public double weight(int sample) {
        return WEIGHTS[sample % PER_PIECE] * (pieces == 1 ? 1 : length(sample) / (cuts[pieces] - cuts[0]));
    }

    /** Makes every input read as at one sample, until the {@link #MEAN} is selected again. */
    public void select(int sample) {
        for (Input input : inputs) {
            input.select(sample);
        }
    }

    /** The mean of a function of the inputs over the events of a tick, which happen at a rate given by sample. */
    public double meanOverEvents(IntToDoubleFunction rate, DoubleSupplier value) {
        double sum = 0;
        double events = 0;
        double plain = 0;
        for (int sample = 0; sample < count(); sample++) {
            select(sample);
            // An infinite rate outweighs all others.
            double share = weight(sample) * Math.min(rate.applyAsDouble(sample), 1e100);
            double now = value.getAsDouble();
            events += share;
            sum += share * now;
            plain += weight(sample) * now;
        }
        select(MEAN);
        return events > 0 ? sum / events : plain;
    }

    private double length(int sample) {
        return cuts[sample / PER_PIECE + 1] - cuts[sample / PER_PIECE];
    }
}
