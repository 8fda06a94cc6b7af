package io.github.hiv4j.internal.solver;

import io.github.hiv4j.result.Failure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Carries the lanes of one evaluator through stretches of time in which nothing jumps. Not thread-safe. */
public abstract class Stepper {
    /** The state. A stepper may swap it for another vector. */
    public double[][] state;
    /** The step that each lane would like to take next, in years; 0 before its first. */
    public final double[] nextStep;
    /** The size of each lane's population at the start of its run. */
    public final double[] scale;
    /** Why each lane has failed, if it has. A failed lane's state means nothing. */
    public final @Nullable Failure[] failures;

    final Evaluator evaluator;

    Stepper(Evaluator evaluator) {
        this.evaluator = evaluator;
        state = evaluator.newVector();
        nextStep = new double[evaluator.capacity];
        scale = new double[evaluator.capacity];
        failures = new Failure[evaluator.capacity];
    }

    /** Forgets the lanes that were here before. */
    public void reset() {
        for (double[] row : state) {
            Arrays.fill(row, 0);
        }
    }

    public abstract void advance(double from, double to);
}
