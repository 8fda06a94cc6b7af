package io.github.hiv4j.agent.care;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Roster;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.internal.agent.CareInputs;
import io.github.hiv4j.strata.Group;

/**
 * The step {@code progression}: infection passes through its stages at fixed times. ART does not delay the acute stages,
 * and nobody on ART reaches AIDS. Each setter returns a changed copy.
 */
public final class Progression implements Step {
    private static final long serialVersionUID = 1;
    private static final Expression NEVER = Expression.of(Double.MAX_VALUE);

    private final Expression falling;
    private final Expression chronic;
    private final Expression aids;
    private final Expression aidsAfterArt;

    private Progression(Expression falling, Expression chronic, Expression aids, Expression aidsAfterArt) {
        this.falling = falling.checkedAsRate("the time to the acute peak");
        this.chronic = chronic.checkedAsRate("the time to chronic infection");
        this.aids = aids.checkedAsRate("the time to AIDS");
        this.aidsAfterArt = aidsAfterArt.checkedAsRate("the time off ART to AIDS");
    }

    /** The falling stage and the chronic stage begin so many years after infection, and AIDS never does. */
    public static Progression acute(Expression fallingAfterYears, Expression chronicAfterYears) {
        return new Progression(fallingAfterYears, chronicAfterYears, NEVER, NEVER);
    }

    /** {@link #acute(Expression, Expression)} with plain numbers. */
    public static Progression acute(double fallingAfterYears, double chronicAfterYears) {
        return acute(Expression.of(fallingAfterYears), Expression.of(chronicAfterYears));
    }

    /** The never treated reach AIDS so many years after infection. */
    public Progression aidsAfter(Expression years) {
        return new Progression(falling, chronic, years, aidsAfterArt);
    }

    /** {@link #aidsAfter(Expression)} with a plain number. */
    public Progression aidsAfter(double years) {
        return aidsAfter(Expression.of(years));
    }

    /** Those who have stopped ART reach AIDS once they have spent so many years in all infected and off it. */
    public Progression aidsAfterTimeOffArt(Expression years) {
        return new Progression(falling, chronic, aids, years);
    }

    /** {@link #aidsAfterTimeOffArt(Expression)} with a plain number. */
    public Progression aidsAfterTimeOffArt(double years) {
        return aidsAfterTimeOffArt(Expression.of(years));
    }

    @Override
    public String name() {
        return "progression";
    }

    @Override
    public Action bind(World world, Draws random) {
        Hiv hiv = Hiv.in(world);
        Quantity toFalling = world.number(falling);
        Quantity toChronic = world.number(chronic);
        world.shared(CareInputs.class, unused -> new CareInputs()).acuteYears = toChronic::value;
        Quantity toAids = world.number(aids);
        Quantity offArtToAids = world.number(aidsAfterArt);
        Roster acute = world.roster("acute", Hiv.ACUTE);
        Roster naive = world.roster(
                "chronic and never treated", Group.of(HivStage.CHRONIC, CareStatus.UNDIAGNOSED, CareStatus.UNTREATED));
        Roster stopped = world.roster("chronic and off ART", Group.of(HivStage.CHRONIC, CareStatus.OFF_ART));
        return () -> {
            int now = world.tick();
            for (int i = 0, count = acute.refresh().size(); i < count; i++) {
                int infectedFor = hiv.ticksInfected(acute.get(i), now);
                if (infectedFor >= world.ticksIn(toChronic.value())) {
                    hiv.stage().set(acute.get(i), HivStage.CHRONIC);
                } else if (infectedFor >= world.ticksIn(toFalling.value())) {
                    hiv.stage().set(acute.get(i), HivStage.FALLING);
                }
            }
            int untilAids = world.ticksIn(toAids.value());
            for (int i = 0, count = naive.refresh().size(); i < count; i++) {
                if (hiv.ticksInfected(naive.get(i), now) >= untilAids) {
                    hiv.stage().set(naive.get(i), HivStage.AIDS);
                }
            }
            int longest = world.ticksIn(offArtToAids.value());
            for (int i = 0, count = stopped.refresh().size(); i < count; i++) {
                if (hiv.ticksOffArt().get(stopped.get(i)) >= longest) {
                    hiv.stage().set(stopped.get(i), HivStage.AIDS);
                }
            }
        };
    }
}
