package io.github.hiv4j.calibrate.internal.posterior;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Measure;
import java.io.Serializable;
import java.util.List;

/** A log likelihood of several measures and any parameters. */
public record JointLikelihood(String name, List<Measure> measures, LogFunction function) implements Serializable {
    public interface LogFunction extends Serializable {
        double at(double[] values, ParameterSet set);
    }
}
