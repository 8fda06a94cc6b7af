package io.github.hiv4j.benchmarks;

import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.calibrate.Method;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.models.denmark.Denmark;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Gradient;
import io.github.hiv4j.simulation.Objective;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** What gradients cost, and what they buy. */
final class GradientRaces {
    /** Standard errors by which two samplers' means may differ. */
    private static final double AGREEMENT = 4;

    private record Sampled(String name, Fit fit, double seconds) {
        double effective() {
            return Objects.requireNonNull(fit.diagnostics().get("effective_sample_size"));
        }

        double secondsPerThousand() {
            return 1000 * seconds / effective();
        }

        /** The sets are a sample of the draws, which adds an error of its own. */
        double squaredError(String parameter) {
            return Math.pow(fit.values(parameter).standardDeviation(), 2) * (1 / effective() + 1.0 / fit.size());
        }
    }

    private GradientRaces() {}

    /** The gradient of one output in all 24 parameters, against one run for the same output. */
    static void peru(Track track) {
        ParameterSet set = ParameterSet.defaults();
        Objective objective = Objective.of(Measure.of("prevalence", 2012));
        Simulation fixed = Workload.peru().simulation().outputs("prevalence");
        for (Simulation simulation : List.of(fixed, fixed.solver(Solver.dormandPrince54()))) {
            if (!(Math.abs(simulation.gradient(objective, set).value()
                                    / simulation.run(set).value("prevalence", 2012)
                            - 1)
                    < 1e-6)) {
                throw new IllegalStateException("The gradient's run and the plain one disagree");
            }
            track.report(
                    simulation.equals(fixed) ? "one_run_rk4" : "one_run_adaptive",
                    track.cpuSeconds(() -> simulation.gradient(objective, set)),
                    track.cpuSeconds(() -> simulation.run(set)));
        }
    }

    /** The gradients of 256 sets in every parameter that has one, against one ensemble of those sets. */
    static void eswatini(Track track) {
        Workload workload = Workload.eswatini();
        Simulation simulation = workload.simulation();
        List<ParameterSet> sets = workload.sets(256);
        List<String> names = simulation.parameters().stream()
                .filter(parameter -> parameter.prior().isPresent())
                .map(Parameter::name)
                .filter(name -> !name.equals("seed_year"))
                .toList();
        Measure prevalence = Measure.of("prevalence", 2021);
        Objective objective = Objective.of(prevalence);
        double ensemble = track.cpuSeconds(() -> workload.run(sets));
        Values plain = workload.run(sets).values(prevalence);
        List<Gradient> found = simulation.gradients(objective, sets, Scenario.base(), names);
        for (int i = 0; i < sets.size(); i++) {
            if (!(Math.abs(found.get(i).value() - plain.get(i)) <= 1e-9 * plain.get(i))) {
                throw new IllegalStateException("The gradient's run and the plain one disagree");
            }
        }
        double gradients = track.cpuSeconds(() -> simulation.gradients(objective, sets, Scenario.base(), names));
        track.report("one_ensemble", gradients, ensemble);
    }

    /** CPU seconds for 1,000 effective samples of the worst parameter, with warm-up, against adaptive Metropolis. */
    static void denmark(Track track) {
        Calibration calibration = Denmark.calibration().runner(Runner.threads(1));
        Sampled metropolis = sample(
                track, "metropolis", calibration.method(Method.metropolis().keep(4000)));
        List<Sampled> others = List.of(
                sample(track, "nuts", calibration.method(Method.nuts().keep(4000))),
                sample(track, "imis", calibration.method(Method.imis())));
        requireAgreement(track, others.get(0), others.get(1));
        for (Sampled other : others) {
            requireAgreement(track, other, metropolis);
            track.report(
                    other.name + "_against_metropolis", other.secondsPerThousand(), metropolis.secondsPerThousand());
        }
    }

    private static Sampled sample(Track track, String name, Calibration calibration) {
        if (!track.quick()) {
            calibration.run();
        }
        Track.Timed<Fit> timed = Track.once(calibration::run);
        Fit fit = timed.result();
        Sampled sampled = new Sampled(name, fit, timed.seconds());
        track.note(String.format(
                Locale.ROOT,
                "%s: %.0f effective samples in %.2f s, %.0f a second. %s",
                name,
                sampled.effective(),
                sampled.seconds,
                sampled.effective() / sampled.seconds,
                String.join(" ", fit.warnings())));
        return sampled;
    }

    private static void requireAgreement(Track track, Sampled first, Sampled second) {
        double worst = first.fit.names().stream()
                .mapToDouble(name -> Math.abs(first.fit.values(name).mean()
                                - second.fit.values(name).mean())
                        / Math.sqrt(first.squaredError(name) + second.squaredError(name)))
                .max()
                .orElseThrow();
        String finding = String.format(
                Locale.ROOT,
                "the means of %s and %s differ by at most %.1f standard errors",
                first.name,
                second.name,
                worst);
        if (!(worst < AGREEMENT)) {
            throw new IllegalStateException(finding);
        }
        track.note(finding);
    }
}
