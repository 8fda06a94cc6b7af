package io.github.hiv4j.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.AgentOutput;
import io.github.hiv4j.agent.AgentSimulation;
import io.github.hiv4j.agent.Counter;
import io.github.hiv4j.agent.Hazard;
import io.github.hiv4j.agent.Roster;
import io.github.hiv4j.agent.SavedState;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.Progression;
import io.github.hiv4j.agent.care.Testing;
import io.github.hiv4j.agent.care.Treatment;
import io.github.hiv4j.agent.care.ViralLoad;
import io.github.hiv4j.agent.contact.Acts;
import io.github.hiv4j.agent.contact.Covariate;
import io.github.hiv4j.agent.contact.InfectionLog;
import io.github.hiv4j.agent.contact.Regression;
import io.github.hiv4j.agent.contact.Transmission;
import io.github.hiv4j.agent.demography.Ageing;
import io.github.hiv4j.agent.demography.Arrivals;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.network.Census;
import io.github.hiv4j.network.Diagnostics;
import io.github.hiv4j.network.Layer;
import io.github.hiv4j.network.Network;
import io.github.hiv4j.network.NetworkFit;
import io.github.hiv4j.network.Term;
import io.github.hiv4j.report.Chart;
import io.github.hiv4j.report.NetworkCharts;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/agents.md and docs/networks.md. */
class AgentsGuideTest {
    private static AgentModel model() {
        var risk = Dimension.of("risk", "low", "high");
        var testing = Parameter.named("testing").value(0.2);

        Cohort people = Cohort.of(2000).ages(15, 50).trait(risk, 0.8, 0.2).build();
        Layer steady = Layer.persistent("steady")
                .meanDegree(0.7)
                .meanDegree(risk, "high", 1.5)
                .duration(1)
                .build();

        AgentModel model = AgentModel.builder()
                .from(2020)
                .reportBy(risk)
                .step(people)
                .step(Hiv.firstInfections(0.1))
                .step(Ageing.until(50))
                .step(Arrivals.of(people, 57, 15))
                .step(Testing.at(testing))
                .step(Treatment.startsAt(4).stopsAt(0.1))
                .step(Progression.acute(0.1, 0.25))
                .step(ViralLoad.setPoint(4.5).onArt(1.5, 13))
                .step(Network.of(steady).fit(people).step())
                .step(Acts.none().poisson(Regression.intercept(Math.log(80)).plus(-0.1, Covariate.DURATION), "steady"))
                .step(Transmission.perAct(0.005).whenSuppressed(2.3, 0).build())
                .build();
        return model;
    }

    @Test
    void moreTestingAvertsInfections() {
        AgentModel model = model();

        Scenario moreTesting = Scenario.named("more_testing").from(2022).multiply("testing", 5);
        Interval averted = Ensemble.of(AgentSimulation.of(model, 2030))
                .replicates(10)
                .compare(moreTesting)
                .averted("infections", 2022, 2030)
                .interval();

        assertThat(averted.estimate()).isPositive();
        assertThat(Ensemble.of(AgentSimulation.of(model, 2030))
                        .replicates(4)
                        .run(moreTesting)
                        .warnings())
                .isEmpty();
    }

    @Test
    void aStepOfYourOwn() {
        AgentModel model = model();

        Step outreach = Step.of("outreach", (world, random) -> {
            Hiv hiv = Hiv.in(world);
            Roster unaware = world.roster("unaware", Hiv.INFECTED.and(Hiv.UNDIAGNOSED));
            Hazard contact =
                    world.hazard("outreach", Parameter.named("outreach_rate").value(0.5));
            Counter found = world.counter("found");
            return () -> contact.strike(unaware.refresh(), random, person -> {
                found.record(person);
                hiv.diagnose(person, world.tick());
            });
        });
        AgentModel extended = model.toBuilder().after("testing", outreach).build();

        assertThat(Ensemble.of(AgentSimulation.of(extended, 2022)).run().value("cum_found", 2022))
                .isGreaterThan(50);
    }

    @Test
    void savingAndBranching(@TempDir Path folder) throws IOException {
        AgentModel model = model();
        Path file = folder.resolve("2022.state");
        Scenario moreTesting = Scenario.named("more_testing").from(2022).multiply("testing", 5);

        model.start(1).advanceTo(2022).save().write(file);
        World branch = model.branch(SavedState.read(file), moreTesting).advanceTo(2025);
        Table whoInfectedWhom = InfectionLog.in(branch).toTable();

        assertThat(whoInfectedWhom.rows()).isNotEmpty().hasSize((int)
                branch.read(AgentOutput.total("infections"), Group.all()));
    }

    @Test
    void twoLayersMeetTheirTargets() {
        var sex = Dimension.of("sex", "female", "male");
        var age = Dimension.of("age", "young", "old");
        var married = Dimension.of("spouses", "0", "1");

        Layer main = Layer.persistent("main")
                .meanDegree(0.6)
                .sameShare(age, 0.8)
                .maxDegree(1)
                .forbid(sex, "female", "female")
                .forbid(sex, "male", "male")
                .duration(5)
                .build();
        Layer casual = Layer.persistent("casual")
                .meanDegree(0.3)
                .concurrentShare(0.05)
                .degreeIn(married, List.of("main"), 0.4, 0.6)
                .meanDegree(married, "1", 0.15)
                .duration(0.5)
                .build();

        Census people = Census.of(5000).with(sex, 0.5, 0.5).with(age, 0.4, 0.6);
        NetworkFit fit = Network.of(main, casual).fit(people);

        Diagnostics diagnostics = Diagnostics.of(fit, people).runs(5).ticks(500).run();
        Table table = diagnostics.table();
        List<Chart> charts = NetworkCharts.againstTargets(table);

        assertThat(fit.coefficient("main", Term.nodeMatch(age))).isPositive();
        assertThat(charts).hasSize(2);
        assertThat(diagnostics.warnings()).isEmpty();
        assertThat(table.filter(row -> row.has("difference_pct")).rows())
                .hasSize(7)
                .allSatisfy(row -> assertThat(row.number("difference_pct")).isCloseTo(0, within(5.0)));
    }
}
