package io.github.hiv4j.agent.care;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.agent.state.Reals;
import io.github.hiv4j.agent.state.Wholes;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;

/**
 * The columns that the ready HIV steps share, for steps and outputs of your own. A moment is a tick, or
 * {@link Attribute#NEVER}.
 *
 * @param stage each person's {@link HivStage}
 * @param care each person's {@link CareStatus}
 * @param prep each person's {@link PrepUse}
 * @param viralLoad log<sub>10</sub> copies per mL
 * @param infectedAt the moment of infection
 * @param diagnosedAt the moment of diagnosis
 * @param firstArtAt the moment at which ART first began
 * @param ticksOffArt how many ticks a person has been infected and not on ART
 * @param lastNegativeAt the moment of the last negative test
 * @param negativeTests how many negative tests a person has had
 * @param indicatedAt the last moment at which a person had an indication for PrEP
 */
public record Hiv(
        Levels stage,
        Levels care,
        Levels prep,
        Reals viralLoad,
        Wholes infectedAt,
        Wholes diagnosedAt,
        Wholes firstArtAt,
        Wholes ticksOffArt,
        Wholes lastNegativeAt,
        Wholes negativeTests,
        Wholes indicatedAt) {
    /** Those who are not infected. */
    public static final Group UNINFECTED = Group.of(HivStage.UNINFECTED);
    /** Those who are infected. */
    public static final Group INFECTED = UNINFECTED.not();
    /** Those in acute infection. */
    public static final Group ACUTE = Group.of(HivStage.RISING, HivStage.FALLING);
    /** Those who are not diagnosed, the uninfected included. */
    public static final Group UNDIAGNOSED = Group.of(CareStatus.UNDIAGNOSED);
    /** Those who are diagnosed. */
    public static final Group DIAGNOSED = UNDIAGNOSED.not();
    /** Those who take ART. */
    public static final Group ON_ART = Group.of(CareStatus.ON_ART);
    /** Those who take PrEP. */
    public static final Group ON_PREP = Group.of(PrepUse.ON_PREP);

    /** The columns of a world. */
    public static Hiv in(World world) {
        return world.shared(Hiv.class, unused -> columnsOf(world.agents()));
    }

    private static Hiv columnsOf(Agents agents) {
        return new Hiv(
                agents.levels(Dimension.of(HivStage.class)),
                agents.levels(Dimension.of(CareStatus.class)),
                agents.levels(Dimension.of(PrepUse.class)),
                agents.reals(Attribute.real("viral_load")),
                agents.wholes(Attribute.moment("infected_at")),
                agents.wholes(Attribute.moment("diagnosed_at")),
                agents.wholes(Attribute.moment("first_art_at")),
                agents.wholes(Attribute.whole("ticks_off_art")),
                agents.wholes(Attribute.moment("last_negative_at")),
                agents.wholes(Attribute.whole("negative_tests")),
                agents.wholes(Attribute.moment("indicated_at")));
    }

    /** The step {@code first_infections}: at tick 0, each person has just been infected with this probability. */
    public static Step firstInfections(Expression probability) {
        return Step.of("first_infections", (world, random) -> {
            Hiv hiv = in(world);
            Quantity chance = world.quantity(probability.checkedAsProbability("the first prevalence"));
            return Step.Action.atStart(() -> {
                for (int person = 0; person < world.agents().slots(); person++) {
                    if (world.agents().isPresent(person) && random.chance(chance.get(person))) {
                        hiv.infect(person, 0);
                    }
                }
            });
        });
    }

    /** {@link #firstInfections(Expression)} with a plain number. */
    public static Step firstInfections(double probability) {
        return firstInfections(Expression.of(probability));
    }

    /** Whether a person is infected. */
    public boolean isInfected(int person) {
        return !stage.is(person, HivStage.UNINFECTED);
    }

    /** Whether a person is diagnosed. */
    public boolean isDiagnosed(int person) {
        return !care.is(person, CareStatus.UNDIAGNOSED);
    }

    /** Starts a person's acute infection at a tick. It is not counted or logged. */
    public void infect(int person, int tick) {
        stage.set(person, HivStage.RISING);
        infectedAt.set(person, tick);
    }

    /** Diagnoses a person at a tick. It is not counted. */
    public void diagnose(int person, int tick) {
        care.set(person, CareStatus.UNTREATED);
        diagnosedAt.set(person, tick);
    }
}
