package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.simulation.Gradient;
import io.github.hiv4j.simulation.Simulation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GradientMethodsTest {
    private static final Parameter FIRST = Parameter.named("first").value(0).prior(Distribution.normal(0, 1));
    private static final Parameter SECOND = Parameter.named("second").value(0).prior(Distribution.normal(0, 1));
    private static final Parameter SHARE = Parameter.named("share").value(0.5).prior(Distribution.uniform(0, 1));
    private static final Parameter RATE = Parameter.named("rate").value(1).prior(Distribution.gamma(2, 1));

    private static Simulation reporting(Output... outputs) {
        return Simulation.of(Model.builder()
                        .compartment(Compartment.named("people").initially(1))
                        .output(outputs)
                        .build())
                .from(0)
                .to(0);
    }

    /** A correlated normal pair, Beta(4, 8) and Gamma(6, 1/2). */
    private static Calibration conjugate() {
        return Calibration.of(reporting(
                        Output.of("sum", FIRST.plus(SECOND)), Output.of("share", SHARE), Output.of("rate", RATE)))
                .target(Target.normal("sum", 0, 1, 0.1))
                .target(Target.proportion("share", 0, 3, 10))
                .target(Target.poisson("rate", 0, 4))
                .runner(Runner.threads(1));
    }

    private static void assertMoments(Fit fit, String name, double mean, double deviation) {
        Table.Row row = fit.chains()
                .orElseThrow()
                .summary()
                .filter(one -> one.text("parameter").equals(name))
                .rows()
                .get(0);
        assertThat(row.number("mean")).isCloseTo(mean, within(4 * deviation / Math.sqrt(row.number("ess_bulk"))));
        assertThat(row.number("sd")).isCloseTo(deviation, withinPercentage(5));
    }

    @Test
    void nutsDrawsFromConjugatePosteriors() {
        Fit fit = conjugate().method(Method.nuts().iterations(2000)).run();
        assertThat(fit.warnings()).isEmpty();
        assertMoments(fit, "first", 1 / 2.01, Math.sqrt(1 - 1 / 2.01));
        assertMoments(fit, "share", 1 / 3.0, Math.sqrt(32.0 / 144 / 13));
        assertMoments(fit, "rate", 3, Math.sqrt(1.5));
    }

    @Test
    void nutsKeepsWithinAConstraint() {
        Fit fit = conjugate()
                .constrain("order", List.of("first", "second"), set -> set.get("first") > set.get("second"))
                .method(Method.nuts().iterations(2000))
                .run();
        assertThat(fit.values("first").minus(fit.values("second")).quantile(0)).isPositive();
        assertMoments(fit, "first", 1 / 2.01 + 1 / Math.sqrt(Math.PI), Math.sqrt(1 - 1 / 2.01 - 1 / Math.PI));
    }

    @Test
    void shortChainsWarnAndNeitherThreadsNorAStopChangeThem(@TempDir Path folder) {
        Calibration calibration = conjugate().method(Method.nuts().warmUp(60).iterations(40));
        Fit fit = calibration.run();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("too short"));
        assertThat(calibration.runner(Runner.threads(3)).run().sets()).isEqualTo(fit.sets());
        Calibration saving = calibration.checkpointIn(folder).checkpointEvery(Duration.ZERO);
        assertThatThrownBy(saving.progress((task, done, total) -> {
                    if (task.equals("Sampling") && done == 50) {
                        throw new CancellationException();
                    }
                })::run)
                .isInstanceOf(CancellationException.class);
        List<Long> reported = new ArrayList<>();
        assertThat(saving.progress((task, done, total) -> reported.add(done))
                        .run()
                        .sets())
                .isEqualTo(fit.sets());
        assertThat(reported).startsWith(75L);
    }

    @Test
    void laplaceFindsTheModeAndTheCurvature() {
        Fit fit = conjugate().method(Method.laplace().draws(8000)).run();
        Map<String, Table.Row> modes = fit.tables().get("mode").rows().stream()
                .collect(Collectors.toMap(row -> row.text("parameter"), row -> row));
        assertThat(modes.get("first").number("mode")).isCloseTo(1 / 2.01, within(1e-4));
        assertThat(modes.get("share").number("mode")).isCloseTo(0.3, within(1e-4));
        assertThat(modes.get("share").number("centre")).isCloseTo(1 / 3.0, within(1e-4));
        assertThat(modes.get("rate").number("mode")).isCloseTo(2.5, within(1e-4));
        assertThat(fit.values("first").plus(fit.values("second")).standardDeviation())
                .isCloseTo(Math.sqrt(1 / 100.5), withinPercentage(3));
        assertThat(fit.values("rate").map(Math::log).standardDeviation())
                .isCloseTo(Math.sqrt(1 / 6.0), withinPercentage(3));
    }

    @Test
    void bothWarnOfTwoPeaks() {
        Calibration calibration = Calibration.of(reporting(Output.of("square", FIRST.power(2))))
                .target(Target.normal("square", 0, 1, 0.05));
        assertThat(calibration.method(Method.laplace().starts(12)).run().warnings())
                .anyMatch(warning -> warning.contains("more than one mode"));
        assertThat(calibration
                        .method(Method.nuts().chains(12).warmUp(50).iterations(50))
                        .run()
                        .warnings())
                .anyMatch(warning -> warning.contains("not mixed"));
    }

    @Test
    void laplaceWarnsOfABentRidgeAndRefusesAPeakAgainstAWall() {
        Calibration bent = Calibration.of(reporting(Output.of("gap", SECOND.minus(FIRST.power(2)))))
                .target(Target.normal("gap", 0, 0, 0.05));
        assertThat(bent.method(Method.laplace()).run().warnings())
                .anyMatch(warning -> warning.contains("far from normal"));
        assertThatThrownBy(conjugate().target(Target.range("share", 0, 0.5, 1)).method(Method.laplace())::run)
                .hasMessageContaining("has not converged");
    }

    @Test
    void aRatioOfMeasuresHasTheLikelihoodsSlope() {
        Target target = Target.normal("share", 0, 0.2, 0.1).over(Measure.of("rate", 0));
        Gradient gradient = reporting(Output.of("share", SHARE), Output.of("rate", RATE))
                .gradient(
                        Targets.logLikelihood(List.of(target)),
                        ParameterSet.defaults().with("rate", 2));
        assertThat(gradient.slope("share")).isCloseTo(-5 / 2.0, within(1e-9));
        assertThat(gradient.slope("rate")).isCloseTo(5 * 0.5 / 4, within(1e-9));
    }

    @Test
    void whatHasNoGradientIsRefused() {
        Target target = Target.normal("steps", 0, 1, 1);
        assertThatThrownBy(Calibration.of(reporting(Output.of("steps", RATE.floor())))
                        .target(target)
                        .method(Method.nuts())::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no gradient");
        assertThatThrownBy(Calibration.of(reporting(Output.of("steps", RATE)).stochastic())
                        .target(target)
                        .method(Method.laplace())::run)
                .hasMessageContaining("needs gradients");
    }
}
