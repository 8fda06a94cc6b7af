package io.github.hiv4j.calibrate;

import java.util.List;

/**
 * Incremental mixture importance sampling (Raftery and Bao 2010). It starts with draws from the priors, and then again
 * and again adds draws from a normal distribution around the point of greatest weight. It stops when a resample would be
 * expected to hold 63% different points, and warns if it does not get there. Its large batches suit the fast engine.
 * It keeps every point in memory. Each setter returns a changed copy.
 *
 * <p>Local steps alone stall with more than about ten parameters. So while few points carry the weight, three steps in
 * four fit their normal distribution to all points instead, with the weights flattened by a power.
 */
public final class Imis extends Method {
    /** A size of 0 stands for the default. */
    private final int initial;

    private final int perStep;
    private final int maxSteps;
    private final int keep;

    private Imis(int initial, int perStep, int maxSteps, int keep) {
        this.initial = initial;
        this.perStep = perStep;
        this.maxSteps = maxSteps;
        this.keep = keep;
    }

    static Imis defaults() {
        return new Imis(0, 0, 100, 1000);
    }

    /** The draws from the priors; by default 1,000 for each parameter. */
    public Imis initialDraws(int draws) {
        Settings.atLeast(10, draws, "The number of initial draws");
        return new Imis(draws, perStep, maxSteps, keep);
    }

    /** The draws that each step adds; by default 100 for each parameter. */
    public Imis drawsPerStep(int draws) {
        Settings.atLeast(10, draws, "The number of draws a step");
        return new Imis(initial, draws, maxSteps, keep);
    }

    /** The most steps; 100 by default. */
    public Imis maxSteps(int steps) {
        Settings.atLeast(0, steps, "The number of steps");
        return new Imis(initial, perStep, steps, keep);
    }

    /** The number of sets to resample; 1,000 by default. */
    public Imis keep(int sets) {
        Settings.atLeast(1, sets, "The number of sets to keep");
        return new Imis(initial, perStep, maxSteps, sets);
    }

    @Override
    void check(Fitting fitting) {
        fitting.requireVaried("IMIS");
        if (perStep > 0) {
            int size = fitting.priors().size();
            Settings.atLeast(2L * size, perStep, "The number of draws a step for " + size + " parameters");
        }
    }

    @Override
    Draft run(Fitting fitting, Archive saved) {
        int size = fitting.priors().size();
        return new Mixture(fitting, initial > 0 ? initial : 1000 * size, perStep > 0 ? perStep : 100 * size, saved)
                .run(maxSteps, keep);
    }

    @Override
    String identity() {
        return "IMIS " + List.of(initial, perStep, maxSteps, keep);
    }

    @Override
    public String toString() {
        return "incremental mixture importance sampling to " + keep + " sets, in up to " + maxSteps + " steps";
    }
}
