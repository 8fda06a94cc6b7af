package io.github.hiv4j.attribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Route;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AttributionTest {
    private static final Dimension RISK = Dimension.of("risk", "low", "high");

    /** Nobody enters or leaves, so prevalence is logistic in the sum of the two rates. */
    private static ModelBuilder logistic() {
        return Model.builder()
                .population(
                        Population.builder().size(1000).stratify(RISK, 0.7, 0.3).build())
                .transmission(
                        massAction("main", Parameter.named("main_rate").value(0.3)),
                        massAction("casual", Expression.of(0.2)))
                .initialPrevalence(0.01);
    }

    private static Partnership massAction(String name, Expression rate) {
        return Partnership.builder(name).kernel(Kernel.rate(rate)).build();
    }

    private static Simulation simulate(ModelBuilder model) {
        return Simulation.of(model.build()).from(2000).to(2020).solver(Solver.dormandPrince54(1e-10));
    }

    private static double grown(double prevalence, double rate, double years) {
        return 1 / (1 + (1 / prevalence - 1) * Math.exp(-rate * years));
    }

    @Test
    void tpafMatchesTheLogisticCurve() {
        List<ParameterSet> sets = List.of(ParameterSet.defaults(), ParameterSet.of(Map.of("main_rate", 0.1)));
        Values tpaf = Attribution.of(simulate(logistic()))
                .over(sets)
                .tpaf(2003.5, 2011, Route.any().via("casual"));
        for (int i = 0; i < 2; i++) {
            double main = i == 0 ? 0.3 : 0.1;
            double then = grown(0.01, main + 0.2, 3.5);
            double expected = 1 - (grown(then, main, 7.5) - then) / (grown(then, main + 0.2, 7.5) - then);
            assertThat(tpaf.get(i)).isCloseTo(expected, within(1e-8));
        }
    }

    @Test
    void tpafOfOverlappingRoutesCountsEachInfectionOnce() {
        Attribution attribution = Attribution.of(simulate(logistic()));
        Route fromHigh = Route.any().from(RISK.is("high"));
        // The low group then infects itself at 0.7 of the rate, and the high group just as fast.
        double expected = 1 - (grown(0.01, 0.35, 10) - 0.01) / (grown(0.01, 0.5, 10) - 0.01);
        assertThat(attribution.tpaf(2000, 2010, fromHigh, fromHigh.via("main")).get(0))
                .isCloseTo(expected, within(1e-8));
        assertThat(attribution.tpaf(2000, 2010, Route.any()).get(0)).isCloseTo(1, within(1e-12));
    }

    @Test
    void tpafWithinAScenario() {
        Scenario noMain = Scenario.named("no_main").set("main_rate", 0);
        Values tpaf = Attribution.of(simulate(logistic()))
                .under(noMain)
                .tpaf(2005, 2010, Route.any().via("casual"));
        assertThat(tpaf.get(0)).isCloseTo(1, within(1e-12));
    }

    @Test
    void routesHaveTheirKnownShares() {
        Infections infections = Attribution.of(simulate(logistic())).whoInfectedWhom(2002, 2012, "high");
        assertThat(infections.count().get(0))
                .isCloseTo(1000 * (grown(0.01, 0.5, 12) - grown(0.01, 0.5, 2)), within(1e-5));
        assertThat(infections
                        .from("high")
                        .to(Infections.OTHERS)
                        .via("casual")
                        .share()
                        .get(0))
                .isCloseTo(0.3 * 0.7 * 0.4, within(1e-9));
        assertThat(infections.toMatrix().get("high", "high"))
                .isCloseTo(0.09 * infections.count().get(0), within(1e-7));
        assertThat(infections.toTable().rows()).hasSize(8);
    }

    @Test
    void routesAddUpWithCompoundRisksAndInfectionsFromAbroad() {
        Flow abroad = Flow.named("abroad")
                .from(Compartment.SUSCEPTIBLE)
                .to(Compartment.INFECTED)
                .rate(0.002);
        Simulation simulation = simulate(logistic().compoundRisks().flow(abroad));
        Infections infections = Attribution.of(simulation).whoInfectedWhom(2000, 2015, "low", "high");
        Results results = simulation.run();
        assertThat(infections.count().get(0))
                .isCloseTo(1000 * (results.value("prevalence", 2015) - 0.01), within(1e-5));
        assertThat(infections.from(Infections.UNKNOWN).count().get(0))
                .isCloseTo(results.value("cum_abroad", 2015), within(1e-6));
    }

    @Test
    void badQuestionsAreRefused() {
        Attribution attribution = Attribution.of(simulate(logistic()));
        assertThatThrownBy(() -> attribution.whoInfectedWhom(2000, 2010, "all", "high"))
                .hasMessageContaining("'all' and 'high' overlap");
        assertThatThrownBy(() -> attribution.whoInfectedWhom(2000, 2010, "hihg"))
                .hasMessageContaining("Did you mean 'high'");
        assertThatThrownBy(() -> attribution.tpaf(2010, 2030, Route.any())).hasMessageContaining("2000 to 2020");
        assertThatThrownBy(() -> attribution.tpaf(2000, 2010, Route.any().via("causal")))
                .hasMessageContaining("'casual'");
    }
}
