package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainsTest {
    /** Autoregressive chains on Park and Miller's generator, each shifted and stretched further than the last. */
    private static Chains chains(int count, int length, double memory, double shift, double stretch) {
        long state = 1;
        List<List<double[]>> chains = new ArrayList<>();
        for (int chain = 0; chain < count; chain++) {
            chains.add(new ArrayList<>());
            double value = 0;
            for (int i = 0; i < length; i++) {
                state = state * 16807 % Integer.MAX_VALUE;
                value = memory * value + ((double) state / Integer.MAX_VALUE - 0.5);
                chains.get(chain).add(new double[] {value * (1 + stretch * chain) + shift * chain});
            }
        }
        return Chains.of(List.of("x"), chains);
    }

    /** The expected values are from R's posterior 1.4.0, on the same draws. */
    @ParameterizedTest
    @CsvSource({
        "4, 1000, 0, 0, 0, 1.000394449, 4009.498227, 3929.764440",
        "4, 1001, 0.9, 0, 0, 1.021181370, 205.996486, 413.210780",
        "4, 500, 0.5, 0.2, 0, 1.258273971, 11.858355, 66.756841",
        "3, 400, 0.3, 0, 1, 1.181513255, 760.503377, 68.562779",
        "1, 2000, 0.7, 0, 0, 1.000722195, 347.756860, 866.521628",
        "2, 300, -0.6, 0, 0, 1.000786747, 1666.890750, 602.828882",
        "2, 12, 0.2, 0, 0, 0.956394552, 24.378319, 33.125070"
    })
    void diagnosticsMatchR(
            int count, int length, double memory, double shift, double stretch, double rHat, double bulk, double tail) {
        Chains chains = chains(count, length, memory, shift, stretch);
        assertThat(chains.rHat("x")).isCloseTo(rHat, within(1e-8));
        assertThat(chains.effectiveSampleSize("x")).isCloseTo(bulk, within(1e-5));
        assertThat(chains.tailEffectiveSampleSize("x")).isCloseTo(tail, within(1e-5));
    }

    @Test
    void theTableHasTheLayoutOfADrawsDataFrame() {
        Chains chains = chains(2, 12, 0, 0, 0);
        assertThat(chains.toTable().columns()).containsExactly(".chain", ".iteration", ".draw", "x");
        Table.Row row = chains.toTable().rows().get(14);
        assertThat(chains.toTable().columns().stream().map(row::number))
                .containsExactly(2.0, 3.0, 15.0, chains.trace("x", 1)[2]);
    }
}
