package io.github.hiv4j.internal.stochastic;

import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.tape.Machine;

/** Moves the remembered values of one stochastic run. Not thread-safe. */
final class RunningTotals {
    private final Reactions reactions;
    private final FlowWeights flowWeights;
    private final Evaluator model;
    private final Evaluator own;
    private final double[] input;
    private final double[] values;
    private final double[] drifts;
    private final int people;
    private final int memories;

    RunningTotals(Reactions reactions, Evaluator model) {
        this.reactions = reactions;
        this.model = model;
        flowWeights = reactions.flowWeights;
        own = flowWeights.evaluators.apply(Machine.Kind.SCALAR);
        input = new double[own.vectors.states];
        values = new double[flowWeights.count];
        drifts = new double[reactions.sections.get(reactions.drifts).size()];
        memories = drifts.length / 2;
        people = flowWeights.base.length - memories;
    }

    void load(double[] parameters) {
        own.load(new double[][] {parameters});
    }

    void enter(double clock) {
        own.enter(clock);
    }

    /** Sets the remembered values of {@code later} to what is expected of them after some years. */
    void predict(double time, double years, double[] state, double[] later) {
        model.compute(reactions.drifts, time, state, drifts);
        for (int i = 0; i < memories; i++) {
            later[people + i] = state[people + i] + drifts[i] * years * TauLeap.stayShare(drifts[memories + i] * years);
        }
    }

    /** Lets time pass, at the rates that hold in a state typical of those years. */
    void pass(double time, double years, double[] typical, double[] state) {
        System.arraycopy(typical, 0, input, 0, typical.length);
        own.compute(FlowWeights.VALUES, time, input, values);
        model.compute(reactions.drifts, time, typical, drifts);
        for (int i = 0; i < memories; i++) {
            int at = people + i;
            double decay = drifts[memories + i];
            state[at] += flowWeights.base[at] >= 0
                    ? values[flowWeights.base[at]] * years
                    : (drifts[i] + decay * (typical[at] - state[at])) * years * TauLeap.stayShare(decay * years);
        }
    }

    /** Counts some who took a channel during the time that has just passed. */
    void count(int channel, double amount, double[] state) {
        int[] pairs = flowWeights.weights[reactions.flows.transfer[channel]];
        for (int i = 0; i < pairs.length; i += 2) {
            state[pairs[i]] += amount * values[pairs[i + 1]];
        }
    }
}
