package io.github.hiv4j.calibrate;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.RunTally;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.simulation.Simulation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The posterior's mode, and draws from the normal distribution that matches its curvature in coordinates without bounds
 * (log odds between two bounds, the log of the distance from one). The fit's table {@code mode} has the columns {@code
 * parameter}, {@code mode} (where the density of the parameters' own values is highest) and {@code centre} (that of the
 * normal). Every draw is run, and the fit warns if they do not follow the posterior or if there is another peak. It
 * needs a {@link Simulation} with gradients. Each setter returns a changed copy.
 */
public final class Laplace extends Method {
    private static final String NAME = "The Laplace approximation";
    private static final double LEAST_EFFECTIVE_SHARE = 0.5;
    /** A peak this much lower in log density holds next to nothing. */
    private static final double NEGLIGIBLE_DROP = 7;

    private final int starts;
    private final int draws;

    private record Peak(Surface.Spot spot, boolean arrived, long gradients, RunTally runs) implements Serializable {}

    Laplace(int starts, int draws) {
        Settings.atLeast(1, starts, "The number of starts");
        Settings.atLeast(1, draws, "The number of draws");
        this.starts = starts;
        this.draws = draws;
    }

    /** How many climbs to make, each from the best of 50 draws of its own from the priors; 4 by default. */
    public Laplace starts(int count) {
        return new Laplace(count, draws);
    }

    /** How many sets to draw; 1,000 by default. Those with zero likelihood are counted and left out. */
    public Laplace draws(int count) {
        return new Laplace(starts, count);
    }

    @Override
    void check(Fitting fitting) {
        new Surface(fitting, NAME).check();
    }

    @Override
    Draft run(Fitting fitting, Archive saved) {
        Surface surface = new Surface(fitting, NAME);
        RunTally searched = new RunTally();
        List<Peak> peaks = peaks(fitting, surface, searched);
        Peak best = Collections.max(peaks, Comparator.comparingDouble(peak -> peak.spot.height()));
        Ascent ascent = new Ascent(surface);
        double[] centre = best.spot.at();
        Gaussian normal = ascent.curvature(centre)
                .filter(unused -> best.arrived)
                .orElseThrow(
                        () -> new BadInputException(
                                "The search for the mode has not converged: the highest point found, "
                                        + fitting.priors().set(surface.space.point(centre))
                                        + ", is not a smooth peak. It may lie against a constraint, a range or runs that fail. Use IMIS or Metropolis-Hastings."));
        double[] mode = surface.space.point(ascent.climb(centre, false).at());
        Draft found = draw(
                fitting,
                surface.space,
                normal,
                centre,
                ascent.gradients + peaks.stream().mapToLong(Peak::gradients).sum());
        found.rejections.runs.addAll(searched);
        Table.Builder table = Table.builder("parameter", "mode", "centre");
        for (int i = 0; i < mode.length; i++) {
            table.row(fitting.priors().names().get(i), mode[i], surface.space.point(centre)[i]);
        }
        found.tables.put("mode", table.build());
        if (!ascent.arrived) {
            found.warnings.add(
                    "The search for the mode in the parameters' own values has not converged, as when a prior is infinite at a bound. Use the centre.");
        }
        if (peaks.stream()
                .anyMatch(other -> other.spot.height() > best.spot.height() - NEGLIGIBLE_DROP
                        && Gaussian.squaredDistance(normal.whiten(other.spot.at()), normal.whiten(centre)) > 1)) {
            found.warnings.add("The posterior has more than one peak, and this fit covers only the highest. Use IMIS.");
        }
        return found;
    }

    private List<Peak> peaks(Fitting fitting, Surface surface, RunTally searched) {
        List<Trial> points = ChainStarts.find(fitting, starts, Optional.empty(), searched);
        List<Peak> peaks = new ArrayList<>();
        Runner.Job<Peak> job = index -> {
            Ascent ascent = new Ascent(surface);
            Surface.Spot spot =
                    ascent.climb(surface.space.coordinates(points.get(index).point()), true);
            return new Peak(spot, ascent.arrived, ascent.gradients, ascent.rejections.runs);
        };
        fitting.runner().run(starts, job, peak -> {
            peaks.add(peak);
            searched.addAll(peak.runs);
            fitting.progress().report("Climbing", peaks.size(), starts);
        });
        return peaks;
    }

    private Draft draw(Fitting fitting, Unbounded space, Gaussian normal, double[] centre, long gradients) {
        Draft found = new Draft(gradients + draws, new Tally());
        long seed = fitting.seed();
        List<Double> logWeights = new ArrayList<>();
        fitting.judgeAll(
                fitting.judge(space),
                0,
                draws,
                number -> normal.step(centre, RandomStreams.of(seed, number, "laplace")),
                batch -> {
                    for (Trial trial : batch) {
                        found.rejections.add(trial);
                        if (trial.passed()) {
                            found.add(
                                    fitting.priors().set(space.point(trial.point())),
                                    "log_likelihood",
                                    trial.logLikelihood());
                            logWeights.add(trial.logLikelihood()
                                    + space.logPrior(trial.point())
                                    - normal.logDensity(normal.whiten(centre), normal.whiten(trial.point())));
                        }
                    }
                    fitting.progress().report("Drawing", found.sets.size() + found.rejections.total(), draws);
                });
        if (found.sets.isEmpty()) {
            throw Fitting.shortfall(
                    "All " + draws + " draws around the mode had zero likelihood.",
                    found.rejections,
                    "Use IMIS or Metropolis-Hastings.");
        }
        double effective =
                new Weights(logWeights.stream().mapToDouble(weight -> weight).toArray()).effectiveSize();
        found.diagnose("effective_sample_size", effective);
        if (effective < LEAST_EFFECTIVE_SHARE * found.sets.size()) {
            found.warnings.add(
                    "The posterior is far from normal: weighted by it, these " + found.sets.size() + " draws are worth "
                            + Math.round(effective) + ". Do not rely on their intervals. Use NUTS or IMIS.");
        }
        return found;
    }

    @Override
    public String toString() {
        return "Laplace approximation, " + draws + " draws around the best of " + starts + " climbs";
    }
}
