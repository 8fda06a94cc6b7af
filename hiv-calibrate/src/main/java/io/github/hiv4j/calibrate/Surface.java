package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Gradient;
import io.github.hiv4j.simulation.Simulation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/** The log posterior and its gradient, in unbounded coordinates. It travels with each job. */
final class Surface implements Serializable {
    private static final long serialVersionUID = 1;

    /** A point, with a height of minus infinity if it is ruled out. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Spot(double[] at, double height, double logLikelihood, double[] slopes) implements Serializable {
        boolean isPossible() {
            return height > Double.NEGATIVE_INFINITY;
        }
    }

    final Unbounded space;
    private final Simulation simulation;
    private final Scenario scenario;
    private final Priors priors;
    private final Likelihood likelihood;

    /** Refuses a calibration that has no gradient. */
    Surface(Fitting fitting, String method) {
        fitting.requireLikelihood(method);
        UnderScenario under = fitting.simulator() instanceof UnderScenario given
                ? given
                : new UnderScenario(fitting.simulator(), Scenario.base());
        if (!(under.simulator() instanceof Simulation solved)) {
            throw new BadInputException(
                    method
                            + " needs gradients, and only a Simulation of differential equations has them. Use IMIS, Metropolis-Hastings or ABC.");
        }
        simulation = solved;
        scenario = under.scenario();
        priors = fitting.priors();
        space = new Unbounded(priors);
        likelihood = new Likelihood(fitting.targets());
    }

    /** Refuses a model with a step that has no gradient, if a run at the parameters' defaults shows it. */
    void check() {
        at(space.coordinates(priors.point(ParameterSet.defaults())), new Tally());
    }

    /** The density of the coordinates themselves, which is what a sampler needs. */
    Spot at(double[] coordinates, Tally rejections) {
        return at(coordinates, true, rejections);
    }

    /** The density of the coordinates if {@code stretched}, and otherwise that of the parameters' own values. */
    Spot at(double[] coordinates, boolean stretched, Tally rejections) {
        double[] point = space.point(coordinates);
        double prior = Arrays.stream(point).allMatch(Double::isFinite)
                ? stretched ? space.logPrior(coordinates) : priors.logDensity(point)
                : Double.NaN;
        Optional<Failure> failure = Double.isFinite(prior)
                ? priors.broken(point).map(joint -> new Failure("broke constraint " + joint.name(), ""))
                : Optional.of(new Failure("outside the priors", ""));
        Run run = null;
        if (failure.isEmpty()) {
            ParameterSet set = priors.set(point);
            Gradient gradient = simulation.gradient(likelihood, set, scenario, priors.names());
            failure = gradient.failure();
            if (failure.filter(found -> found.cause().startsWith("the objective"))
                    .isPresent()) {
                failure = Optional.of(new Failure("zero likelihood", ""));
            } else {
                run = failure.map(found -> Run.failed(0, set, found)).orElse(null);
            }
            if (failure.isEmpty()) {
                rejections.runs.add(Run.succeeded(0, set, new double[0]));
                double[] slopes = gradient.slopes();
                Arrays.setAll(
                        slopes,
                        i -> (slopes[i] + priors.marginal(i).logDensitySlope(point[i]))
                                        * space.stretch(i, coordinates[i])
                                + (stretched ? space.logStretchSlope(i, coordinates[i]) : 0));
                return new Spot(coordinates, gradient.value() + prior, gradient.value(), slopes);
            }
        }
        rejections.add(Trial.failed(0, failure.get(), run));
        return new Spot(coordinates, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, new double[point.length]);
    }
}
