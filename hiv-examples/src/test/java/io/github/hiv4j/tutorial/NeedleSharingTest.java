package io.github.hiv4j.tutorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.simulation.Reproduction;
import org.junit.jupiter.api.Test;

class NeedleSharingTest {
    @Test
    void r0IsThatOfTheNextGenerationMatrix() {
        double infectedOff = 50 * 0.75 / (50 * 0.75 + 20 * 0.25);
        double infectedOn = 1 - infectedOff;
        double determinant = 0.6 * 1.6 - 0.5 * 1.5;
        double yearsOff = (1.6 * infectedOff + 1.5 * infectedOn) / determinant;
        double yearsOn = (0.5 * infectedOff + 0.6 * infectedOn) / determinant;

        assertThat(Reproduction.of(NeedleSharing.simulation()).basic().value())
                .isCloseTo(0.007 * (50 * yearsOff + 20 * yearsOn), within(1e-6));
    }
}
