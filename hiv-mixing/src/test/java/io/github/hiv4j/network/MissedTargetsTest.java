package io.github.hiv4j.network;

import static io.github.hiv4j.network.Samples.SEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.demography.Arrivals;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.agent.demography.Deaths;
import io.github.hiv4j.result.Warning;
import java.util.List;
import org.junit.jupiter.api.Test;

class MissedTargetsTest {
    private static final Census EVEN = Census.of(4000).with(SEX, 0.5, 0.5);

    private static List<String> warnings(double ticksPerYear, Step... steps) {
        return World.start(List.of(steps), ticksPerYear, 1, 0).advanceTo(5).warnings().stream()
                .map(Warning::detail)
                .toList();
    }

    @Test
    void peopleUnlikeThoseFittedGetAWarning() {
        NetworkFit fit = Samples.fit(
                Layer.persistent("main")
                        .meanDegree(1)
                        .forbid(SEX, "female", "female")
                        .forbid(SEX, "male", "male")
                        .duration(1),
                EVEN);
        Census uneven = Census.of(4000).with(SEX, 0.75, 0.25);
        assertThat(warnings(12, uneven, fit.step()))
                .anyMatch(text -> text.contains("starts with edges") && text.contains("target of 2000"));
        assertThat(warnings(12, Census.of(1000).with(SEX, 0.5, 0.5), fit.step()))
                .isEmpty();
        assertThat(Diagnostics.of(fit, uneven).ticks(50).run().warnings())
                .singleElement()
                .asString()
                .contains("edges");
        assertThat(Diagnostics.of(fit, EVEN).ticks(50).run().warnings()).isEmpty();
    }

    @Test
    void exitsThatTheLayerIgnoresGetAWarning() {
        Cohort people = Cohort.of(4000).build();
        Layer.Builder layer = Layer.persistent("main").meanDegree(1).duration(4);
        Step deaths = Deaths.at(0.1);
        Step arrivals = Arrivals.of(people, 400, 15);
        assertThat(warnings(
                        12, people, deaths, arrivals, Samples.fit(layer, EVEN).step()))
                .singleElement()
                .asString()
                .contains("against a target of 1.", "exitRate");
        assertThat(warnings(
                        12,
                        people,
                        deaths,
                        arrivals,
                        Samples.fit(layer.exitRate(0.1), EVEN).step()))
                .isEmpty();
    }

    @Test
    void aSeparableLayerWarnsOfTheExcessThatItHas() {
        NetworkFit fit = Samples.fit(
                Layer.persistent("casual").meanDegree(0.75).duration(0.5).separable(), EVEN);
        assertThat(warnings(12, EVEN, fit.step()))
                .anySatisfy(text -> assertThat(text).contains("20% too many", "ticksPerYear(42)"));
        assertThat(Samples.row(
                                Diagnostics.of(fit, EVEN)
                                        .ticksPerYear(12)
                                        .ticks(200)
                                        .run()
                                        .table(),
                                "edges")
                        .number("difference_pct"))
                .isCloseTo(20, within(1.5));
        assertThat(warnings(42, EVEN, fit.step())).isEmpty();
    }
}
