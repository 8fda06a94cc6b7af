package io.github.hiv4j.models.denmark;

import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Method;
import io.github.hiv4j.calibrate.Metropolis;
import io.github.hiv4j.calibrate.Priors;
import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.io.DataFile;
import java.util.List;
import java.util.Map;

/** The two ways to parameter sets for {@link Denmark}: the paper's posterior, and a fit of our own. */
final class DenmarkCalibration {
    private DenmarkCalibration() {}

    static Priors publishedPosterior() {
        List<Parameter> all = Denmark.INPUTS.all();
        return Priors.of(all)
                .with(DataFile.resource(Denmark.class, "posterior.csv").priors(all));
    }

    /** Ten figures that stand in for the authors' data. Two are not data, and every standard deviation is assumed. */
    static List<Target> targets() {
        return Targets.fromTable(DataFile.resource(Denmark.class, "targets.csv").table());
    }

    /** The paper's plain Metropolis-Hastings, 20,000 iterations after 1,000, in four chains. Start and steps are assumed. */
    static Metropolis metropolis() {
        return Method.metropolis()
                .start(ParameterSet.of(
                        Map.of("c", 13.3, "r", 900.0, "arrivals", 7.5, "alpha", 5.005e-4, "n0", 54_700.0)))
                .steps(Map.of("c", 0.6, "r", 65.0, "arrivals", 0.9, "alpha", 4e-5, "n0", 2500.0))
                .warmUp(1000)
                .iterations(20_000)
                .keep(2000);
    }

    static Calibration calibration() {
        return Calibration.of(Denmark.simulation()).targets(targets()).method(metropolis());
    }
}
