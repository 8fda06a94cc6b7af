package io.github.hiv4j.tutorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.AgentOutput;
import io.github.hiv4j.agent.AgentSimulation;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.contact.Acts;
import io.github.hiv4j.agent.contact.Condoms;
import io.github.hiv4j.agent.contact.Transmission;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.network.Layer;
import io.github.hiv4j.network.Network;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Group;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrepNetworkTest {
    private static final AgentModel MODEL = PrepNetwork.model();

    @Test
    void coverageRisesAsUptakeAndDropoutSay() {
        World world = MODEL.start(ParameterSet.defaults().with("first_prevalence", 0), Scenario.base(), 1, 0)
                .advanceTo(2023);

        // Three standard errors among 800 people.
        assertThat(world.read(
                        MODEL.outputs().get("prep_coverage"), MODEL.groups().get("high")))
                .isCloseTo(0.5 * (1 - Math.exp(-3)), within(0.053));
    }

    @Test
    void morePrepAvertsInfections() {
        Scenario more = Scenario.named("more").from(2020).set("prep_uptake", 5);

        assertThat(Ensemble.of(AgentSimulation.of(MODEL, 2023))
                        .replicates(2)
                        .compare(more)
                        .shareAverted("infections", 2020, 2023)
                        .mean())
                .isBetween(0.3, 0.9);
    }

    @Test
    void itGivesNoWarning() {
        assertThat(Ensemble.of(AgentSimulation.of(MODEL, 2030))
                        .replicates(2)
                        .run()
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 1})
    void lastingCouplesAreInfectedAtTheirActsTimesTheirRisk(double condoms) {
        Cohort people = Cohort.of(20_000).build();
        Layer couples = Layer.persistent("couples")
                .meanDegree(0.8)
                .maxDegree(1)
                .duration(1e5)
                .build();
        AgentModel model = AgentModel.builder()
                .ticksPerYear(12)
                .step(people)
                .step(Hiv.firstInfections(0.5))
                .step(Network.of(couples).fit(people).step())
                .step(Acts.none().perYear(50, "couples"))
                .step(Condoms.none().inShare(condoms, "couples"))
                .step(Transmission.perAct(0.005).condomOdds(0.2).build())
                .build();
        double expected = 4000 * -Math.expm1(-3 * 50 * 0.005 * (1 - 0.8 * condoms));

        assertThat(model.start(1).advanceTo(3).read(AgentOutput.total("infections"), Group.all()))
                .isCloseTo(expected, within(3 * Math.sqrt(expected)));
    }
}
