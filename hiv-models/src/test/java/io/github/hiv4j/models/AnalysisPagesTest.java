package io.github.hiv4j.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.budget.Allocation;
import io.github.hiv4j.budget.Budget;
import io.github.hiv4j.budget.CostCoverage;
import io.github.hiv4j.budget.Goal;
import io.github.hiv4j.budget.Programme;
import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Design;
import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.calibrate.Method;
import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.economics.CostEffectiveness;
import io.github.hiv4j.economics.Ledger;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.models.denmark.Denmark;
import io.github.hiv4j.models.peru.Peru;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.sensitivity.ElementaryEffects;
import io.github.hiv4j.sensitivity.Morris;
import io.github.hiv4j.sensitivity.Sobol;
import io.github.hiv4j.sensitivity.SobolIndices;
import io.github.hiv4j.simulation.Gradient;
import io.github.hiv4j.simulation.Objective;
import io.github.hiv4j.simulation.Reproduction;
import io.github.hiv4j.simulation.ReproductionNumber;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The examples of docs/analysis, with the figures that those pages quote. */
class AnalysisPagesTest {
    @Test
    @Tag("slow")
    void eliminationWithChance() {
        Simulation denmark = Denmark.simulation().outputs("incidence_per_1000").times(2030);
        List<ParameterSet> sets = Denmark.publishedPosterior().sample(Design.LATIN_HYPERCUBE, 1000, 1);
        List<Scenario> scenarios =
                List.of(denmark.model().scenario("baseline"), denmark.model().scenario("prep50"));

        List<Results> runs = denmark.stochastic().replicates(1).over(sets).run(scenarios);
        List<Double> eliminated = runs.stream()
                .map(results -> results.values("incidence_per_1000", 2030)
                        .map(rate -> rate < 1 ? 1 : 0)
                        .mean())
                .toList();

        List<Results> smooth = denmark.over(sets).run(scenarios);
        for (int i = 0; i < 2; i++) {
            Values random = runs.get(i).values("incidence_per_1000", 2030);
            Values expected = smooth.get(i).values("incidence_per_1000", 2030);
            Values chance = random.minus(expected);
            assertThat(chance.failed()).isZero();
            assertThat(chance.mean()).isCloseTo(0, within(3 * chance.standardDeviation() / Math.sqrt(1000)));
            assertThat(eliminated.get(i)).isCloseTo(i == 0 ? 0.86 : 1, within(0.03));
            assertThat(expected.map(rate -> rate < 1 ? 1 : 0).mean()).isCloseTo(i == 0 ? 0.91 : 1, within(0.01));
        }
    }

    @Test
    void gradient() {
        Simulation denmark = Denmark.simulation();
        Gradient gradient =
                denmark.gradient(Objective.of(Measure.of("incidence_per_1000", 2030)), ParameterSet.defaults());
        double perPartner = gradient.slope("c");
        Gradient score =
                denmark.gradient(Targets.logLikelihood(Denmark.published().targets()), ParameterSet.defaults());

        assertThat(perPartner).isPositive();
        assertThat(score.names()).hasSize(5);
    }

    @Test
    @Tag("slow")
    void samplersAgree() {
        Calibration calibration = Denmark.calibration();
        Fit quick = calibration.method(Method.laplace()).run();
        Table mode = quick.tables().get("mode");
        Fit fit = calibration.method(Method.nuts()).run();

        assertThat(fit.warnings()).isEmpty();
        assertThat(mode.rows()).hasSize(5);
        assertThat(quick.warnings()).isEmpty();
        assertAgree(fit, calibration.method(Method.metropolis()).run());
        assertAgree(fit, calibration.method(Method.imis()).run());
    }

    private static void assertAgree(Fit first, Fit second) {
        double error = Math.sqrt(Stream.of(first, second)
                .mapToDouble(fit -> 1 / fit.diagnostics().get("effective_sample_size") + 1.0 / fit.size())
                .sum());
        for (String name : first.names()) {
            double deviation = first.values(name).standardDeviation();
            assertThat(second.values(name).mean())
                    .as(name)
                    .isCloseTo(first.values(name).mean(), within(3.5 * error * deviation));
            assertThat(second.values(name).standardDeviation())
                    .as(name)
                    .isCloseTo(deviation, within(3.5 * error * deviation));
        }
    }

    @Test
    void imis() {
        Fit fit = Denmark.calibration().method(Method.imis()).run();
        double effective = fit.diagnostics().get("effective_sample_size");

        assertThat(fit.warnings()).isEmpty();
        assertThat(effective).isGreaterThan(400);
    }

    @Test
    void reproduction() {
        Simulation peru = Peru.simulation();
        Reproduction reproduction = Reproduction.of(peru);
        ReproductionNumber r0 = reproduction.basic();
        double fromHighRisk = r0.share(peru.model().group("high"));
        double withoutHighRisk = r0.without(peru.model().group("high"));
        ReproductionNumber now = reproduction.effective(2020, ParameterSet.defaults());

        assertThat(new double[] {r0.value(), fromHighRisk, withoutHighRisk, now.value()})
                .containsExactly(new double[] {1.13, 0.73, 0.83, 0.96}, within(0.005));
        assertThatThrownBy(Reproduction.of(Denmark.simulation())::basic)
                .hasMessageContaining("no infection-free state");
    }

    @Test
    @Tag("slow")
    void r0MarksPerusThreshold() {
        Simulation peru = Peru.simulation().to(2800).outputs("cum_infections").times(2600, 2700, 2800);
        ParameterSet rare = ParameterSet.defaults().with("initial_prevalence", 1e-7);
        double r0 = Reproduction.of(peru).basic(2030, rare).value();
        for (double scaled : new double[] {0.99, 1.01}) {
            Results results = peru.run(rare, Scenario.named("scaled").multiply("infections", scaled / r0));

            assertThat(results.total("infections", 2700, 2800).get(0)
                            > results.total("infections", 2600, 2700).get(0))
                    .isEqualTo(scaled > 1);
        }
    }

    @Test
    void sensitivity() {
        Measure incidence = Measure.of("incidence_per_1000", 2030);
        ElementaryEffects screen = Morris.of(Denmark.simulation(), incidence).run();
        SobolIndices indices =
                Sobol.of(Denmark.simulation(), incidence).samples(512).run();
        Interval partners = indices.total("c");

        assertThat(partners.estimate()).isCloseTo(0.99, within(0.01));
        assertThat(indices.ranked().get(0)).isEqualTo(screen.ranked().get(0));
    }

    @Test
    void economics() {
        Model model = Denmark.model();
        Expression onPrep = People.in(Compartment.SUSCEPTIBLE).times(Expression.quantity("prep_coverage"));
        Ledger ledger = Ledger.from(2018).discountedAt(0.03);
        // Illustrative prices, not estimates.
        Ledger costs = ledger.perPersonYear(model.group("treated"), 10_000)
                .perEvent("diagnosis", 1_500)
                .perYear(onPrep.times(300));
        Ledger infections = ledger.perEvent("infections", 1).perEvent("infections_abroad", 1);
        Simulation costed = Denmark.simulation()
                .withOutputs(Output.of("cost", costs.total()), Output.of("burden", infections.total()));

        List<ParameterSet> sets = Denmark.publishedPosterior().sample(Design.SOBOL, 32, 1);
        List<Results> options = costed.over(sets).run(List.of(model.scenario("baseline"), model.scenario("prep50")));
        CostEffectiveness choice = CostEffectiveness.of(options, Measure.of("cost", 2031), Measure.of("burden", 2031));
        Table curves = choice.acceptabilityCurves(0, 100_000, 300_000, 1_000_000);

        assertThat(choice.frontier()).containsExactly("baseline", "prep50");
        assertThat(choice.acceptability("prep50", choice.ratio("prep50").orElseThrow()))
                .isBetween(0.3, 0.7);
        assertThat(curves.rows()).hasSize(8);
    }

    @Test
    void budget() {
        // Illustrative costs and effects, not estimates. Money is for each year from 2018.
        Programme prep = Programme.setting("coverage", CostCoverage.saturating(100, 50_000, 0.8));
        Programme testing = Programme.of(
                CostCoverage.saturating(40, 50_000, 0.9),
                coverage -> Scenario.named("testing").from(2018).add("diagnosis", coverage));
        Programme travel = Programme.of(
                CostCoverage.saturating(10, 50_000, 0.6),
                coverage -> Scenario.named("travel_advice")
                        .from(2018)
                        .multiply("infections_abroad", coverage.complement()));
        Budget budget = Budget.of(Denmark.simulation(), prep, testing, travel)
                .over(Denmark.publishedPosterior().sample(Design.SOBOL, 4, 1));

        Measure incidence = Measure.of("incidence_per_1000", 2030);
        Allocation best = budget.minimise(incidence, 2_000_000);

        double onGrid = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= 10; i++) {
            for (int j = 0; i + j <= 10; j++) {
                Map<String, Double> split =
                        Map.of("coverage", i * 2e5, "testing", j * 2e5, "travel_advice", (10 - i - j) * 2e5);
                onGrid = Math.min(
                        onGrid,
                        budget.evaluate(split, incidence)
                                .results()
                                .values(incidence)
                                .mean());
            }
        }
        assertThat(best.results().values(incidence).mean()).isBetween(0.99 * onGrid, onGrid);
        assertThat(best.toTable().rows()).allMatch(row -> row.number("spending") > 0);
        assertThatThrownBy(() -> budget.leastFor(Goal.atMost(incidence, 0.001)))
                .hasMessageContaining("No budget reaches");
    }

    @Test
    @Tag("slow")
    void leastBudget() {
        // Illustrative costs and effects, not estimates.
        Programme testing = Programme.of(
                CostCoverage.saturating(20, 400_000, 0.9),
                coverage -> Scenario.named("testing").from(2020).add("diagnosis", coverage.times(2)));
        Programme linkage = Programme.of(
                CostCoverage.saturating(150, 30_000, 0.95),
                coverage -> Scenario.named("linkage")
                        .from(2020)
                        .add("entering_care", coverage.times(6))
                        .add("starting_art", coverage.times(6)));
        Allocation cheapest = Budget.of(Peru.simulation().solver(Solver.rungeKutta4(16)), testing, linkage)
                .leastFor(
                        Goal.atLeast(Measure.of("diagnosed", 2030), 0.95),
                        Goal.atLeast(Measure.of("on_art", 2030), 0.95 * 0.95),
                        Goal.atLeast(Measure.of("suppressed", 2030), 0.95 * 0.95 * 0.95));

        assertThat(cheapest.total()).isCloseTo(2.21e6, withinPercentage(1));
        assertThat(cheapest.results().value("diagnosed", 2030)).isBetween(0.95, 0.96);
    }
}
