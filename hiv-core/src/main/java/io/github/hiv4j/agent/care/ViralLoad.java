package io.github.hiv4j.agent.care;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Buckets;
import io.github.hiv4j.agent.state.Changes;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.Problems;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The step {@code viral_load}. Untreated, it rises to an acute peak, falls to a set point, and rises again in AIDS. On
 * ART it falls to a floor, and afterwards it rebounds as fast. Loads are log<sub>10</sub> copies per mL, and times are
 * years. Each setter returns a changed copy.
 */
public final class ViralLoad implements Step {
    private static final long serialVersionUID = 1;

    private enum Input {
        SET_POINT,
        PEAK,
        RISE,
        FALL,
        FLOOR,
        ART_SLOPE,
        AIDS_ONSET,
        AIDS_SLOPE,
        AIDS_PEAK
    }

    private final Map<Input, Expression> inputs;
    private final boolean followsStages;

    private ViralLoad(Map<Input, Expression> inputs, boolean followsStages) {
        this.followsStages = followsStages;
        this.inputs = new TreeMap<>(inputs);
    }

    /** Everybody infected is at this load, until the setters say more. */
    public static ViralLoad setPoint(Expression load) {
        Expression zero = Expression.of(0);
        Expression instant = Expression.of(1e-9);
        ViralLoad flat = new ViralLoad(Map.of(Input.SET_POINT, logarithm(load, "the set point")), false)
                .acute(load, instant, instant)
                .onArt(load, Expression.of(1).div(instant))
                .aids(zero, load, Expression.of(1));
        return new ViralLoad(flat.inputs, false);
    }

    /** {@link #setPoint(Expression)} with a plain number. */
    public static ViralLoad setPoint(double load) {
        return setPoint(Expression.of(load));
    }

    /** It rises from 0 to a peak in one time, and falls to the set point in another. */
    public ViralLoad acute(Expression peak, Expression riseYears, Expression fallYears) {
        return with(Map.of(
                Input.PEAK, logarithm(peak, "the acute peak"),
                Input.RISE, Expression.of(1).div(riseYears).checkedAsRate("the inverse of the time to the acute peak"),
                Input.FALL,
                        Expression.of(1).div(fallYears).checkedAsRate("the inverse of the time from the acute peak")));
    }

    /** {@link #acute(Expression, Expression, Expression)} with plain numbers. */
    public ViralLoad acute(double peak, double riseYears, double fallYears) {
        return acute(Expression.of(peak), Expression.of(riseYears), Expression.of(fallYears));
    }

    /** On ART it falls by so much a year, down to a floor. Without this, it is at the set point on ART. */
    public ViralLoad onArt(Expression floor, Expression slopePerYear) {
        return with(Map.of(
                Input.FLOOR,
                logarithm(floor, "the floor on ART"),
                Input.ART_SLOPE,
                slopePerYear.checkedAsRate("the slope on ART")));
    }

    /** {@link #onArt(Expression, Expression)} with plain numbers. */
    public ViralLoad onArt(double floor, double slopePerYear) {
        return onArt(Expression.of(floor), Expression.of(slopePerYear));
    }

    /**
     * In AIDS it rises from the set point to a peak in so many years. For the never treated the rise is counted from an
     * onset, in years after infection, and goes on past the peak.
     */
    public ViralLoad aids(Expression onsetYears, Expression peak, Expression riseYears) {
        Expression slope =
                peak.minus(Objects.requireNonNull(inputs.get(Input.SET_POINT))).div(riseYears);
        return with(Map.of(
                Input.AIDS_ONSET, onsetYears,
                Input.AIDS_PEAK, logarithm(peak, "the peak in AIDS"),
                Input.AIDS_SLOPE, slope.checkedAsRate("the yearly rise of viral load in AIDS")));
    }

    /** {@link #aids(Expression, Expression, Expression)} with plain numbers. */
    public ViralLoad aids(double onsetYears, double peak, double riseYears) {
        return aids(Expression.of(onsetYears), Expression.of(peak), Expression.of(riseYears));
    }

    private ViralLoad with(Map<Input, Expression> more) {
        Map<Input, Expression> all = new TreeMap<>(inputs);
        all.putAll(more);
        return new ViralLoad(all, followsStages || !more.containsKey(Input.FLOOR));
    }

    private static Expression logarithm(Expression load, String what) {
        return load.checking(load, 0, 10, what + ", in log10 copies per mL,");
    }

    @Override
    public String name() {
        return "viral_load";
    }

    @Override
    public void checkAmong(List<String> steps, Problems problems) {
        if (followsStages && !steps.contains("progression")) {
            problems.add(
                    "Viral load follows the stages of infection, but no step 'progression' moves people through them. Add Progression.");
        }
    }

    @Override
    public Action bind(World world, Draws random) {
        return new Running(world, inputs.values().stream().map(world::number).toArray(Quantity[]::new));
    }

    /** Updates only those whose load can still move. Their order matters to nothing, so the list is not saved. */
    private static final class Running implements Action {
        private static final HivStage[] STAGES = HivStage.values();

        private final World world;
        private final Hiv hiv;
        private final Quantity[] values;
        private final Changes changes;
        private final Buckets moving = new Buckets(1);
        private int version;

        Running(World world, Quantity[] values) {
            this.world = world;
            this.values = values;
            hiv = Hiv.in(world);
            changes = world.agents().unsavedChanges().watch(hiv.stage()).watch(hiv.care());
        }

        @Override
        public void advance() {
            int latest = 0;
            for (Quantity value : values) {
                latest += value.version();
            }
            if (latest != version) {
                version = latest;
                IntStream.range(0, world.agents().slots()).forEach(changes::mark);
            }
            for (int i = 0; i < changes.size(); i++) {
                moving.put(changes.get(i), hiv.isInfected(changes.get(i)) ? 0 : Buckets.NONE);
            }
            changes.clear();
            for (int i = moving.size(0) - 1; i >= 0; i--) {
                int person = moving.get(0, i);
                double old = hiv.viralLoad().get(person);
                double load = next(person, old);
                hiv.viralLoad().set(person, load);
                if (load == old && ignoresTime(person)) {
                    moving.put(person, Buckets.NONE);
                }
            }
        }

        private boolean ignoresTime(int person) {
            return hiv.care().is(person, CareStatus.ON_ART)
                    || hiv.stage().is(person, HivStage.CHRONIC)
                    || (hiv.stage().is(person, HivStage.AIDS) && hiv.care().is(person, CareStatus.OFF_ART));
        }

        private double next(int person, double load) {
            double tick = 1 / world.ticksPerYear();
            double slope = get(Input.ART_SLOPE) * tick;
            if (hiv.care().is(person, CareStatus.ON_ART)) {
                return Math.max(load - slope, get(Input.FLOOR));
            }
            double years = hiv.ticksInfected(person, world.tick()) * tick;
            double setPoint = get(Input.SET_POINT);
            double peak = get(Input.PEAK);
            boolean naive = !hiv.care().is(person, CareStatus.OFF_ART);
            HivStage stage = STAGES[hiv.stage().get(person)];
            if (stage == HivStage.AIDS && !naive) {
                double rebound = load < setPoint ? load + slope : load;
                return rebound < setPoint
                        ? rebound
                        : Math.min(rebound + get(Input.AIDS_SLOPE) * tick, get(Input.AIDS_PEAK));
            }
            double untreated = switch (stage) {
                case RISING -> peak * Math.min(1, years * get(Input.RISE));
                case FALLING -> peak + (setPoint - peak) * Math.min(fallen(years), 1);
                case AIDS -> setPoint + get(Input.AIDS_SLOPE) * Math.max(0, years - get(Input.AIDS_ONSET));
                default -> setPoint;
            };
            return naive ? untreated : Math.min(load + slope, untreated);
        }

        private double fallen(double years) {
            return Math.max(0, (years - 1 / get(Input.RISE)) * get(Input.FALL));
        }

        private double get(Input input) {
            return values[input.ordinal()].value();
        }
    }
}
