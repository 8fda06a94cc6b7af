package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.util.FastMath;

/** One run of ABC-SMC. A particle is a row: its distance, its log weight, its coordinates and its targets' values. */
final class Waves {
    private static final int FEW_EFFECTIVE = 30;
    private static final double FAR = 3;

    private final Fitting fitting;
    private final AbcSmc.AbcPlan plan;
    private final JointPrior prior;
    private final Distance distance;
    private final Judge judge;
    private final List<double[]> particles;
    /** The runs of the present wave that beat the furthest particle. */
    private final List<double[]> arrivals;
    /** For each finished wave: its tolerance, acceptance rate and effective sample size. */
    private final List<double[]> history;

    private final Tally rejections;
    private long done;

    Waves(Fitting fitting, AbcSmc.AbcPlan plan, Archive saved) {
        this.fitting = fitting;
        this.plan = plan;
        prior = new JointPrior(fitting.priors(), fitting.seed());
        distance = new Distance(fitting.targets());
        judge = new Judge(
                fitting.simulator(),
                fitting.priors(),
                fitting.seed(),
                Distance.withoutLikelihoods(fitting.targets()),
                ParameterSet.defaults(),
                prior.space()::point);
        particles = saved.rows("particles");
        arrivals = saved.rows("arrivals");
        history = saved.rows("waves");
        rejections = saved.tally("rejections");
        done = (long) saved.numbers("done", 0)[0];
    }

    Draft run() {
        while (history.size() < plan.waves() && !hasSettled()) {
            wave();
        }
        if (particles.size() < plan.particles()) {
            throw Fitting.shortfall(
                    "Only " + particles.size() + " of " + done + " runs were possible, for " + plan.particles()
                            + " particles.",
                    rejections,
                    "Check those targets and the priors, or make more runs.");
        }
        return summarise();
    }

    private boolean isFull() {
        return particles.size() == plan.particles();
    }

    private double tolerance() {
        return isFull() ? particles.get(particles.size() - 1)[0] : Double.POSITIVE_INFINITY;
    }

    private boolean hasSettled() {
        // A wave from the priors may accept few because of ranges, which says nothing of the distance.
        int waves = history.size();
        boolean nearParticles = waves > 1 && Double.isFinite(history.get(waves - 2)[0]);
        return isFull()
                && (tolerance() <= plan.tolerance()
                        || (nearParticles && history.get(waves - 1)[1] < plan.leastAcceptance()));
    }

    private double[] coordinates(double[] particle) {
        return Arrays.copyOfRange(particle, 2, 2 + fitting.priors().size());
    }

    private Weights weights() {
        return new Weights(
                particles.stream().mapToDouble(particle -> particle[1]).toArray());
    }

    private void wave() {
        if (isFull()) {
            waveNearParticles();
        } else {
            gather(prior::draw, point -> 0);
        }
        double acceptance = (double) arrivals.size() / plan.runsPerWave();
        particles.addAll(arrivals);
        arrivals.clear();
        // The sort is stable, so of equal distances the earlier run stays.
        particles.sort(Comparator.comparingDouble(particle -> particle[0]));
        particles
                .subList(Math.min(particles.size(), plan.particles()), particles.size())
                .clear();
        history.add(new double[] {
            tolerance(), acceptance, particles.isEmpty() ? 0 : weights().effectiveSize()
        });
    }

    private void waveNearParticles() {
        Weights weights = weights();
        List<double[]> points = particles.stream().map(this::coordinates).toList();
        Gaussian kernel = kernel(points, weights);
        long seed = fitting.seed();
        int runs = plan.runsPerWave();
        int[] parents = weights.resample(runs, RandomStreams.of(seed, history.size(), "parents"));
        List<double[]> white = points.stream().map(kernel::whiten).toList();
        double[] logShares = IntStream.range(0, points.size())
                .mapToDouble(i -> FastMath.log(weights.share(i)))
                .toArray();
        gather(n -> kernel.step(points.get(parents[(int) (n % runs)]), RandomStreams.of(seed, n, "move")), point -> {
            double[] whitePoint = kernel.whiten(point);
            double[] terms = new double[white.size()];
            Arrays.setAll(terms, i -> logShares[i] + kernel.logDensity(white.get(i), whitePoint));
            return prior.logDensity(point) - new Weights(terms).logTotal();
        });
    }

    /** The particles' own covariance, leaning on their unweighted variances while few of them carry the weight. */
    private Gaussian kernel(List<double[]> points, Weights weights) {
        int size = fitting.priors().size();
        double trust = weights.effectiveSize() / (weights.effectiveSize() + size);
        DMatrixRMaj covariance = Gaussian.scatter(points, weights::share, Gaussian.mean(points, weights::share));
        DMatrixRMaj unweighted = Gaussian.scatter(points, i -> 1, Gaussian.mean(points, i -> 1));
        CommonOps_DDRM.scale(trust, covariance);
        for (int i = 0; i < size; i++) {
            covariance.add(i, i, (1 - trust) * unweighted.get(i, i));
        }
        return Gaussian.withCovariance(covariance)
                .orElseGet(() -> Gaussian.independent(prior.space().spreads()).times(1e-6));
    }

    private void gather(Fitting.Points points, ToDoubleFunction<double[]> logWeight) {
        double tolerance = tolerance();
        fitting.judgeAll(judge, done, (history.size() + 1L) * plan.runsPerWave(), points, batch -> {
            for (Trial trial : batch) {
                rejections.add(trial);
                double far = trial.passed() ? distance.of(trial.values()) : Double.POSITIVE_INFINITY;
                double weight = far < tolerance ? logWeight.applyAsDouble(trial.point()) : Double.NEGATIVE_INFINITY;
                if (Double.isFinite(weight)) {
                    arrivals.add(Rows.join(trial.values(), Rows.join(trial.point(), far, weight)));
                }
            }
            done += batch.size();
            fitting.checkpoint()
                    .offer(() -> new Archive()
                            .put("particles", particles)
                            .put("arrivals", arrivals)
                            .put("waves", history)
                            .put("rejections", rejections)
                            .put("done", (double) done));
            fitting.progress().report("Running waves", done, (long) plan.waves() * plan.runsPerWave());
        });
    }

    /** The particles, moved by regression and run again. One that would be ruled out there stays where it was. */
    private List<double[]> adjusted(Weights weights) {
        int first = 2 + fitting.priors().size();
        double[][] misses = new double[particles.size()][fitting.targets().size()];
        for (int i = 0; i < misses.length; i++) {
            double[] particle = particles.get(i);
            Arrays.setAll(misses[i], target -> distance.miss(particle[first + target], target));
        }
        double[][] moved =
                Adjustment.of(particles.stream().map(this::coordinates).toArray(double[][]::new), misses, weights);
        List<double[]> adjusted = new ArrayList<>(particles);
        long start = done;
        fitting.judgeAll(judge, start, start + moved.length, n -> moved[(int) (n - start)], batch -> {
            for (Trial trial : batch) {
                int i = (int) (trial.number() - start);
                rejections.add(trial);
                if (trial.passed()) {
                    adjusted.set(
                            i,
                            Rows.join(
                                    trial.values(),
                                    Rows.join(
                                            trial.point(),
                                            distance.of(trial.values()),
                                            particles.get(i)[1])));
                }
            }
            done += batch.size();
            fitting.progress().report("Running the adjusted particles", done - start, moved.length);
        });
        return adjusted;
    }

    private Draft summarise() {
        Weights weights = weights();
        List<double[]> last = plan.adjusted() ? adjusted(weights) : particles;
        Draft found = new Draft(done, rejections);
        List<double[]> chosen = Arrays.stream(
                        weights.resample(plan.particles(), RandomStreams.of(fitting.seed(), 0, "sets")))
                .mapToObj(last::get)
                .toList();
        chosen.forEach(particle -> found.add(prior.set(coordinates(particle)), "distance", particle[0]));
        Table.Builder waves = Table.builder("wave", "runs", "tolerance", "acceptance_rate", "effective_sample_size");
        for (int i = 0; i < history.size(); i++) {
            double[] wave = history.get(i);
            waves.row(i + 1, plan.runsPerWave(), Double.isFinite(wave[0]) ? wave[0] : null, wave[1], wave[2]);
        }
        found.tables.put("waves", waves.build());
        found.diagnose("waves", history.size());
        found.diagnose("tolerance", tolerance());
        found.diagnose("effective_sample_size", weights.effectiveSize());
        if (plan.tolerance() > 0 ? tolerance() > plan.tolerance() : !hasSettled()) {
            found.warnings.add(String.format(
                    Locale.ROOT,
                    "ABC stopped after %d waves at a distance of %.3g, %s. %s",
                    history.size(),
                    tolerance(),
                    plan.tolerance() > 0
                            ? "short of the tolerance " + Problems.show(plan.tolerance())
                            : "still closing in",
                    plan.adjusted()
                            ? "The sets rest on a linear regression over that distance."
                            : "The sets are more spread than the data allow."));
        }
        if (weights.effectiveSize() < FEW_EFFECTIVE) {
            found.warnings.add(String.format(
                    Locale.ROOT,
                    "The particles' effective sample size is only %.1f, so their intervals are unsteady. Use more.",
                    weights.effectiveSize()));
        }
        compareWithTargets(found, chosen);
        return found;
    }

    private void compareWithTargets(Draft found, List<double[]> chosen) {
        Table.Builder table = Table.builder("target", "observed", "median", "lower", "upper");
        for (int t = 0; t < fitting.targets().size(); t++) {
            Target target = fitting.targets().get(t);
            int at = 2 + fitting.priors().size() + t;
            Interval reached = Values.of(chosen.stream()
                            .mapToDouble(particle -> particle[at])
                            .toArray())
                    .interval();
            double observed = target.interval().estimate();
            table.row(target.label(), observed, reached.estimate(), reached.lower(), reached.upper());
            boolean far = Math.abs(reached.estimate() - observed) > FAR * Distance.deviation(target.interval());
            if (!target.isRange() && far && !reached.contains(observed)) {
                found.warnings.add("The particles miss the target for " + target + ". They give " + reached + ".");
            }
        }
        found.tables.put("reached", table.build());
    }
}
