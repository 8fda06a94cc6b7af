package io.github.hiv4j.calibrate;

import io.github.hiv4j.run.Runner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.util.FastMath;

/** One run of Metropolis-Hastings: its chains' histories, and their adaptation between stretches. */
final class Walking {
    private static final int STRETCH = 50;

    private final Fitting fitting;
    private final Metropolis.MetropolisPlan plan;
    private final Unbounded space;
    private final boolean adaptive;
    private final Walker.LogPrior logPrior;
    /** Each chain's start, and then its position after every iteration. */
    private final List<List<double[]>> histories = new ArrayList<>();

    private final List<Gaussian> steps = new ArrayList<>();
    private final Tally rejections;
    private final double[] accepted;

    Walking(Fitting fitting, Metropolis.MetropolisPlan plan, Archive saved) {
        this.fitting = fitting;
        this.plan = plan;
        space = new Unbounded(fitting.priors());
        adaptive = plan.steps().isEmpty();
        logPrior = adaptive ? space::logPrior : fitting.priors()::logDensity;
        rejections = saved.tally("rejections");
        accepted = saved.numbers("accepted", 0);
        for (double[] factor : saved.rows("steps")) {
            histories.add(saved.rows("history " + steps.size()));
            steps.add(new Gaussian(factor));
        }
    }

    Draft run() {
        if (histories.isEmpty()) {
            start();
        }
        int chains = plan.chains();
        int jobs = Math.min(chains, fitting.runner().parallelism());
        Walker walker = new Walker(adaptive ? fitting.judge(space) : fitting.judge(), logPrior, fitting.seed(), chains);
        int total = Math.addExact(plan.warmUp(), plan.iterations());
        for (int done = histories.get(0).size() - 1;
                done < total;
                done = histories.get(0).size() - 1) {
            advance(walker, jobs, done, Math.min(STRETCH, (done < plan.warmUp() ? plan.warmUp() : total) - done));
            fitting.checkpoint().offer(this::state);
            fitting.progress().report("Sampling", histories.get(0).size() - 1, total);
        }
        return summarise(total);
    }

    private void start() {
        for (Trial start : ChainStarts.find(fitting, plan.chains(), plan.start(), rejections.runs)) {
            double[] point = adaptive ? space.coordinates(start.point()) : start.point();
            histories.add(new ArrayList<>(List.of(Rows.join(point, start.logLikelihood(), logPrior.at(point)))));
            steps.add(plan.steps()
                    .map(given -> Gaussian.independent(fitting.priors().point(given)))
                    .orElseGet(() -> Gaussian.independent(space.spreads()).times(0.3 / Math.sqrt(point.length))));
        }
    }

    private void advance(Walker walker, int jobs, int done, int length) {
        List<Walker.Stretch> starts = IntStream.range(0, plan.chains())
                .mapToObj(chain -> new Walker.Stretch(
                        chain, steps.get(chain), histories.get(chain).get(done)))
                .toList();
        Runner.Job<List<Walker.Stretch>> job = index -> walker.walk(
                starts.subList(index * starts.size() / jobs, (index + 1) * starts.size() / jobs), done, length);
        fitting.runner().run(jobs, job, stretches -> {
            for (Walker.Stretch stretch : stretches) {
                histories.get(stretch.chain).addAll(stretch.visited);
                rejections.addAll("", stretch.rejections);
                if (done >= plan.warmUp()) {
                    accepted[0] += stretch.accepted;
                } else if (adaptive) {
                    steps.set(stretch.chain, adapted(stretch));
                }
            }
        });
    }

    /** The steps take their shape from the later half of the chain so far, and their size from its acceptance. */
    private Gaussian adapted(Walker.Stretch stretch) {
        List<double[]> history = histories.get(stretch.chain);
        int size = fitting.priors().size();
        // At most a few thousand points, so that a long warm-up does not cost the square of its length.
        int stride = 1 + history.size() / (2 * Math.max(500, 30 * size));
        List<double[]> recent = new ArrayList<>();
        int moves = 0;
        for (int i = history.size() / 2; i < history.size(); i += stride) {
            moves += i >= stride && !Arrays.equals(history.get(i), history.get(i - stride)) ? 1 : 0;
            recent.add(Rows.after(2, history.get(i)));
        }
        Gaussian old = stretch.steps;
        double[] mean = Gaussian.mean(recent, i -> 1);
        double[] whiteMean = old.whiten(mean);
        double spread = Weights.sum(recent.stream()
                        .mapToDouble(point -> Gaussian.squaredDistance(old.whiten(point), whiteMean))
                        .toArray())
                / recent.size()
                / size;
        Gaussian shaped = old;
        if (moves > size && spread > 0) {
            // A random walk needs about size squared moves to show a shape; before that its path is only noise.
            double trust = moves / (moves + 10.0 * size * size);
            DMatrixRMaj blend = old.covariance();
            CommonOps_DDRM.add(1 - trust, blend, trust / spread, Gaussian.scatter(recent, i -> 1, mean), blend);
            shaped = Gaussian.withCovariance(blend).orElse(old);
        }
        // The best rate falls from 0.44 in one dimension to 0.234 in many (Gelman, Roberts and Gilks 1996).
        double miss = (double) stretch.accepted / stretch.visited.size() - (0.234 + 0.2 / size);
        double gain = 0.5 + 2.5 * Math.max(0, 1 - 1.5 * history.size() / plan.warmUp());
        return shaped.times(FastMath.exp(gain * miss));
    }

    private Draft summarise(int total) {
        Draft found = new Draft((long) total * plan.chains(), rejections);
        List<List<double[]>> chains = histories.stream()
                .map(history -> history.subList(plan.warmUp() + 1, total + 1).stream()
                        .map(row -> adaptive ? space.point(Rows.after(2, row)) : Rows.after(2, row))
                        .toList())
                .toList();
        long all = (long) plan.chains() * plan.iterations();
        long kept = Math.min(all, plan.keep());
        for (long i = 0; i < kept; i++) {
            long at = i * all / kept;
            int chain = (int) (at / plan.iterations());
            int iteration = (int) (at % plan.iterations());
            found.add(fitting.priors().set(chains.get(chain).get(iteration)), "chain", chain + 1);
            found.note("log_likelihood", histories.get(chain).get(plan.warmUp() + 1 + iteration)[0]);
        }
        found.diagnose("acceptance_rate", accepted[0] / all);
        found.diagnose(Chains.of(fitting.priors().names(), chains));
        return found;
    }

    private Archive state() {
        Archive state = new Archive()
                .put("steps", steps.stream().map(Gaussian::factor).toList())
                .put("accepted", accepted)
                .put("rejections", rejections);
        for (int chain = 0; chain < histories.size(); chain++) {
            state.put("history " + chain, histories.get(chain));
        }
        return state;
    }
}
