package io.github.hiv4j.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that modelling libraries are prone to, each against a closed form. */
class PitfallsTest {
    private static final Compartment UNDIAGNOSED = Compartment.named("undiagnosed");
    private static final Compartment DIAGNOSED = Compartment.named("diagnosed");

    private static Model testing(Expression rate) {
        return Model.builder()
                .compartment(UNDIAGNOSED.initially(1000), DIAGNOSED)
                .flow(Flow.named("testing").from(UNDIAGNOSED).to(DIAGNOSED).rate(rate))
                .output(Output.of("left", People.in(UNDIAGNOSED)))
                .build();
    }

    @Test
    void aShortCampaignIsNeverSteppedOver() {
        Simulation series = Simulation.of(testing(Series.steps(0).at(2020, 25).at(2020.02, 0)))
                .from(2000)
                .to(2040);
        Simulation quiet = Simulation.of(testing(Expression.of(0))).from(2000).to(2040);
        Scenario campaign = Scenario.named("campaign").from(2020).until(2020.02).set("testing", 25);
        for (double[] times : new double[][] {{2040}, {2020.01, 2040}, {2003.3, 2020, 2020.02, 2040}}) {
            for (Results results : List.of(
                    series.times(times).run(),
                    series.plain().times(times).run(),
                    quiet.times(times).run(campaign))) {
                assertThat(results.value("left", 2040)).isCloseTo(1000 * Math.exp(-0.5), within(1e-3));
            }
        }
    }

    @Test
    void aNarrowPeakBetweenPointsIsNeverSteppedOver() {
        Series peak = Series.linear().at(2020.3, 0).at(2020.31, 50).at(2020.32, 0);
        assertThat(Simulation.of(testing(peak)).from(2000).to(2040).run().value("left", 2040))
                .isCloseTo(1000 * Math.exp(-0.5), within(1e-3));
    }

    @Test
    void aStepThatEndsOnAJumpUsesTheOldValue() {
        Simulation simulation =
                Simulation.of(testing(Series.steps(0).at(2001, 5))).from(2000).to(2002);
        for (Solver solver : List.of(Solver.rungeKutta4(1), Solver.euler(10), Solver.dormandPrince54())) {
            assertThat(simulation.solver(solver).times(2001).run().value("left", 2001))
                    .isEqualTo(1000);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 30, 365, 5000})
    void defaultsAreAccurateWhateverTheRate(double rate) {
        Model model = Model.builder()
                .compartment(UNDIAGNOSED.initially(1000), DIAGNOSED)
                .flow(Flow.named("there").from(UNDIAGNOSED).to(DIAGNOSED).rate(rate))
                .flow(Flow.named("back").from(DIAGNOSED).to(UNDIAGNOSED).rate(1))
                .output(Output.of("left", People.in(UNDIAGNOSED)))
                .build();
        double exact = 1000 * (1 + rate * Math.exp(-(rate + 1) * 2)) / (rate + 1);
        assertThat(Simulation.of(model).from(0).to(2).run().value("left", 2)).isCloseTo(exact, withinPercentage(1e-4));
    }

    @Test
    void aFixedStepThatIsTooLongFailsTheRun() {
        Results results = Simulation.of(testing(Expression.of(100)))
                .from(0)
                .to(3)
                .solver(Solver.rungeKutta4(4))
                .run();
        assertThat(results.failures()).containsOnlyKeys("a compartment went negative");
    }

    @Test
    void newInfectionsAreIntegratedAndNotSampled() {
        Model model = Model.builder()
                .population(Population.builder().size(10_000).build())
                .transmission(Partnership.builder("sex")
                        .kernel(Kernel.rate(Expression.of(0.5)))
                        .build())
                .initialPrevalence(0.01)
                .build();
        double[] months =
                IntStream.rangeClosed(0, 12).mapToDouble(month -> month / 12.0).toArray();
        Results results = Simulation.of(model).from(0).to(1).times(months).run();
        double exact = 10_000 / (1 + 99 * Math.exp(-0.5)) - 100;
        double monthly = IntStream.range(0, 12)
                .mapToDouble(i ->
                        results.total("infections", months[i], months[i + 1]).get(0))
                .sum();

        assertThat(exact).isCloseTo(63.81, within(0.005));
        assertThat(results.total("infections", 0, 1).get(0)).isCloseTo(exact, within(1e-5));
        assertThat(monthly).isCloseTo(exact, within(1e-5));
        assertThat(10_000 * results.value("prevalence", 1) - 100).isCloseTo(monthly, within(1e-9));
    }
}
