package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.random.Distribution;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RefitTest {
    private static final Toy TOY = Toy.of(Toy.UNIT, Toy.UNIT, Toy.UNIT).giving((x, random) ->
            new double[] {x[0] * x[1], 1 - Math.exp(-x[1] - x[2])});
    private static final List<ParameterSet> SETS = Stream.of(0.8, 0.5, 0.1)
            .map(x -> ParameterSet.defaults().with("x0", x))
            .toList();

    @Test
    void reachesTheTargetsOrCountsTheMiss() {
        Fit fit = TOY.fitting(Target.normal("y0", 0, 0.2, 0.01), Target.normal("y1", 0, 0.8, 0.01))
                .method(Method.refit(SETS).vary("x1", 0, 1).vary("x2", 0, 25))
                .run();
        assertThat(fit.values("x0").valid()).containsExactly(0.8, 0.5, 0.1);
        assertThat(fit.values("x1").valid()).containsExactly(new double[] {0.25, 0.4, 1}, within(1e-3));
        assertThat(fit.values("x1").plus(fit.values("x2")).valid())
                .containsExactly(new double[] {1.6094, 1.6094, 1.6094}, within(2e-3));
        assertThat(fit.values("missed").valid()).containsExactly(0, 0, 1);
        assertThat(fit.warnings()).singleElement().asString().contains("1 of 3 refits missed the target for y0");
    }

    @Test
    void targetsThatConflictMeetAtTheHighestLikelihood() {
        Target first = Target.density("y0", 0, Distribution.betaFromProportion(0.6, 100));
        Target second = Target.density("y0", 0, Distribution.betaFromProportion(0.2, 50));
        Fit fit = TOY.fitting(first, second)
                .method(Method.refit(SETS.subList(0, 1)).vary("x1", 0, 1))
                .run();
        // The product is a beta density with powers 59 + 9 and 39 + 39.
        assertThat(0.8 * fit.values("x1").get(0)).isCloseTo(68.0 / 146, within(1e-3));
    }

    @Test
    void followsACurvedValley() {
        Toy valley = TOY.giving((x, random) -> new double[] {10 * (x[1] - x[0] * x[0]), x[0]});
        Fit fit = valley.fitting(Target.normal("y0", 0, 0, 0.1), Target.normal("y1", 0, 1, 0.1))
                .method(Method.refit(SETS)
                        .vary("x0", -2, 2)
                        .vary("x1", -2, 2)
                        .start(ParameterSet.of(Map.of("x0", -1.2, "x1", 1.0))))
                .run();
        assertThat(fit.values("x1").get(0)).isCloseTo(1, within(0.01));
    }

    @Test
    void slidesAlongTheEdgeOfARegionWhereRunsFail() {
        Toy walled = TOY.giving((x, random) ->
                new double[] {x[0] + 0 * Math.sqrt(0.5 - x[0]), x[1] + 0 * Math.sqrt(x[1] - 0.5), x[2]});
        Fit fit = walled.fitting(
                        Target.normal("y0", 0, 0.2, 0.01),
                        Target.normal("y1", 0, 0.1, 0.01),
                        Target.normal("y2", 0, 0.9, 0.01))
                .method(Method.refit(List.of(ParameterSet.of(Map.of("x1", 0.6))))
                        .vary("x0", 0, 1)
                        .vary("x1", 0, 1)
                        .vary("x2", 0, 1))
                .run();
        assertThat(Stream.of("x0", "x1", "x2")
                        .mapToDouble(fit.sets().get(0)::get)
                        .toArray())
                .containsExactly(new double[] {0.2, 0.5, 0.9}, within(1e-3));
    }

    @Test
    void aSetThatCannotRunStaysAndIsReported() {
        Toy failing = TOY.giving((x, random) -> new double[] {x[1] + 0 * Math.sqrt(x[0] - 0.3)});
        Fit fit = failing.fitting(Target.range("y0", 0, 0.1, 0.2))
                .method(Method.refit(SETS).vary("x1", 0, 1))
                .run();
        assertThat(fit.values("x1").get(0)).isCloseTo(0.15, within(1e-3));
        assertThat(fit.values("missed").valid()).containsExactly(0, 0, 1);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("1 of 3 sets were not refitted"));
    }
}
