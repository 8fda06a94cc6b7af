package io.github.hiv4j.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.PrepUptake;
import io.github.hiv4j.agent.care.Testing;
import io.github.hiv4j.agent.care.ViralLoad;
import io.github.hiv4j.agent.contact.Acts;
import io.github.hiv4j.agent.contact.Condoms;
import io.github.hiv4j.agent.contact.Transmission;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.input.BadInputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class MisfitStepsTest {
    private static final Step PEOPLE = Cohort.of(10).build();
    private static final Step PLAIN = Transmission.perAct(0.01).build();

    private static final Step TIES = Step.of("ties", (world, random) -> {
        world.agents().ties("main");
        return () -> {};
    });

    private static void refused(String message, Step... steps) {
        assertThatThrownBy(() -> AgentModel.builder().steps(List.of(steps)).build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void whatIsReadMustBeSet() {
        refused(
                "Add ViralLoad",
                PEOPLE,
                Transmission.perAct(0.01).byViralLoad(2.45, 4.5, 1).build());
        refused(
                "Add ViralLoad",
                PEOPLE,
                Transmission.perAct(0.01).whenSuppressed(2.3, 0).build());
        refused(
                "Add Progression",
                PEOPLE,
                Transmission.perAct(0.01).sourceOdds(Hiv.ACUTE, 10).build());
        refused(
                "Add Progression",
                PEOPLE,
                ViralLoad.setPoint(4.5).acute(7, 0.1, 0.1).onArt(1.5, 13));
    }

    @Test
    void protectionMustHaveAnEffect() {
        refused("recipientOdds(Hiv.ON_PREP", PEOPLE, PrepUptake.stopsAt(1).startsAt(1), PLAIN);
        refused("condomOdds(factor)", PEOPLE, Condoms.none(), PLAIN);
    }

    @Test
    void stepsComeAfterThoseThatTheyNeed() {
        refused("Put the Cohort first", Hiv.firstInfections(0.1), PEOPLE);
        refused("Condoms come after transmission", PEOPLE, PLAIN, Condoms.none());
        refused("Put Testing first", PEOPLE, PrepUptake.stopsAt(1).startsAfterTest(0.5), Testing.at(1));
    }

    @Test
    void viralLoadsAreLogarithms() {
        refused("log10 copies per mL, is 30000", PEOPLE, ViralLoad.setPoint(30_000));
        refused(
                "log10 copies per mL, is 200",
                PEOPLE,
                ViralLoad.setPoint(4.5),
                TIES,
                Acts.none().once("main"),
                Transmission.perAct(0.01).whenSuppressed(200, 0).build());
    }

    @Test
    void aStepOfYourOwnStandsInByName() {
        Step own = Step.of("viral_load", (world, random) -> () -> {});
        Step transmission = Transmission.perAct(0.01).whenSuppressed(2.3, 0).build();

        assertThat(AgentModel.builder()
                        .steps(List.of(PEOPLE, own, TIES, Acts.none().once("main"), transmission))
                        .build()
                        .steps())
                .hasSize(5);
    }
}
