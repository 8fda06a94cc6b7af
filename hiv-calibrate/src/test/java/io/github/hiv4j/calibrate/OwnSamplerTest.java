package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.calibrate.sampler.Evaluation;
import io.github.hiv4j.calibrate.sampler.Sample;
import io.github.hiv4j.calibrate.sampler.Sampler;
import io.github.hiv4j.calibrate.sampler.SamplerContext;
import io.github.hiv4j.calibrate.sampler.SamplerState;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.run.Runner;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sampler from outside gets the posterior, checkpoints, progress and warnings that our own do. */
class OwnSamplerTest {
    private static Fit fit(Calibration calibration) {
        Method own =
                Method.of("differential evolution", context -> new DifferentialEvolution(context, new ArrayList<>()));
        Fit fit = calibration.method(own).run();
        return fit;
    }

    @Test
    void itRecoversAConjugatePosterior() {
        Fit fit = fit(Toy.of(Distribution.beta(2, 5), Toy.STANDARD)
                .fitting(Target.proportion("y0", 0, 7, 10), Target.normal("y1", 0, 2, 0.5)));
        // Four standard errors for 1,000 independent draws.
        assertThat(fit.values("x0").mean()).isCloseTo(9 / 17.0, within(0.015));
        assertThat(fit.values("x1").mean()).isCloseTo(1.6, within(0.057));
        assertThat(fit.values("x1").standardDeviation()).isCloseTo(Math.sqrt(0.2), within(0.04));
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.draws()).isEqualTo(20_000);
        assertThat(fit.chains().orElseThrow().length()).isEqualTo(2000);
    }

    @Test
    void itResumesToTheSameFitOnAnyRunnerAndTellsOfFailures(@TempDir Path folder) {
        Calibration calibration = Toy.of(Toy.UNIT)
                .noisily((x, random) -> new double[] {x[0] > 0.7 ? Double.NaN : x[0] + 0.01 * random.nextDouble()})
                .fitting(Target.normal("y0", 0, 0.6, 0.1));
        Fit unbroken = fit(calibration);
        assertThat(unbroken.warnings()).anyMatch(warning -> warning.contains("They have x0 from 0.7"));

        assertThatThrownBy(() -> fit(calibration
                        .checkpointIn(folder)
                        .checkpointEvery(Duration.ZERO)
                        .progress((task, done, total) -> {
                            if (done == 20) {
                                throw new CancellationException();
                            }
                        })))
                .isInstanceOf(CancellationException.class);
        List<Long> reports = new ArrayList<>();
        Fit resumed = fit(calibration
                .checkpointIn(folder)
                .runner(Runner.threads(2))
                .progress((task, done, total) -> reports.add(done)));

        assertThat(reports.get(0)).isEqualTo(21);
        assertThat(Toy.contents(resumed)).isEqualTo(Toy.contents(unbroken));
    }

    /** Does something with its context, and finds nothing. */
    private record Probe(SamplerContext context, Consumer<SamplerContext> action) implements Sampler {
        static void run(Calibration calibration, Consumer<SamplerContext> action) {
            calibration
                    .method(Method.of("a probe", context -> new Probe(context, action)))
                    .run();
        }

        @Override
        public boolean step() {
            action.accept(context);
            return false;
        }

        @Override
        public void save(SamplerState state) {}

        @Override
        public void restore(SamplerState state) {}

        @Override
        public Status status() {
            return new Status("Probing", 0, 1);
        }

        @Override
        public Sample sample() {
            return new Sample();
        }
    }

    @Test
    void gradientsAreThoseOfTheDensity() {
        List<Evaluation> found = new ArrayList<>();
        assertThatThrownBy(() -> Probe.run(StoredSamplesTest.calibration("nuts"), context -> {
                    context.run(
                            1,
                            (index, posterior) -> posterior.gradients(List.of(new double[] {0.3, -0.6})),
                            found::addAll);
                    found.addAll(context.evaluate(List.of(new double[] {0.301, -0.6}, new double[] {0.299, -0.6})));
                }))
                .hasMessageContaining("a probe gave 0 sets");
        assertThat(found.get(0).gradient()[0])
                .isCloseTo((found.get(1).logDensity() - found.get(2).logDensity()) / 0.002, within(1e-3));
    }

    @Test
    void slipsAreRefusedByName() {
        Calibration toy = Toy.of(Toy.UNIT, Toy.UNIT).fitting(Target.normal("y0", 0, 0, 1));
        assertThatThrownBy(() -> Probe.run(toy, context -> context.evaluate(List.of(new double[1]))))
                .hasMessageContainingAll("1 coordinates", "[x0, x1]");
        assertThatThrownBy(() -> Probe.run(toy, context -> context.posterior().gradients(List.of(new double[2]))))
                .hasMessageContaining("needs gradients");
    }
}
