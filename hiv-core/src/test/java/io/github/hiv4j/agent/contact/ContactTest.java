package io.github.hiv4j.agent.contact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.AgentOutput;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.HivStage;
import io.github.hiv4j.agent.care.PrepUptake;
import io.github.hiv4j.agent.demography.Ageing;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.agent.state.Reals;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContactTest {
    private static final Dimension ROLE = Dimension.of("role", "versatile", "insertive", "receptive");

    /** Couples, of whom the second is infected and at the given viral load. */
    private static AgentModel.Builder couples(int count, double load, String partnerRole) {
        return AgentModel.builder()
                .step(Cohort.of(2 * count).ages(20, 60).build())
                .step(Step.of("couples", (world, random) -> {
                    Ties ties = world.agents().ties("main");
                    Hiv hiv = Hiv.in(world);
                    Levels role = world.agents().levels(ROLE);
                    Reals insertivity = world.agents().reals(Transmission.INSERTIVITY);
                    return Step.Action.atStart(() -> {
                        for (int i = 0; i < count; i++) {
                            ties.add(2 * i, 2 * i + 1, 0);
                            hiv.infect(2 * i + 1, 0);
                            hiv.viralLoad().set(2 * i + 1, load);
                            role.set(2 * i + 1, ROLE.indexOf(partnerRole));
                            insertivity.set(2 * i, 0.125);
                        }
                    });
                }));
    }

    private static double scaled(double risk, double factor) {
        double odds = risk / (1 - risk) * factor;
        return odds / (1 + odds);
    }

    @ParameterizedTest
    @CsvSource({"4.5,versatile,0.2,false", "6,insertive,0,false", "3,receptive,1,false", "5,versatile,0.2,true"})
    void infectionsMatchTheClosedForm(double load, String partnerRole, double insertive, boolean once) {
        int count = 40_000;
        World world = couples(count, load, partnerRole)
                .step(
                        once
                                ? Acts.none().once("main")
                                : Acts.none().poisson(Regression.intercept(Math.log(3 * 52)), "main"))
                .step(Condoms.none().logistic(Regression.intercept(Math.log(0.4 / 0.6)), "main"))
                .step(Transmission.perAct(Expression.by(Transmission.POSITION, 0.01, 0.03))
                        .byViralLoad(Expression.of(2.45), Expression.of(4.5), Expression.of(0.99))
                        .roles(ROLE.is("insertive"), ROLE.is("receptive"))
                        .sourceOdds(Hiv.ACUTE, Expression.of(6))
                        .recipientOdds(Group.of(Position.INSERTIVE), Expression.of(0.4))
                        .condomOdds(Expression.of(0.3))
                        .build())
                .step(Step.of("viral_load", (unused, random) -> () -> {}))
                .step(Step.of("progression", (unused, random) -> () -> {}))
                .build()
                .start(1);
        world.advance();

        double byLoad = Math.pow(2.45, load - 4.5);
        double perAct = insertive * (0.6 * scaled(0.01 * byLoad, 2.4) + 0.4 * scaled(0.01 * byLoad, 0.72))
                + (1 - insertive) * (0.6 * scaled(0.03 * byLoad, 6) + 0.4 * scaled(0.03 * byLoad, 1.8));
        double risk = once ? perAct : 1 - Math.exp(-3 * perAct);
        assertThat(world.read(AgentOutput.total("infections"), Group.all()))
                .isCloseTo(count * risk, within(3.5 * Math.sqrt(count * risk * (1 - risk))));
        Table.Row logged = InfectionLog.in(world).toTable().rows().get(0);
        assertThat(logged.number("source")).isEqualTo(logged.number("recipient") + 1);
        assertThat(logged.text("source_stage")).isEqualTo("rising");
    }

    @Test
    void theBoundsChangeNoAnswerAsRatesMoveAndPeopleChange() {
        Regression acts = Regression.intercept(5)
                .plus(-2, Covariate.DURATION)
                .plus(1.1, Covariate.DURATION.squared())
                .plus(-0.01, Covariate.AGE_SUM);
        Regression condoms = Regression.intercept(Parameter.named("condoms").value(-1))
                .plus(3e-4, Covariate.AGE_SUM.squared())
                .plus(-3, Covariate.either(Hiv.ON_PREP));
        Scenario campaign = Scenario.named("campaign").from(1).add("condoms", 2);
        World world = couples(300, 4.5, "versatile")
                .step(Ageing.until(60))
                .step(PrepUptake.startsAt(3).stopsAt(3))
                .step(Acts.none().poisson(acts, "main"))
                .step(Condoms.none().logistic(condoms, "main"))
                .build()
                .start(ParameterSet.defaults(), campaign, 1, 0);
        Encounters layer = Encounters.in(world).get(0);
        int[] found = new int[300];
        for (int week = 0; week < 104; week++) {
            world.advance();
            int[] listed = Arrays.copyOf(found, layer.listCondomless(found));
            int ties = layer.ties().size();
            assertThat(listed)
                    .isEqualTo(IntStream.range(0, ties)
                            .filter(tie -> layer.condomless(tie) > 0)
                            .toArray());
            assertThat(IntStream.range(0, ties)
                            .filter(tie -> layer.condomless(tie) + layer.withCondom(tie) > layer.mostActs(tie)))
                    .isEmpty();
        }
    }

    @Test
    void theFirstOfAPairIsTheEarlierUnlessOneLeads() {
        Regression ifInfectedFirst = Regression.intercept(-50).plus(100, Covariate.pair(Hiv.INFECTED, Hiv.UNINFECTED));
        for (boolean led : new boolean[] {false, true}) {
            World world = couples(1, 4.5, "versatile")
                    .step(Acts.none().once("main"))
                    .step(Condoms.none().logistic(led ? ifInfectedFirst.ledBy(Hiv.INFECTED) : ifInfectedFirst, "main"))
                    .build()
                    .start(1);
            world.advance();
            assertThat(Encounters.in(world).get(0).withCondom(0)).isEqualTo(led ? 1 : 0);
        }
    }

    @Test
    void thereAreNoActsInLateAids() {
        World world = couples(2, 6, "versatile")
                .step(Acts.none().once("main").noneInAidsFrom(Expression.of(5.75)))
                .build()
                .start(1);
        Hiv.in(world).stage().set(1, HivStage.AIDS);
        world.advance();
        Encounters layer = Encounters.in(world).get(0);
        assertThat(List.of(layer.condomless(0), layer.condomless(1), layer.listCondomless(new int[2])))
                .containsExactly(0, 1, 1);
    }

    @Test
    void twoPeopleOfOneFixedRoleDoNotInfectEachOther() {
        Dimension role = Dimension.of("role", "insertive", "receptive");
        Step couples = Step.of("couples", (world, random) -> {
            Ties ties = world.agents().ties("main");
            return Step.Action.atStart(() -> {
                for (int person = 0; person < 200; person += 2) {
                    Hiv.in(world).infect(person, 0);
                    ties.add(person, person + 1, 0);
                }
            });
        });
        for (double insertive : new double[] {0, 0.5, 1}) {
            World world = AgentModel.builder()
                    .step(Cohort.of(200).trait(role, insertive, 1 - insertive).build())
                    .step(couples)
                    .step(Acts.none().perYear(500, "main"))
                    .step(Transmission.perAct(0.5)
                            .roles(role.is("insertive"), role.is("receptive"))
                            .build())
                    .build()
                    .start(1)
                    .advanceTo(1);
            Levels roles = world.agents().levels(role);
            assertThat(world.read(AgentOutput.total("infections"), Group.all())).isEqualTo((double)
                    IntStream.range(0, 100)
                            .filter(i -> roles.get(2 * i) != roles.get(2 * i + 1))
                            .count());
        }
    }
}
