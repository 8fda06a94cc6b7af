package io.github.hiv4j.internal.chance;

import io.github.hiv4j.internal.course.Calculator;

/** Moves the remembered values of one stochastic run. Not thread-safe. */
final class Totals {
    private final Reactions reactions;
    private final Ledger ledger;
    private final Calculator model;
    private final Calculator own;
    private final double[] input;
    private final double[] values;
    private final double[] drifts;
    private final int people;
    private final int memories;

    Totals(Reactions reactions, Calculator model) {
        this.reactions = reactions;
        this.model = model;
        ledger = reactions.ledger;
        own = ledger.compiled.calculator();
        input = own.newVector();
        values = own.newResults(Ledger.VALUES);
        drifts = model.newResults(Reactions.DRIFTS);
        memories = drifts.length / 2;
        people = ledger.base.length - memories;
    }

    void load(double[] parameters) {
        own.load(parameters);
    }

    void enter(double clock) {
        own.enter(clock);
    }

    /** Sets the remembered values of {@code later} to what is expected of them after some years. */
    void predict(double time, double years, double[] state, double[] later) {
        model.compute(Reactions.DRIFTS, time, state, drifts);
        for (int i = 0; i < memories; i++) {
            later[people + i] = state[people + i] + drifts[i] * years * Leap.stayShare(drifts[memories + i] * years);
        }
    }

    /** Lets time pass, at the rates that hold in a state typical of those years. */
    void pass(double time, double years, double[] typical, double[] state) {
        System.arraycopy(typical, 0, input, 0, typical.length);
        own.compute(Ledger.VALUES, time, input, values);
        model.compute(Reactions.DRIFTS, time, typical, drifts);
        for (int i = 0; i < memories; i++) {
            int at = people + i;
            double decay = drifts[memories + i];
            state[at] += ledger.base[at] >= 0
                    ? values[ledger.base[at]] * years
                    : (drifts[i] + decay * (typical[at] - state[at])) * years * Leap.stayShare(decay * years);
        }
    }

    /** Counts some who took a channel during the time that has just passed. */
    void count(int channel, double amount, double[] state) {
        int[] pairs = ledger.weights[reactions.flows.transfer[channel]];
        for (int i = 0; i < pairs.length; i += 2) {
            state[pairs[i]] += amount * values[pairs[i + 1]];
        }
    }
}
