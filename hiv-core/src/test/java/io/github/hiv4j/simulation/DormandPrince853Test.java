package io.github.hiv4j.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.internal.solver.Tableau;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An epidemic with a seasonal contact rate, written once as a model and once by hand for Commons Math. */
class DormandPrince853Test {
    private static final Parameter CONTACT = Parameter.named("contact").value(3).prior(Distribution.uniform(1, 12));
    private static final Simulation EPIDEMIC = Simulation.of(Model.builder()
                    .population(Population.builder()
                            .size(1000)
                            .entrants(Expression.of(50))
                            .exitRate(0.05)
                            .build())
                    .initialPrevalence(0.001)
                    .transmission(Partnership.builder("sex")
                            .kernel(Kernel.rate(
                                    CONTACT.times(Expression.time().times(-0.1).exp())))
                            .build())
                    .flow(Flow.named("deaths").from(Compartment.INFECTED).rate(0.7))
                    .build())
            .from(0)
            .to(20)
            .outputs("population", "cum_infections");

    private static double[] commonsMath(double contact) {
        double[] state = {999, 1, 0};
        new DormandPrince853Integrator(1e-12, 1, 1e-14, 1e-14)
                .integrate(
                        new FirstOrderDifferentialEquations() {
                            @Override
                            public int getDimension() {
                                return 3;
                            }

                            @Override
                            public void computeDerivatives(double time, double[] y, double[] slope) {
                                slope[2] = contact * Math.exp(-0.1 * time) * y[0] * y[1] / (y[0] + y[1]);
                                slope[0] = 50 - slope[2] - 0.05 * y[0];
                                slope[1] = slope[2] - 0.75 * y[1];
                            }
                        },
                        0,
                        state,
                        20,
                        state);
        return state;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-9, 1e-12})
    void agreesWithCommonsMathAloneAndSideBySide(double tolerance) {
        Simulation simulation = EPIDEMIC.solver(Solver.dormandPrince853(tolerance));
        List<ParameterSet> sets = IntStream.range(0, 40)
                .mapToObj(i -> ParameterSet.defaults().with("contact", 1 + i / 4.0))
                .toList();
        Results together = simulation.over(sets).runner(Runner.threads(1)).run();
        for (int i = 0; i < sets.size(); i++) {
            double[] expected = commonsMath(sets.get(i).get("contact"));
            double infections = together.values("cum_infections", 20).get(i);
            assertThat(infections / expected[2]).isCloseTo(1, within(10 * tolerance));
            assertThat(together.values("population", 20).get(i) / (expected[0] + expected[1]))
                    .isCloseTo(1, within(10 * tolerance));
            assertThat(simulation.run(sets.get(i)).value("cum_infections", 20)).isEqualTo(infections);
        }
    }

    @Test
    void itsWeightsIntegratePolynomialsUpToOrderEight() {
        Tableau tableau = Tableau.dormandPrince853();
        double[] times = tableau.times();
        for (int stage = 1; stage < times.length; stage++) {
            assertThat(Arrays.stream(tableau.stages()[stage - 1]).sum()).isCloseTo(times[stage], within(1e-13));
        }
        double[] weights = tableau.stages()[times.length - 2];
        for (int power = 0; power < 8; power++) {
            double integral = 0;
            for (int stage = 0; stage < weights.length; stage++) {
                integral += weights[stage] * Math.pow(times[stage], power);
            }
            assertThat(integral).isCloseTo(1.0 / (power + 1), within(1e-14));
        }
    }
}
