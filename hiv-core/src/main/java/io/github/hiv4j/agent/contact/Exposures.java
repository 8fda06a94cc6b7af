package io.github.hiv4j.agent.contact;

import io.github.hiv4j.agent.Counter;
import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.care.CareStatus;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.agent.state.Reals;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.agent.CareInputs;
import io.github.hiv4j.internal.agent.TickSamples;
import io.github.hiv4j.result.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Transmission at work. One uniform number decides each discordant tie, and a bound spares most the full sum. */
final class Exposures implements Step.Action {
    private static final int BINS_PER_LOG10 = 4;
    private static final int BINS = 12 * BINS_PER_LOG10;
    private static final int FEWEST_ACUTE_TICKS = 8;

    private final World world;
    private final Draws random;
    private final Hiv hiv;
    private final List<Encounters> layers;
    private final InfectionLog log;
    private final Counter infections;
    private final Reals insertivity;
    private final Quantity[] perAct;
    private final Quantity[] recipientOdds;
    private final Quantity perLog10;
    private final Quantity referenceLoad;
    private final Quantity cap;
    private final Quantity suppressedRisk;
    private final Quantity suppressedLoad;
    private final Quantity sourceOdds;
    private final Quantity condomOdds;
    private final Quantity fixedRole;
    private final List<Infection> pending = new ArrayList<>();
    private final double[] mostOdds = new double[CareStatus.values().length * BINS];
    private final Quantity[] inputs;
    private final TickSamples samples;
    private final CareInputs care;
    private final boolean dependsOnStage;
    private boolean constantInTick;
    private int[] discordant = {};
    private int version;

    private record Infection(int source, int recipient, Ties layer) {}

    Exposures(Transmission rules, World world, Draws random) {
        this.world = world;
        this.random = random;
        hiv = Hiv.in(world);
        layers = Encounters.in(world);
        log = InfectionLog.in(world);
        infections = world.counter("infections");
        insertivity = world.agents().reals(Transmission.INSERTIVITY);
        perAct = byPosition(world, rules.perAct);
        recipientOdds = byPosition(world, rules.recipientOdds);
        perLog10 = world.number(rules.perLog10);
        referenceLoad = world.number(rules.referenceLoad);
        cap = world.number(rules.cap);
        suppressedRisk = world.number(rules.suppressedRisk);
        suppressedLoad = world.number(rules.suppressedLoad);
        sourceOdds = world.quantity(rules.sourceOdds);
        condomOdds = world.quantity(rules.condomOdds);
        fixedRole = world.quantity(rules.fixedRole);
        samples = world.shared(TickSamples.class, unused -> new TickSamples());
        care = world.shared(CareInputs.class, unused -> new CareInputs());
        dependsOnStage = rules.dependsOnStage();
        inputs = new Quantity[] {
            perAct[0],
            perAct[1],
            perLog10,
            referenceLoad,
            cap,
            suppressedRisk,
            suppressedLoad,
            condomOdds,
            sourceOdds,
            recipientOdds[0],
            recipientOdds[1]
        };
    }

    private static Quantity[] byPosition(World world, Expression value) {
        Expression both = value.over(List.of(Transmission.POSITION));
        return Arrays.stream(Position.values())
                .map(position -> world.quantity(both.at(position)))
                .toArray(Quantity[]::new);
    }

    @Override
    public void advance() {
        int latest = 0;
        for (Quantity quantity : inputs) {
            latest += quantity.version();
        }
        if (latest != version) {
            version = latest;
            constantInTick = Arrays.stream(inputs).allMatch(Quantity::isConstantInTick);
            Arrays.fill(mostOdds, 0);
            for (int sample = 0; sample < (constantInTick ? 1 : samples.count()); sample++) {
                samples.select(sample);
                boundOdds(constantInTick ? 1 : sourceOdds.value() * mostRecipientOdds());
            }
            samples.select(TickSamples.MEAN);
        }
        checkAcuteStage();
        for (Encounters layer : layers) {
            expose(layer, listDiscordant(layer.ties()), random.nextLong());
        }
        // In random order, so that of two sources in one tick neither is favoured.
        while (!pending.isEmpty()) {
            Collections.swap(pending, random.nextInt(pending.size()), pending.size() - 1);
            Infection infection = pending.remove(pending.size() - 1);
            if (!hiv.isInfected(infection.recipient())) {
                infections.record(infection.recipient());
                log.record(infection.source(), infection.recipient(), infection.layer());
                hiv.infect(infection.recipient(), world.tick());
            }
        }
    }

    /** An infection takes effect after its tick's acts, which takes up to a tick from the acts of the acute stage. */
    private void checkAcuteStage() {
        double years = care.acuteYears.getAsDouble();
        if ((dependsOnStage || perLog10.value() != 1) && years > 0 && world.ticksIn(years) < FEWEST_ACUTE_TICKS) {
            world.warn(new Warning(
                    "the acute stage is too short for the tick",
                    "The acute stage lasts " + Problems.show(years) + " years, with "
                            + Problems.show(world.ticksPerYear())
                            + " ticks a year. People transmit only from the tick after their infection, so much of its transmission can be lost. Use ticksPerYear("
                            + Problems.show(Math.ceil(FEWEST_ACUTE_TICKS / years)) + ") or more."));
        }
    }

    private double mostRecipientOdds() {
        return Math.max(recipientOdds[0].value(), recipientOdds[1].value());
    }

    private int listDiscordant(Ties ties) {
        int size = ties.size();
        if (discordant.length < size) {
            discordant = new int[size + size / 4];
        }
        Levels stage = hiv.stage();
        int count = 0;
        for (int first = 0; first < size; first += Long.SIZE) {
            // A bit for each tie, with no branch: a stage above 0, negated, has its sign bit set.
            long mixed = 0;
            for (int tie = Math.min(size, first + Long.SIZE) - 1; tie >= first; tie--) {
                mixed = 2 * mixed + ((-stage.get(ties.first(tie)) ^ -stage.get(ties.second(tie))) >>> 31);
            }
            for (; mixed != 0; mixed &= mixed - 1) {
                discordant[count++] = first + Long.numberOfTrailingZeros(mixed);
            }
        }
        return count;
    }

    private void expose(Encounters layer, int count, long key) {
        Ties ties = layer.ties();
        double mostFactor = mostRecipientOdds();
        for (int i = 0; i < count; i++) {
            int tie = discordant[i];
            int first = ties.first(tie);
            int source = ties.partner(
                    tie, first ^ ((first ^ ties.second(tie)) & (-hiv.stage().get(first) >> 31)));
            int bin = Math.max(0, Math.min(BINS - 1, (int) (hiv.viralLoad().get(source) * BINS_PER_LOG10)));
            double bound = layer.mostActs(tie) * mostOdds[hiv.care().get(source) * BINS + bin];
            double draw = layer.tail(key, tie);
            double fromSource = bound * sourceOdds.get(source);
            // An infinite bound times a factor of 0 is NaN, which rightly fails these tests.
            if (draw <= (constantInTick ? fromSource * mostFactor : bound)) {
                int recipient = ties.partner(tie, source);
                double factor = Math.max(recipientOdds[0].get(recipient), recipientOdds[1].get(recipient));
                if ((!constantInTick || draw <= fromSource * factor) && draw <= chance(layer, tie, source, recipient)) {
                    pending.add(new Infection(source, recipient, ties));
                }
            }
        }
    }

    /** Raises the bounds on the odds of an act, for each care status and bin of viral load, to cover these inputs. */
    private void boundOdds(double ofPeople) {
        double mostPerAct = Math.max(perAct[0].value(), perAct[1].value());
        for (int bin = 0; bin < BINS; bin++) {
            double lowest = bin == 0 ? Double.NEGATIVE_INFINITY : (double) bin / BINS_PER_LOG10;
            double highest = bin == BINS - 1 ? Double.POSITIVE_INFINITY : (bin + 1.0) / BINS_PER_LOG10;
            double factor = perLog10.value() == 1 ? 1 : Math.max(loadFactor(lowest), loadFactor(highest));
            double untreated = mostPerAct == 0 ? 0 : Math.min(cap.value(), mostPerAct * factor);
            double treated = Math.max(suppressedRisk.value(), highest <= suppressedLoad.value() ? 0 : untreated);
            for (CareStatus status : CareStatus.values()) {
                double risk = status == CareStatus.ON_ART ? treated : untreated;
                double odds = ofPeople == 0 ? 0 : risk / (1 - risk) * Math.max(1, condomOdds.value()) * ofPeople;
                mostOdds[status.ordinal() * BINS + bin] = Math.max(mostOdds[status.ordinal() * BINS + bin], odds);
            }
        }
    }

    /** The probability that at least one of a tie's acts infects. */
    private double chance(Encounters layer, int tie, int source, int recipient) {
        long acts = layer.counts(tie);
        if (acts == 0 || fixedRole.get(recipient) * fixedRole.get(source) > 0) {
            return 0;
        }
        double bare = (int) acts == 0 ? 0 : meanRisk(layer, tie, source, recipient, false);
        double covered = acts >> 32 == 0 ? 0 : meanRisk(layer, tie, source, recipient, true);
        double escape = 1;
        for (int act = (int) acts; act > 0; act--) {
            escape *= 1 - bare;
        }
        for (int act = (int) (acts >> 32); act > 0; act--) {
            escape *= 1 - covered;
        }
        return 1 - escape;
    }

    /** The probability that one of a tie's acts infects, over the moments of the tick at which they happen. */
    private double meanRisk(Encounters layer, int tie, int source, int recipient, boolean withCondom) {
        return constantInTick
                ? actRisk(source, recipient, withCondom)
                : samples.meanOverEvents(
                        sample -> layer.actsAt(tie, sample, withCondom), () -> actRisk(source, recipient, withCondom));
    }

    private double actRisk(int source, int recipient, boolean withCondom) {
        double insertive = insertiveShare(recipient, source);
        double sum = 0;
        for (int position = 0; position < 2; position++) {
            double share = position == Position.INSERTIVE.ordinal() ? insertive : 1 - insertive;
            double factor = sourceOdds.get(source) * recipientOdds[position].get(recipient);
            double risk = risk(source, perAct[position].get(recipient));
            sum += share * scaled(risk, withCondom ? factor * condomOdds.get(recipient) : factor);
        }
        return sum;
    }

    private double risk(int source, double atReference) {
        double load = hiv.viralLoad().get(source);
        if (load <= suppressedLoad.value() && hiv.care().is(source, CareStatus.ON_ART)) {
            return suppressedRisk.value();
        }
        return Math.min(cap.value(), atReference * loadFactor(load));
    }

    private double loadFactor(double load) {
        return load == referenceLoad.value() ? 1 : Math.pow(perLog10.value(), load - referenceLoad.value());
    }

    private double insertiveShare(int person, int partner) {
        double lean = fixedRole.get(person) - fixedRole.get(partner);
        if (lean != 0) {
            return lean > 0 ? 1 : 0;
        }
        double both = insertivity.get(person) + insertivity.get(partner);
        return both > 0 ? insertivity.get(person) / both : 0.5;
    }

    /** The probability whose odds are those of another times a factor. */
    private static double scaled(double probability, double factor) {
        return factor == 0 ? 0 : probability * factor / (1 - probability + probability * factor);
    }
}
