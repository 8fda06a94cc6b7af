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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Transmission at work. One uniform number decides each discordant tie, and a bound spares most the full sum. */
final class Exposures implements Step.Action {
    private final World world;
    private final Draws random;
    private final Hiv hiv;
    private final List<Encounters> layers;
    private final InfectionLog log;
    private final Counter infections;
    private final Reals insertivity;
    private final List<Quantity> perAct;
    private final List<Quantity> recipientOdds;
    private final Quantity perLog10;
    private final Quantity referenceLoad;
    private final Quantity cap;
    private final Quantity suppressedRisk;
    private final Quantity suppressedLoad;
    private final Quantity sourceOdds;
    private final Quantity condomOdds;
    private final Quantity fixedRole;
    private final List<Infection> pending = new ArrayList<>();
    private int[] discordant = {};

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
    }

    private static List<Quantity> byPosition(World world, Expression value) {
        Expression both = value.over(List.of(Transmission.POSITION));
        return Arrays.stream(Position.values())
                .map(position -> world.quantity(both.at(position)))
                .toList();
    }

    @Override
    public void advance() {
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

    private int listDiscordant(Ties ties) {
        int size = ties.size();
        if (discordant.length < size) {
            discordant = new int[size + size / 4];
        }
        Levels stage = hiv.stage();
        int[] found = discordant;
        int count = 0;
        for (int tie = 0; tie < size; tie++) {
            found[count] = tie;
            // A stage above 0, negated, has its sign bit set.
            count += (-stage.get(ties.first(tie)) ^ -stage.get(ties.second(tie))) >>> 31;
        }
        return count;
    }

    private void expose(Encounters layer, int count, long key) {
        Ties ties = layer.ties();
        double mostPerAct = Math.max(perAct.get(0).value(), perAct.get(1).value());
        double mostFactor =
                Math.max(recipientOdds.get(0).value(), recipientOdds.get(1).value()) * Math.max(1, condomOdds.value());
        double usualLoad = perLog10.value() >= 1 ? referenceLoad.value() : Double.NEGATIVE_INFINITY;
        double usualOdds = odds(Math.max(mostPerAct, suppressedRisk.value())) * mostFactor;
        for (int i = 0; i < count; i++) {
            int tie = discordant[i];
            int source = hiv.isInfected(ties.first(tie)) ? ties.first(tie) : ties.second(tie);
            double mostOdds = hiv.viralLoad().get(source) <= usualLoad
                    ? usualOdds
                    : odds(Math.max(risk(source, mostPerAct), suppressedRisk.value())) * mostFactor;
            double draw = layer.tail(key, tie);
            double mostRisk = layer.mostActs(tie) * sourceOdds.get(source);
            if (!(draw > mostRisk * mostOdds) && !(draw > mostRisk * odds(risk(source, mostPerAct)) * mostFactor)) {
                int recipient = ties.partner(tie, source);
                if (draw <= chance(layer, tie, source, recipient)) {
                    pending.add(new Infection(source, recipient, ties));
                }
            }
        }
    }

    /** The probability that at least one of a tie's acts infects. */
    private double chance(Encounters layer, int tie, int source, int recipient) {
        double insertive = insertiveShare(recipient, source);
        double bare = 0;
        double covered = 0;
        for (int position = 0; position < 2; position++) {
            double share = position == Position.INSERTIVE.ordinal() ? insertive : 1 - insertive;
            double risk = risk(source, perAct.get(position).get(recipient));
            double factor = sourceOdds.get(source) * recipientOdds.get(position).get(recipient);
            bare += share * scaled(risk, factor);
            covered += share * scaled(risk, factor * condomOdds.get(recipient));
        }
        double escape = 1;
        for (int act = layer.condomless(tie); act > 0; act--) {
            escape *= 1 - bare;
        }
        for (int act = layer.withCondom(tie); act > 0; act--) {
            escape *= 1 - covered;
        }
        return 1 - escape;
    }

    private double risk(int source, double atReference) {
        double load = hiv.viralLoad().get(source);
        if (load <= suppressedLoad.value() && hiv.care().is(source, CareStatus.ON_ART)) {
            return suppressedRisk.value();
        }
        double above = load - referenceLoad.value();
        return Math.min(cap.value(), above == 0 ? atReference : atReference * Math.pow(perLog10.value(), above));
    }

    private double insertiveShare(int person, int partner) {
        double lean = fixedRole.get(person) - fixedRole.get(partner);
        if (lean != 0) {
            return lean > 0 ? 1 : 0;
        }
        double both = insertivity.get(person) + insertivity.get(partner);
        return both > 0 ? insertivity.get(person) / both : 0.5;
    }

    private static double odds(double probability) {
        return probability / (1 - probability);
    }

    /** The probability whose odds are those of another times a factor. */
    private static double scaled(double probability, double factor) {
        return factor == 0 ? 0 : probability * factor / (1 - probability + probability * factor);
    }
}
