package io.github.hiv4j.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.run.Simulator;
import org.junit.jupiter.api.Test;

class MorrisTest {
    @Test
    void findsSlopesInteractionsAndIdleParameters() {
        ElementaryEffects effects = Morris.of(Formulas.of(4, -1, 1, x -> -3 * x[0] + x[1] * x[2]), Formulas.Y)
                .paths(1000)
                .run();
        assertThat(effects.mean("x0")).isCloseTo(-6, within(1e-9));
        assertThat(effects.meanAbsolute("x0").estimate()).isCloseTo(6, within(1e-9));
        assertThat(effects.standardDeviation("x0")).isCloseTo(0, within(1e-9));
        // The effect of x1 is twice x2, which is one of -0.75, -0.25, 0.25 and 0.75.
        assertThat(effects.meanAbsolute("x1").estimate()).isCloseTo(1, within(0.05));
        assertThat(effects.mean("x1")).isCloseTo(0, within(0.11));
        assertThat(effects.standardDeviation("x1")).isCloseTo(Math.sqrt(1.25), within(0.05));
        assertThat(effects.meanAbsolute("x3").upper()).isZero();
        assertThat(effects.ranked()).startsWith("x0").endsWith("x3");
    }

    @Test
    void aPathSharesItsRandomNumbers() {
        Simulator noisy = new Formulas(Formulas.uniform(2, 0, 1), true, (x, noise) -> new double[] {x[0] + noise});
        assertThat(Morris.of(noisy, Formulas.Y).run().meanAbsolute("x1").estimate())
                .isZero();
    }
}
