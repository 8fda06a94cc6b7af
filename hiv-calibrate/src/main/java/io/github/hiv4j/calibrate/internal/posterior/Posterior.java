package io.github.hiv4j.calibrate.internal.posterior;

import io.github.hiv4j.calibrate.sampler.Evaluation;
import io.github.hiv4j.calibrate.sampler.LogPosterior;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Gradient;
import io.github.hiv4j.simulation.Objective;
import io.github.hiv4j.simulation.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** An evaluator as a log posterior, which counts what it rejects. Its runs' failures count unless it is {@code quiet}. */
public record Posterior(TargetEvaluator evaluator, Rejections rejections, boolean quiet) implements LogPosterior {
    public Posterior(TargetEvaluator evaluator) {
        this(evaluator, new Rejections(), false);
    }

    @Override
    public List<String> names() {
        return evaluator.priors.names();
    }

    @Override
    public double[] values(double[] point) {
        return evaluator.values(point);
    }

    @Override
    public ParameterSet set(double[] point) {
        return evaluator.priors.set(values(point));
    }

    @Override
    public double[] drawFromPrior(UniformRandomProvider random) {
        return evaluator.point(evaluator.priors.drawJointly(random));
    }

    @Override
    public List<Evaluation> evaluate(List<double[]> points, long firstRun) {
        long[] numbers = LongStream.range(firstRun, firstRun + points.size()).toArray();
        return evaluator.evaluate(points, numbers).stream().map(this::counted).toList();
    }

    @Override
    public List<Evaluation> gradients(List<double[]> points) {
        return gradients(points, true);
    }

    @Override
    public LogPosterior exploring() {
        return new Posterior(evaluator, rejections, true);
    }

    private Evaluation counted(Trial trial) {
        rejections.addDraw(trial);
        if (!quiet) {
            rejections.addRun(trial);
        }
        return trial;
    }

    /** Refuses a model that has no gradient, if its kind or a run at the parameters' defaults shows it. */
    public void requireGradient(String method) {
        simulation(method);
        gradient(evaluator.point(evaluator.priors.point(ParameterSet.defaults())), true);
    }

    private Simulation simulation(String method) {
        if (evaluator.space.isShifted()) {
            throw new BadInputException(method + " needs gradients, which a change of variable hides. Leave out"
                    + " changeVariable, or use IMIS or Metropolis-Hastings.");
        }
        if (UnderScenario.of(evaluator.simulator).simulator() instanceof Simulation simulation) {
            return simulation;
        }
        throw new BadInputException(method + " needs gradients, and only a Simulation of differential equations has"
                + " them. Use IMIS, Metropolis-Hastings or ABC.");
    }

    /** In unbounded coordinates. Without the Jacobian, the density is that of the parameters' own values. */
    public Evaluation gradient(double[] point, boolean jacobian) {
        return gradients(List.of(point), jacobian).get(0);
    }

    private List<Evaluation> gradients(List<double[]> points, boolean jacobian) {
        if (evaluator.joint.all.isEmpty()) {
            return gradients(points, jacobian, evaluator.likelihood, new double[names().size()]);
        }
        // A joint likelihood reads the parameters too, so each point has an objective of its own.
        List<Evaluation> evaluations = new ArrayList<>();
        for (double[] point : points) {
            double[] direct = new double[point.length];
            Objective objective =
                    evaluator.joint.plus(evaluator.likelihood, evaluator.priors, evaluator.space.point(point), direct);
            evaluations.addAll(gradients(List.of(point), jacobian, objective, direct));
        }
        return evaluations;
    }

    /** {@code direct} holds the objective's derivatives in the parameters themselves, once it has been evaluated. */
    private List<Evaluation> gradients(List<double[]> points, boolean jacobian, Objective objective, double[] direct) {
        Runner.stopIfCancelled();
        List<@Nullable Failure> excluded = new ArrayList<>();
        List<ParameterSet> sets = new ArrayList<>();
        for (double[] point : points) {
            double[] values = evaluator.space.point(point);
            Failure failure = Double.isFinite(logPrior(point, jacobian))
                    ? evaluator.excluded(values)
                    : new Failure("outside the priors", "");
            excluded.add(failure);
            if (failure == null) {
                sets.add(evaluator.forSimulator(evaluator.priors.set(values)));
            }
        }
        Scenario scenario = UnderScenario.of(evaluator.simulator).scenario();
        List<Gradient> found = simulation("This method").gradients(objective, sets, scenario, evaluator.variedInModel);
        List<Evaluation> evaluations = new ArrayList<>();
        for (int i = 0, next = 0; i < points.size(); i++) {
            Failure failure = excluded.get(i);
            evaluations.add(
                    failure == null
                            ? withPrior(points.get(i), jacobian, sets.get(next), found.get(next++), direct)
                            : ruledOut(points.get(i), failure, null));
        }
        return evaluations;
    }

    private double logPrior(double[] point, boolean jacobian) {
        double[] values = evaluator.space.point(point);
        if (evaluator.space.outside(values) >= 0) {
            return Double.NaN;
        }
        return jacobian ? evaluator.space.logPrior(point) : evaluator.priors.logDensity(values);
    }

    private Evaluation withPrior(double[] point, boolean jacobian, ParameterSet set, Gradient found, double[] direct) {
        JointPrior priors = evaluator.priors;
        UnboundedTransform space = evaluator.space;
        double[] values = space.point(point);
        Failure failure = found.failure().orElse(null);
        if (failure != null) {
            return failure.cause().startsWith("the objective")
                    ? ruledOut(point, new Failure("zero likelihood", ""), null)
                    : ruledOut(point, failure, Run.failed(0, set, failure));
        }
        // Nuisance parameters come after the model's.
        double[] gradient = Arrays.copyOf(found.slopes(), point.length);
        if (!evaluator.joint.all.isEmpty()) {
            Arrays.setAll(gradient, i -> gradient[i] + direct[i]);
        }
        Arrays.setAll(
                gradient,
                i -> (gradient[i] + priors.marginal(i).logDensitySlope(values[i])) * space.jacobian(i, point[i])
                        + (jacobian ? space.logJacobianDerivative(i, point[i]) : 0));
        Run run = Run.succeeded(0, set, Trial.NONE);
        return counted(new Trial(0, point, Trial.NONE, found.value(), logPrior(point, jacobian), gradient, null, run));
    }

    private Evaluation ruledOut(double[] point, Failure failure, @Nullable Run run) {
        return counted(Trial.failed(0, point, new double[point.length], failure, run));
    }
}
