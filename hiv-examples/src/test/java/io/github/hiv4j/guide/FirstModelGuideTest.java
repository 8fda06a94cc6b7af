package io.github.hiv4j.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.calibrate.Method;
import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.mixing.BalanceReport;
import io.github.hiv4j.mixing.Balancing;
import io.github.hiv4j.mixing.Mixing;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.LabelledMatrix;
import io.github.hiv4j.tutorial.FirstModel;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The examples of the README, docs/first-model.md, docs/concepts.md and docs/mixing.md. */
class FirstModelGuideTest {
    private final Simulation simulation = FirstModel.simulation();
    private final Dimension risk = Dimension.of("risk", "low", "high");

    @Test
    void fitAndCompare() {
        Fit fit = Calibration.of(simulation)
                .target(Target.range("prevalence", 2016, 0.07, 0.11))
                .method(Method.filter(200))
                .run();
        Scenario moreTesting = Scenario.named("more_testing").from(2025).multiply("diagnosis", 2);
        Interval averted = simulation
                .compare(moreTesting, fit)
                .averted("infections", 2025, 2040)
                .interval();

        assertThat(fit.warnings()).isEmpty();
        assertThat(Arrays.stream(simulation
                        .times(2016)
                        .over(fit)
                        .run()
                        .values("prevalence", 2016)
                        .valid()))
                .hasSize(200)
                .allMatch(share -> share >= 0.07 && share <= 0.11);
        assertThat(averted.lower()).isPositive();
    }

    @Test
    void readResults() {
        Results results = simulation.groups("all", "high").run();
        double prevalence = results.value("prevalence", "high", 2020);
        double diagnoses = results.total("diagnosis", 2019, 2020).get(0);
        Table tidy = results.toTable();

        assertThat(results.warnings()).isEmpty();
        assertThat(prevalence).isGreaterThan(results.value("prevalence", 2020));
        assertThat(diagnoses).isEqualTo(results.value("cum_diagnosis", 2020) - results.value("cum_diagnosis", 2019));
        assertThat(tidy.rows()).hasSize(results.measures().size());
    }

    @Test
    void lookInside() {
        Snapshot now = simulation.snapshot(2020, ParameterSet.defaults(), Scenario.base());
        double people = now.people(Compartment.INFECTED.and(risk.is("high")));
        double force = now.quantity("force_of_infection", risk.is("high"));

        Results results = simulation.groups("high").run();
        assertThat(people / now.people(risk.is("high")))
                .isCloseTo(results.value("prevalence", "high", 2020), within(1e-6));
        assertThat(force).isCloseTo(results.value("incidence", "high", 2020), within(1e-6));
    }

    @Test
    void expressions() {
        var age = Dimension.of("age", "young", "old");
        Expression byRisk = Expression.by(risk, 0.2, 0.6);
        Expression scaleUp = Series.linear().at(2000, 0).at(2010, 1);
        Expression testing = byRisk.times(scaleUp).except(age.is("old").and(risk.is("low")), 0.05);

        assertThat(testing.at(age.is("old").and(risk.is("high"))).valueAt(2005, ParameterSet.defaults()))
                .isCloseTo(0.3, within(1e-12));
        assertThat(testing.at(age.is("old").and(risk.is("low"))).valueAt(2005, ParameterSet.defaults()))
                .isEqualTo(0.05);
    }

    @Test
    void plainFlows() {
        var waiting = Compartment.named("waiting");
        var treated = Compartment.named("treated");
        Model clinic = Model.builder()
                .compartment(waiting.initially(1000), treated)
                .flow(Flow.named("referral").to(waiting).people(100))
                .flow(Flow.named("start").from(waiting).to(treated).rate(Rate.meanMonths(6)))
                .output(Output.of("queue", People.in(waiting)))
                .build();

        assertThat(Simulation.of(clinic).from(0).to(1).run().value("queue", 1))
                .isCloseTo(50 + 950 * Math.exp(-2), within(1e-3));
    }

    @Test
    void balancing() {
        LabelledMatrix reported = LabelledMatrix.of(risk.levels(), new double[][] {{0.7, 0.3}, {0.4, 0.6}});
        Mixing mixing = Mixing.given(reported, risk).balancedBy(Balancing.geometricMean());

        BalanceReport report = Balancing.geometricMean().balance(risk, reported, 1200, 1600);
        double share = report.balanced().get("low", "high");
        double factor = report.partnerFactor("low");

        assertThat(mixing.shares(Expression.of(1)).dimensions()).hasSize(2);
        assertThat(share).isCloseTo(0.4, within(1e-12));
        assertThat(factor).isCloseTo(1.1, within(1e-12));
    }
}
