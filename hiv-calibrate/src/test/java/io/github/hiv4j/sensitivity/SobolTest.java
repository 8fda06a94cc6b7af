package io.github.hiv4j.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SobolTest {
    private static final Formulas ISHIGAMI = Formulas.of(
            3,
            -Math.PI,
            Math.PI,
            x -> Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2));

    @Test
    void matchesTheClosedFormOfTheIshigamiFunction() {
        SobolIndices indices = Sobol.of(ISHIGAMI, Formulas.Y).samples(8192).run();
        double[] first = {0.313905, 0.442411, 0};
        double[] total = {0.557589, 0.442411, 0.243684};
        for (int i = 0; i < 3; i++) {
            assertThat(indices.firstOrder("x" + i).estimate()).isCloseTo(first[i], within(0.01));
            assertThat(indices.total("x" + i).estimate()).isCloseTo(total[i], within(0.01));
            assertThat(indices.firstOrder("x" + i).contains(first[i])).isTrue();
            assertThat(indices.total("x" + i).contains(total[i])).isTrue();
            assertThat(indices.total("x" + i).upper() - indices.total("x" + i).lower())
                    .isLessThan(0.08);
        }
        assertThat(indices.ranked()).containsExactly("x0", "x1", "x2");
    }

    @Test
    void threadsAndAHugeMeanChangeNothing() {
        SobolIndices one = Sobol.of(ISHIGAMI, Formulas.Y)
                .samples(256)
                .runner(Runner.threads(1))
                .run();
        assertThat(Sobol.of(ISHIGAMI, Formulas.Y)
                        .samples(256)
                        .runner(Runner.threads(3))
                        .run()
                        .total("x2"))
                .isEqualTo(one.total("x2"));
        SobolIndices shifted = Sobol.of(
                        ISHIGAMI, runs -> runs.run().values(Formulas.Y).map(y -> y + 1e8))
                .samples(256)
                .run();
        assertThat(shifted.firstOrder("x0").estimate())
                .isCloseTo(one.firstOrder("x0").estimate(), within(1e-6));
    }

    @Test
    void chanceIsChargedToNoParameter() {
        // x0 and the noise each have variance 1.
        Simulator noisy =
                new Formulas(Formulas.uniform(2, 0, Math.sqrt(12)), true, (x, noise) -> new double[] {x[0] + noise});
        SobolIndices indices = Sobol.of(noisy, Formulas.Y).samples(4096).run();
        assertThat(indices.firstOrder("x0").estimate()).isCloseTo(0.5, within(0.04));
        assertThat(indices.total("x0").estimate()).isCloseTo(0.5, within(0.04));
        assertThat(indices.total("x1").estimate()).isZero();
    }

    @Test
    void variesOnlyWhatIsAskedAroundAGivenSet() {
        Sobol sobol = Sobol.of(Formulas.of(3, -1, 1, x -> x[0] + x[1] * x[2]), Formulas.Y)
                .varying("x0", "x1");
        assertThat(sobol.around(ParameterSet.of(Map.of("x2", 2.0)))
                        .run()
                        .total("x1")
                        .estimate())
                .isCloseTo(0.8, within(0.01));
    }

    @Test
    void countsFailuresAndRefusesWhatWouldMislead() {
        assertThat(Sobol.of(Formulas.of(2, 0, 1, x -> Math.sqrt(x[0] - 0.125)), Formulas.Y)
                        .run()
                        .total("x0")
                        .failedRuns())
                .isEqualTo(4 * 128);
        assertThatThrownBy(() -> Sobol.of(Formulas.of(2, 0, 1, x -> Math.sqrt(x[0] - 0.6)), Formulas.Y)
                        .run())
                .hasMessageContaining("free of failed runs")
                .hasMessageContaining("NaN");
        assertThatThrownBy(
                        () -> Sobol.of(Formulas.of(2, 0, 1, x -> 3), Formulas.Y).run())
                .hasMessageContaining("no variance");
        assertThatThrownBy(() -> Sobol.of(ISHIGAMI, Formulas.Y).varying("x9"))
                .hasMessageContaining("no parameter 'x9'");
    }
}
