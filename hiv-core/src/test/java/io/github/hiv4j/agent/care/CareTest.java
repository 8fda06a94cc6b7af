package io.github.hiv4j.agent.care;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.Transition;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CareTest {
    private static Expression weeks(double count) {
        return Expression.of(count / 52);
    }

    private static AgentModel.Builder oneInfected(Treatment treatment) {
        return AgentModel.builder()
                .step(Cohort.of(1).build())
                .step(Hiv.firstInfections(Expression.of(1)))
                .step(Testing.at(0))
                .step(treatment)
                .step(Progression.acute(weeks(7.4), weeks(13.8))
                        .aidsAfter(weeks(520))
                        .aidsAfterTimeOffArt(weeks(780)))
                .step(ViralLoad.setPoint(Expression.of(4.5))
                        .acute(Expression.of(6.886), weeks(6.4), weeks(6.4))
                        .onArt(Expression.of(1.5), Expression.of(13))
                        .aids(weeks(520), Expression.of(7), weeks(104)));
    }

    private static void expect(World world, int week, HivStage stage, double load) {
        Hiv hiv = Hiv.in(world.advanceTo(week / 52.0));
        assertThat(HivStage.values()[hiv.stage().get(0)]).as("week %d", week).isEqualTo(stage);
        assertThat(hiv.viralLoad().get(0)).as("week %d", week).isCloseTo(load, within(1e-9));
    }

    @Test
    void anUntreatedInfectionFollowsItsCourse() {
        World world = oneInfected(Treatment.startsAt(Expression.of(0))).build().start(1);
        expect(world, 2, HivStage.RISING, 6.886 * 2 / 6.4);
        expect(world, 7, HivStage.RISING, 6.886);
        expect(world, 8, HivStage.FALLING, 6.886 - 2.386 * 1.6 / 6.4);
        expect(world, 13, HivStage.FALLING, 4.5);
        expect(world, 14, HivStage.CHRONIC, 4.5);
        expect(world, 519, HivStage.CHRONIC, 4.5);
        expect(world, 520, HivStage.AIDS, 4.5);
        expect(world, 728, HivStage.AIDS, 9.5);
    }

    @Test
    void artSuppressesAndStoppingReboundsAndLeadsToAidsByTimeOffIt() {
        Expression certain = Rate.fromProbability(1, 1 / 52.0);
        World world = oneInfected(Treatment.startsAt(certain)).build().start(1).advanceTo(100 / 52.0);
        Hiv hiv = Hiv.in(world);
        hiv.diagnose(0, 100);
        expect(world, 101, HivStage.CHRONIC, 4.25);
        expect(world, 600, HivStage.CHRONIC, 1.5);
        hiv.care().set(0, CareStatus.OFF_ART);
        expect(world, 604, HivStage.CHRONIC, 2.5);
        expect(world, 1279, HivStage.CHRONIC, 4.5);
        expect(world, 1280, HivStage.AIDS, 4.5 + 2.5 / 104);
        expect(world, 1500, HivStage.AIDS, 7);
    }

    @Test
    void aTestInsideTheWindowIsNegativeAndNobodyMovesTwiceInATick() {
        Expression certain = Rate.fromProbability(1, 1 / 52.0);
        World world = oneInfected(Treatment.startsAt(certain).stopsAt(certain).restartsAt(certain))
                .replace("testing", Testing.at(certain).window(weeks(3)))
                .build()
                .start(1);
        List<CareStatus> path = new ArrayList<>();
        for (int week = 1; week <= 5; week++) {
            world.advance();
            path.add(CareStatus.values()[Hiv.in(world).care().get(0)]);
        }
        assertThat(path)
                .containsExactly(
                        CareStatus.UNDIAGNOSED,
                        CareStatus.UNDIAGNOSED,
                        CareStatus.ON_ART,
                        CareStatus.OFF_ART,
                        CareStatus.ON_ART);
        assertThat(Hiv.in(world).negativeTests().get(0)).isEqualTo(2);
    }

    @Test
    void aPrepUserTestsOnScheduleAndStopsAtTheFirstCheckWithoutAnIndication() {
        World world = AgentModel.builder()
                .step(Cohort.of(2).build())
                .step(Testing.at(Rate.fromProbability(1, 1 / 52.0)).onPrepEvery(weeks(13)))
                .step(PrepUptake.startsAt(0)
                        .startsAfterTest(Expression.of(1))
                        .needsIndication("people", weeks(26))
                        .reassessedEvery(weeks(52)))
                .build()
                .start(1);
        Hiv hiv = Hiv.in(world);
        hiv.indicatedAt().set(0, 0);
        world.advanceTo(1);
        assertThat(List.of(hiv.prep().is(0, PrepUse.ON_PREP), hiv.prep().is(1, PrepUse.ON_PREP)))
                .containsExactly(true, false);
        assertThat(List.of(hiv.negativeTests().get(0), hiv.negativeTests().get(1)))
                .containsExactly(4, 52);
        world.advance();
        assertThat(hiv.prep().is(0, PrepUse.ON_PREP)).isFalse();
    }

    private static World infectedWith(Step... steps) {
        return AgentModel.builder()
                .step(Cohort.of(1).build())
                .step(Hiv.firstInfections(1))
                .steps(List.of(steps))
                .build()
                .start(1);
    }

    @Test
    void loadNeverDipsBelowTheSetPointWhenTheStagesAreOutOfStep() {
        World world = infectedWith(
                Progression.acute(0.06, 0.25).aidsAfter(8),
                ViralLoad.setPoint(4.5).acute(6.9, 0.06, 0.06).aids(10, 7, 2));
        expect(world, 10, HivStage.FALLING, 4.5);
        expect(world, 9 * 52, HivStage.AIDS, 4.5);
        expect(world, 11 * 52, HivStage.AIDS, 5.75);
    }

    @Test
    void artWithNoEffectOnLoadDoesNotFreezeTheAcutePeak() {
        World world = infectedWith(
                Testing.at(0),
                Treatment.startsAt(Rate.fromProbability(1, 1 / 52.0)),
                Progression.acute(0.1, 0.25),
                ViralLoad.setPoint(4.5).acute(6.9, 0.1, 0.15));
        Hiv.in(world.advanceTo(5 / 52.0)).diagnose(0, 5);
        expect(world, 52, HivStage.CHRONIC, 4.5);
    }

    @Test
    void aStageWithoutAMomentOfInfectionIsRefused() {
        Step imported = Transition.of("imported", Hiv.UNINFECTED, Group.of(HivStage.RISING), 5);
        Step chronic =
                Cohort.of(10).trait(Dimension.of(HivStage.class), 0, 0, 0, 1, 0).build();
        for (List<Step> steps : List.of(List.of(Cohort.of(10).build(), imported), List.of(chronic))) {
            AgentModel model = AgentModel.builder()
                    .steps(steps)
                    .step(Progression.acute(0.1, 0.25))
                    .build();
            assertThatThrownBy(() -> model.start(1).advanceTo(1)).hasMessageContaining("no moment of infection");
        }
    }

    @Test
    void anInfectionFromBeforeTheStartKeepsItsAge() {
        Step longAgo = Step.of(
                "long_ago",
                (world, random) -> Step.Action.atStart(() -> Hiv.in(world).infect(0, -9 * 52)));
        World world = AgentModel.builder()
                .step(Cohort.of(1).build())
                .step(longAgo)
                .step(Progression.acute(0.1, 0.25).aidsAfter(10))
                .step(ViralLoad.setPoint(4.5))
                .build()
                .start(1);
        expect(world, 51, HivStage.CHRONIC, 4.5);
        expect(world, 52, HivStage.AIDS, 4.5);
    }
}
