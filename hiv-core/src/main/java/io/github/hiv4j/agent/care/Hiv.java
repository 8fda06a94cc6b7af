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
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;

/**
 * The columns that the ready HIV steps share, for steps and outputs of your own. A moment is a tick, or
 * {@link Attribute#NEVER}.
 */
public final class Hiv {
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

    private final Levels stage;
    private final Levels care;
    private final Levels prep;
    private final Reals viralLoad;
    private final Wholes infectedAt;
    private final Wholes diagnosedAt;
    private final Wholes firstArtAt;
    private final Wholes ticksOffArt;
    private final Wholes lastNegativeAt;
    private final Wholes negativeTests;
    private final Wholes indicatedAt;

    private Hiv(World world) {
        Agents agents = world.agents();
        stage = agents.levels(Dimension.of(HivStage.class));
        care = agents.levels(Dimension.of(CareStatus.class));
        prep = agents.levels(Dimension.of(PrepUse.class));
        viralLoad = agents.reals(Attribute.real("viral_load"));
        infectedAt = agents.wholes(Attribute.moment("infected_at"));
        diagnosedAt = agents.wholes(Attribute.moment("diagnosed_at"));
        firstArtAt = agents.wholes(Attribute.moment("first_art_at"));
        ticksOffArt = agents.wholes(Attribute.whole("ticks_off_art"));
        lastNegativeAt = agents.wholes(Attribute.moment("last_negative_at"));
        negativeTests = agents.wholes(Attribute.whole("negative_tests"));
        indicatedAt = agents.wholes(Attribute.moment("indicated_at"));
    }

    /** The columns of a world. */
    public static Hiv in(World world) {
        return world.shared(Hiv.class, Hiv::new);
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

    /**
     * Starts a person's acute infection at a tick, unless the person is infected already. It is not counted or logged. The tick
     * may be past, even negative: {@link Progression} then catches up.
     */
    public void infect(int person, int tick) {
        if (!isInfected(person)) {
            stage.set(person, HivStage.RISING);
            infectedAt.set(person, tick);
        }
    }

    /** Diagnoses a person at a tick, unless the person is diagnosed already. It is not counted. */
    public void diagnose(int person, int tick) {
        if (!isDiagnosed(person)) {
            care.set(person, CareStatus.UNTREATED);
            diagnosedAt.set(person, tick);
        }
    }

    /** The ticks since an infected person's infection. */
    int ticksInfected(int person, int now) {
        int since = infectedAt.get(person);
        if (since == Attribute.NEVER) {
            throw new BadInputException(
                    "Somebody has a stage of HIV but no moment of infection, as a trait or a Transition leaves them. Infect people in a step of your own with Hiv.infect(person, tick), whose tick may lie before the start.");
        }
        return now - since;
    }

    /** Each person's {@link HivStage}. */
    public Levels stage() {
        return stage;
    }

    /** Each person's {@link CareStatus}. */
    public Levels care() {
        return care;
    }

    /** Each person's {@link PrepUse}. */
    public Levels prep() {
        return prep;
    }

    /** Viral load, in log<sub>10</sub> copies per mL. */
    public Reals viralLoad() {
        return viralLoad;
    }

    /** The moment of infection. */
    public Wholes infectedAt() {
        return infectedAt;
    }

    /** The moment of diagnosis. */
    public Wholes diagnosedAt() {
        return diagnosedAt;
    }

    /** The moment at which ART first began. */
    public Wholes firstArtAt() {
        return firstArtAt;
    }

    /** How many ticks a person has been infected and not on ART. */
    public Wholes ticksOffArt() {
        return ticksOffArt;
    }

    /** The moment of the last negative test. */
    public Wholes lastNegativeAt() {
        return lastNegativeAt;
    }

    /** How many negative tests a person has had. */
    public Wholes negativeTests() {
        return negativeTests;
    }

    /** The last moment at which a person had an indication for PrEP. */
    public Wholes indicatedAt() {
        return indicatedAt;
    }
}
