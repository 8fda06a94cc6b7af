package io.github.hiv4j.calibrate.sampler;

import io.github.hiv4j.expression.ParameterSet;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The log density of the posterior, up to a constant. A point has a coordinate without bounds for each parameter that
 * varies: the log odds between two bounds, the log of the distance from one, or the value itself. Densities include the
 * Jacobian, and are zero where a constraint is broken, a range is missed or the run fails. Not thread-safe.
 */
public interface LogPosterior {
    /** The parameters that vary, in the order of a point's coordinates. */
    List<String> names();

    /** The parameters' own values at a point. */
    double[] values(double[] point);

    /** The set at a point, with any parameters that the calibration fixed. */
    ParameterSet set(double[] point);

    /** A point from the priors that meets their constraints. */
    double[] drawFromPrior(UniformRandomProvider random);

    /** Evaluates points side by side. Their runs are numbered from {@code firstRun}, which picks their random numbers. */
    List<Evaluation> evaluate(List<double[]> points, long firstRun);

    /** Evaluates points with their gradients. It refuses any simulator but a simulation of differential equations. */
    List<Evaluation> gradients(List<double[]> points);

    /** The same posterior for untuned steps, which leap to absurd values: runs that fail there give no warning. */
    LogPosterior exploring();
}
