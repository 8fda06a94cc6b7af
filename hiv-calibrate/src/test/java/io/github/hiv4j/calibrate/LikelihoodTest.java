package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.simulation.Simulation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LikelihoodTest {
    private static final Parameter BIAS = Parameter.named("bias").value(0).prior(Toy.STANDARD);

    /** A model that refuses unknown parameters and has gradients. Its output is its one parameter. */
    private static Simulation level() {
        Parameter level = Parameter.named("level").value(0).prior(Toy.STANDARD);
        return Simulation.of(Model.builder()
                        .population(Population.builder().size(1).build())
                        .output(Output.of("y", level))
                        .build())
                .from(2000)
                .to(2001);
    }

    private static Likelihood biased(double observed) {
        return Likelihood.of(
                        "biased",
                        List.of(Measure.of("y", 2001)),
                        (y, set) -> Toy.STANDARD.logDensity(observed - y[0] - set.get("bias")))
                .withParameters(BIAS)
                .showing(Measure.of("y", 2001), Interval.of(3, 1, 5));
    }

    private static Calibration calibration(Simulator simulator) {
        return Calibration.of(simulator).runner(Runner.threads(1));
    }

    /** With standard normal priors and error, 3 = level + bias + error gives each the mean 1 and the variance 2/3. */
    @Test
    void everySamplerOfAPosteriorFindsTheClosedForm() {
        Simulation simulation = level();
        Calibration plain = calibration(simulation).likelihood(biased(3));
        Calibration changed = plain.changeVariable("level", set -> set.get("bias") + set.get("level"));
        Method metropolis = Method.metropolis().warmUp(500).iterations(2500);
        for (Calibration each : List.of(
                plain.method(Method.imis()),
                plain.method(metropolis),
                plain.method(Method.nuts().warmUp(150).iterations(400)),
                plain.method(Method.laplace()),
                changed.method(Method.imis().effectiveSize(1500)),
                changed.method(metropolis))) {
            Fit fit = each.run();
            for (String name : List.of("level", "bias")) {
                assertThat(fit.values(name).mean()).as(fit.method()).isCloseTo(1, within(0.1));
                assertThat(fit.values(name).standardDeviation()).isCloseTo(Math.sqrt(2.0 / 3), within(0.08));
            }
            assertThat(simulation.over(fit).run().values("y", 2001).mean())
                    .isCloseTo(fit.values("level").mean(), within(1e-12));
        }
    }

    @Test
    void aStoredFitKeepsTheDataAndTheNuisanceParameters(@TempDir Path folder) {
        Calibration start = calibration(level()).method(Method.imis()).checkpointIn(folder);
        Fit fit = start.likelihood(biased(3)).run();
        fit.save(folder);

        Fit stored = Fit.load(folder, level());
        assertThat(Toy.contents(stored)).isEqualTo(Toy.contents(fit));
        assertThat(Toy.contents(start.likelihood(biased(3)).run())).isEqualTo(Toy.contents(fit));
        assertThat(stored.names()).containsExactly("level");
        assertThat(stored.parameters()).extracting(Parameter::name).containsExactly("level", "bias");
        assertThat(stored.setsWithNuisanceParameters().get(7).get("bias"))
                .isEqualTo(fit.values("bias").get(7));
        assertThat(stored.targets()).singleElement().matches(Target::isFitted);

        assertThatThrownBy(() -> start.likelihood(biased(2)).run()).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> calibration(level()).targets(stored.targets()).run())
                .hasMessageContaining("only shows the data of a likelihood");
    }

    @Test
    void aNuisanceParameterCanBeFixed() {
        Fit fit = calibration(level())
                .likelihood(biased(3))
                .fix("bias", 2)
                .method(Method.imis())
                .run();
        assertThat(fit.values("level").mean()).isCloseTo(0.5, within(0.08));
        assertThat(fit.values("bias").mean()).isEqualTo(2);
    }

    @Test
    void methodsThatCannotUseALikelihoodRefuseIt() {
        Calibration calibration = calibration(level()).likelihood(biased(3)).target(Target.range("y", 2001, 0, 1));
        for (Method method : List.of(
                Method.filter(10),
                Method.abcSmc(100),
                Method.abcRejection(100, 10),
                Method.refit(List.of(ParameterSet.defaults())).vary("level", 0, 1))) {
            assertThatThrownBy(() -> calibration.method(method).run())
                    .hasMessageContaining("cannot use the likelihood 'biased'");
        }
    }

    @Test
    void aLikelihoodThatIsNotANumberIsWarnedOf() {
        Fit fit = Toy.of(Toy.STANDARD)
                .fitting()
                .likelihood(Likelihood.of("root", List.of(Measure.of("y0", 0)), (y, set) -> -Math.sqrt(y[0])))
                .method(Method.imis())
                .run();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("a likelihood is undefined"));
    }

    /** With a uniform prior that the data press against, so that the bound must hold in the changed variable. */
    @Test
    void aChangeOfVariableLeavesThePosteriorAndTheEvidenceAlone() {
        Fit fit = Toy.of(Toy.UNIT, Toy.STANDARD)
                .giving((x, random) -> new double[] {x[0] + x[1] * x[1]})
                .fitting(Target.normal("y0", 0, 1.5, 0.01))
                .changeVariable("x0", set -> set.get("x1") * set.get("x1"))
                .method(Method.imis().effectiveSize(2000))
                .run();
        double mass = 2 * (Toy.STANDARD.cdf(Math.sqrt(1.5)) - Toy.STANDARD.cdf(Math.sqrt(0.5)));
        assertThat(fit.diagnostics().get("log_evidence")).isCloseTo(Math.log(mass), within(0.06));
        assertThat(Arrays.stream(fit.values("x0").valid())).allMatch(x -> x >= 0 && x <= 1);
        assertThat(fit.diagnostics().get("effective_sample_size")).isGreaterThanOrEqualTo(2000);
    }

    @Test
    void siteEffectsMatchTheDensityOfAMultivariateNormal() {
        double[] shares = {0.10, 0.14, 0.21, 0.25};
        Parameter extra = Parameter.named("extra").value(0.01);
        List<ObservedProportion> data = IntStream.range(0, 4)
                .mapToObj(i -> ObservedProportion.sample("p", 2000 + i % 2, shares[i], 300)
                        .site(i < 2 ? "a" : "b")
                        .bias(BIAS))
                .toList();
        double[] model = {0.12, 0.16};
        double[] residuals = new double[4];
        double[] variances = new double[4];
        for (int i = 0; i < 4; i++) {
            double p = (shares[i] * 300 + 0.5) / 301;
            double y = Toy.STANDARD.quantile(p);
            residuals[i] = y - Toy.STANDARD.quantile(model[i % 2]) - 0.1;
            variances[i] = p * (1 - p) / 300 / Math.exp(2 * Toy.STANDARD.logDensity(y)) + 0.01;
        }
        double integral = 0;
        double width = 0.3 / 20_000;
        for (int k = 0; k < 20_000; k++) {
            double between = (k + 0.5) * width;
            double density = Math.pow(between, -1.58) * Math.exp(-1 / (93 * between));
            for (int i = 0; i < 4; i += 2) {
                double a = variances[i] + between;
                double b = variances[i + 1] + between;
                double determinant = a * b - between * between;
                double x = residuals[i];
                double y = residuals[i + 1];
                density *= Math.exp(-(b * x * x - 2 * between * x * y + a * y * y) / determinant / 2)
                        / (2 * Math.PI * Math.sqrt(determinant));
            }
            integral += density * width;
        }

        ProbitLikelihood sites = ProbitLikelihood.of("sites", data).extraVariance(extra);
        ParameterSet set = ParameterSet.of(Map.of("bias", 0.1));
        assertThat(sites.build().logLikelihood(model, set)).isCloseTo(Math.log(integral), within(1e-7));
        assertThat(sites.build().logLikelihood(new double[] {0, 0.1}, set)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(sites.ruledOutAbove(0.15).build().logLikelihood(model, set)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void anEstimateOfAHalfHasTheDeltaMethodsError() {
        Likelihood survey = ProbitLikelihood.of(
                        "survey",
                        List.of(ObservedProportion.estimate("p", 2001, 0.5, 0.02)
                                .averagedWith(2000)))
                .build();
        assertThat(survey.logLikelihood(new double[] {0.3, 0.5}, ParameterSet.defaults()))
                .isCloseTo(
                        Distribution.normal(Toy.STANDARD.quantile(0.4), 0.02 * Math.sqrt(2 * Math.PI))
                                .logDensity(0),
                        within(1e-10));
        assertThatThrownBy(() -> ObservedProportion.estimate("p", 2001, 12, 0.5))
                .hasMessageContaining("each between 0 and 1");
    }
}
