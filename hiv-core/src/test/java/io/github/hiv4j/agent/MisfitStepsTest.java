package io.github.hiv4j.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.agent.care.CareStatus;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.HivStage;
import io.github.hiv4j.agent.care.PrepUptake;
import io.github.hiv4j.agent.care.PrepUse;
import io.github.hiv4j.agent.care.Testing;
import io.github.hiv4j.agent.care.Treatment;
import io.github.hiv4j.agent.care.ViralLoad;
import io.github.hiv4j.agent.contact.Acts;
import io.github.hiv4j.agent.contact.Condoms;
import io.github.hiv4j.agent.contact.Covariate;
import io.github.hiv4j.agent.contact.Regression;
import io.github.hiv4j.agent.contact.Transmission;
import io.github.hiv4j.agent.demography.Ageing;
import io.github.hiv4j.agent.demography.Arrivals;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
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
    void aStepThatCouldReachNobodyIsRefused() {
        refused("Add Testing", PEOPLE, Treatment.startsAt(1));
        refused("'risk_check'", PEOPLE, PrepUptake.startsAt(1).needsIndication("risk_check", 0.5));
    }

    @Test
    void whatReadsAgesNeedsThem() {
        refused("Ageing needs ages", PEOPLE, Ageing.until(65));
        refused(
                "A regression on age needs ages",
                PEOPLE,
                TIES,
                Acts.none().poisson(Regression.intercept(1).plus(-0.1, Covariate.AGE_GAP), "main"));
        assertThatThrownBy(() -> Cohort.of(10)
                        .ageBands(Dimension.of("age", "young", "old"), 25)
                        .build())
                .hasMessageContaining("but no ages");
    }

    @Test
    void aTransitionLeadsToOneLevel() {
        assertThatThrownBy(() -> Transition.of("worse", Hiv.INFECTED, Hiv.ACUTE, 1))
                .hasMessageContaining("Give one level of one attribute");
    }

    @Test
    void aColumnRefusesTheLevelsOfAnother() {
        Hiv hiv = Hiv.in(AgentModel.builder()
                .step(PEOPLE)
                .step(Hiv.firstInfections(0))
                .build()
                .start(1));
        assertThatThrownBy(() -> hiv.stage().set(0, CareStatus.ON_ART)).hasMessageContaining("ON_ART is not a level");
        assertThatThrownBy(() -> hiv.care().is(0, PrepUse.OFF_PREP)).hasMessageContaining("OFF_PREP is not a level");
    }

    @Test
    void aSecondInfectionOrDiagnosisChangesNothing() {
        Hiv hiv = Hiv.in(AgentModel.builder()
                .step(PEOPLE)
                .step(Hiv.firstInfections(1))
                .build()
                .start(1));
        hiv.diagnose(0, 3);
        hiv.stage().set(0, HivStage.CHRONIC);
        hiv.care().set(0, CareStatus.ON_ART);
        hiv.infect(0, 9);
        hiv.diagnose(0, 9);
        assertThat(hiv.stage().is(0, HivStage.CHRONIC) && hiv.care().is(0, CareStatus.ON_ART))
                .isTrue();
        assertThat(List.of(hiv.infectedAt().get(0), hiv.diagnosedAt().get(0))).containsExactly(0, 3);
    }

    @Test
    void protectionMustHaveAnEffect() {
        refused("recipientOdds(Hiv.ON_PREP", PEOPLE, PrepUptake.startsAt(1), PLAIN);
        refused("condomOdds(factor)", PEOPLE, Condoms.none(), PLAIN);
    }

    @Test
    void stepsComeAfterThoseThatTheyNeed() {
        refused("Put the Cohort first", Hiv.firstInfections(0.1), PEOPLE);
        refused("Condoms come after transmission", PEOPLE, PLAIN, Condoms.none());
        refused("Put Testing first", PEOPLE, PrepUptake.startsAt(0).startsAfterTest(0.5), Testing.at(1));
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

    @Test
    void arrivalsNeedTheTraitsOfTheFirstPeople() {
        refused(
                "traits [risk], but arrivals do not",
                Cohort.of(10)
                        .trait(Dimension.of("risk", "low", "high"), 0.8, 0.2)
                        .build(),
                Arrivals.of(Cohort.of(0).build(), 5, 15));
    }
}
