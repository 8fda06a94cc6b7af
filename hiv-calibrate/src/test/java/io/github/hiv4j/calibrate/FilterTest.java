package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.input.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FilterTest {
    private static final Toy SQUARE =
            Toy.of(Toy.UNIT, Toy.UNIT).giving((x, random) -> new double[] {x[0], x[0] + x[1], x[1]});

    @Test
    void acceptedSetsAreThePriorWithinTheRanges() {
        Fit fit = SQUARE.fitting(Target.range("y1", 0, 0, 0.5))
                .method(Method.filter(4000))
                .run();
        assertThat(fit.size()).isEqualTo(4000);
        assertThat(fit.diagnostics().get("acceptance_rate")).isCloseTo(0.125, within(0.006));
        assertThat(fit.values("x0").mean()).isCloseTo(1 / 6.0, within(0.006));
        assertThat(fit.rejections()).containsExactly(Map.entry("missed y1 in 0", fit.draws() - 4000));
    }

    /** A survivor of stage 1 has x0 uniform on (0, 1/2), and then passes with probability 1 - (1/2 + x0)^3. */
    @Test
    void aSecondStageTakesTheFirstTryThatPasses() {
        Fit fit = SQUARE.fitting(
                        Target.range("y0", 0, 0, 0.5),
                        Target.range("y1", 0, 0, 0.5).stages(2))
                .method(Method.filter(6000).thenRedraw(List.of("x1"), 3))
                .run();
        Map<String, Double> counts = fit.diagnostics();
        assertThat(counts.get("stage_1_passed") / counts.get("stage_1_draws")).isCloseTo(0.5, within(0.012));
        assertThat(counts.get("stage_2_passed") / counts.get("stage_1_passed")).isCloseTo(17 / 32.0, within(0.015));
        assertThat(fit.values("x0").mean()).isCloseTo(31 / 170.0, within(0.005));
        assertThat(fit.rejections().values().stream().mapToLong(n -> n).sum() + counts.get("stage_1_passed") + 6000)
                .isEqualTo((double) fit.draws());
    }

    @Test
    void aHeldParameterIsDrawnOnlyInItsStageAndEarlierTargetsAreNotRetested() {
        Fit fit = SQUARE.fitting(
                        Target.range("y1", 0, 0, 0.1).stages(1),
                        Target.range("y2", 0, 0.9, 1).stages(2))
                .method(Method.filter(500).holding("x1", 0).thenRedraw(List.of("x1"), 200))
                .run();
        assertThat(fit.sets()).allMatch(set -> set.get("x0") <= 0.1 && set.get("x1") >= 0.9);
        assertThat(fit.values("x0").mean()).isCloseTo(0.05, within(0.004));
    }

    @Test
    void failedRunsAreCounted() {
        Fit fit = SQUARE.giving((x, random) -> new double[] {Math.sqrt(x[0] - 0.5)})
                .fitting(Target.range("y0", 0, 0, 1))
                .run();
        assertThat(fit.rejections().get("an output is not finite"))
                .isEqualTo(fit.draws() - 1000)
                .isBetween(860L, 1140L);
    }

    @Test
    void theCapNamesWhatRejectedMostDraws() {
        Calibration hopeless = SQUARE.fitting(
                Target.range("y0", 0, 0, 0.9), Target.range("y1", 0, 11.9, 12.8).stages(2));
        assertThatThrownBy(hopeless.method(Method.filter(10).maxDraws(500))::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageFindingMatch("(?s)500 draws, with 0 of 10.*4\\d\\d x missed y1 in 0.*\\d\\d x missed y0");
        assertThatThrownBy(hopeless.method(Method.filter(1000).thenRedraw(List.of("x1"), 50))::run)
                .hasMessageFindingMatch("(?s)after 1000\\d\\d draws.*stage 2: missed y1");
    }

    @Test
    void aScreenSparesRunsAndKeepsTheSameSets() {
        AtomicInteger runs = new AtomicInteger();
        Toy real = SQUARE.giving((x, random) -> {
            runs.incrementAndGet();
            return SQUARE.formula().at(x, random);
        });
        Toy rough = SQUARE.giving((x, random) ->
                new double[] {x[0] * 1.02, x[1] < 0.05 ? Double.NaN : (x[0] + x[1]) * 0.98});
        Calibration calibration = real.fitting(
                Target.range("y0", 0, 0.3, 0.35),
                Target.range("y1", 0, 0.3, 0.4).stages(2));
        Filter filter = Method.filter(200).thenRedraw(List.of("x1"), 5);
        Fit plain = calibration.method(filter).run();
        int unscreened = runs.getAndSet(0);
        Fit screened = calibration.method(filter.screenWith(rough, 0.05)).run();
        assertThat(screened.sets()).isEqualTo(plain.sets());
        assertThat(screened.warnings()).isEmpty();
        assertThat(screened.diagnostics().get("largest_screen_error")).isCloseTo(0.02, within(1e-12));
        assertThat(runs.get()).isLessThan(unscreened / 4);
        assertThat(calibration.method(filter.screenWith(rough, 0.01)).run().warnings())
                .singleElement()
                .asString()
                .contains("may have rejected");
    }

    @Test
    void variantsArePooledWithTheirOwnDataAndPriors() {
        Calibration all = SQUARE.fitting(
                Target.range("y0", 0, 0, 0.2).variant("low"),
                Target.range("y0", 0, 0.8, 1).variant("high"));
        Calibration low = all.named("a").options("low").method(Method.filter(30));
        Fit fit = Calibration.pool(
                List.of(low, all.named("b").options("high").fix("x1", 0.25).method(Method.filter(10))));
        assertThat(fit.sets().subList(0, 30))
                .allMatch(set -> set.get("x0") <= 0.2)
                .isEqualTo(low.run().sets());
        assertThat(fit.sets().subList(30, fit.size()))
                .hasSize(10)
                .allMatch(set -> set.get("x0") >= 0.8 && set.get("x1") == 0.25);
        assertThat(fit.toTable().rows().get(30).text("variant")).isEqualTo("b");
        assertThatThrownBy(all::run).hasMessageContaining("none is chosen");
        assertThatThrownBy(() -> Calibration.pool(List.of(low))).hasMessageContainingAll("never be used", "high");
    }

    @Test
    void aFilterThatCannotWorkSaysAllThatIsWrong() {
        assertThatThrownBy(SQUARE.fitting(
                                Target.normal("y0", 0, 1, 1),
                                Target.range("y1", 0, 0, 1).stages(3))
                        .method(Method.filter(5).thenRedraw(List.of("x7"), 2).holding("x0", 0))::run)
                .hasMessageContainingAll("needs ranges", "stages [3]", "x7", "holds 'x0'");
    }
}
