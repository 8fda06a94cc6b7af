package io.github.hiv4j.network;

import static io.github.hiv4j.network.Samples.PLACE;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.care.Testing;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.scenario.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A fitted network runs only on people and scenarios that it can follow. */
class MisfitPeopleTest {

    private static final Cohort PEOPLE =
            Cohort.of(200).ages(15, 50).trait(PLACE, 0.3, 0.4, 0.3).build();

    @Test
    void thePeopleMustHaveWhatALayerReads() {
        Step byPlace = Network.of(Layer.oneTime("a")
                        .meanDegree(1)
                        .meanDegree(PLACE, "town", 1.2)
                        .build())
                .fit(PEOPLE)
                .step();
        Step byAge = Network.of(Layer.oneTime("a")
                        .meanDegree(1)
                        .target(Term.absoluteDifference(Cohort.AGE), 800)
                        .build())
                .fit(PEOPLE)
                .step();
        Cohort bare = Cohort.of(200).build();
        assertThatThrownBy(() -> AgentModel.builder().step(bare).step(byPlace).build())
                .hasMessageContaining("[place], which the people lack");
        assertThatThrownBy(() -> AgentModel.builder().step(bare).step(byAge).build())
                .hasMessageContaining("needs ages");
    }

    @Test
    void aScenarioCannotChangeATargetForOnlyTheOtherSteps() {
        Parameter degree = Parameter.named("degree").value(0.7);
        AgentModel model = AgentModel.builder()
                .step(PEOPLE)
                .step(Testing.at(degree))
                .step(NetworkFit.stepFor(
                        List.of(degree),
                        set -> Network.of(Layer.oneTime("a")
                                        .meanDegree(set.get(degree))
                                        .build())
                                .fit(PEOPLE)))
                .build();
        assertThatThrownBy(() -> model.start(
                        ParameterSet.defaults(), Scenario.named("fewer").cut("degree", 0.5), 1, 0))
                .hasMessageContaining("fixed for a whole run");
    }
}
