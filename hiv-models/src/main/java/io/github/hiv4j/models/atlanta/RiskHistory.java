package io.github.hiv4j.models.atlanta;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.contact.Encounters;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;

/**
 * The indications for PrEP. They look at this week's ties that had a condomless act and an uninfected man. A man is
 * indicated if he is in two of them. If one is his only tie and neither man is diagnosed, he is a candidate, and is
 * flagged if his partner's last test is old. A partner who never tested raises no flag.
 */
final class RiskHistory implements Step.Action {
    private final World world;
    private final Draws random;
    private final Hiv hiv;
    private final Encounters[] layers;
    private final Quantity kept;
    private final Quantity untestedYears;
    private final Quantity shuffled;

    // Room for one week's work. Nothing in it outlives the week.
    private int[] condomless = {};
    private int[] lastAtRisk = {};
    private int[] candidates = {};
    private int[] flagged = {};
    private int candidateCount;
    private int flagCount;
    private int testedBy;

    RiskHistory(World world, Draws random) {
        this.world = world;
        this.random = random;
        hiv = Hiv.in(world);
        layers = Encounters.in(world).toArray(Encounters[]::new);
        kept = world.number(Inputs.fromWeek("risk_history_first_week"));
        untestedYears = world.number(Inputs.years("prep_partner_untested_min"));
        shuffled = world.number(Inputs.get("prep_flags_shuffled"));
    }

    @Override
    public void advance() {
        if (kept.value() == 0) {
            return;
        }
        beginWeek();
        for (Encounters layer : layers) {
            review(layer);
        }
        for (int i = 0; i < flagCount; i++) {
            hiv.indicatedAt().set(shuffled.value() == 0 ? flagged[i] : anyCandidateFrom(i), world.tick());
        }
    }

    private void beginWeek() {
        int slots = world.agents().slots();
        if (lastAtRisk.length < slots) {
            lastAtRisk = new int[slots + slots / 8];
            candidates = new int[lastAtRisk.length];
            flagged = new int[lastAtRisk.length];
        }
        testedBy = world.tick() - world.ticksIn(untestedYears.value());
        candidateCount = 0;
        flagCount = 0;
    }

    private void review(Encounters layer) {
        Ties ties = layer.ties();
        if (condomless.length < ties.size()) {
            condomless = new int[ties.size() + ties.size() / 4];
        }
        for (int i = 0, count = layer.listCondomless(condomless); i < count; i++) {
            int one = ties.first(condomless[i]);
            int other = ties.second(condomless[i]);
            if (!hiv.isInfected(one) || !hiv.isInfected(other)) {
                boolean undiagnosed = !hiv.isDiagnosed(one) && !hiv.isDiagnosed(other);
                atRisk(one, other, undiagnosed);
                atRisk(other, one, undiagnosed);
            }
        }
    }

    private void atRisk(int man, int partner, boolean undiagnosed) {
        if (lastAtRisk[man] == world.tick()) {
            hiv.indicatedAt().set(man, world.tick());
        } else if (undiagnosed && partners(man) == 1) {
            candidates[candidateCount++] = man;
            int lastTest = hiv.lastNegativeAt().get(partner);
            if (lastTest != Attribute.NEVER && lastTest <= testedBy) {
                flagged[flagCount++] = man;
            }
        }
        lastAtRisk[man] = world.tick();
    }

    private int partners(int man) {
        int count = 0;
        for (Encounters layer : layers) {
            count += layer.ties().degree(man);
        }
        return count;
    }

    /** The authors' code lists men and partners in different orders, so its flags reach candidates as if by chance. */
    private int anyCandidateFrom(int first) {
        int pick = first + random.below(candidateCount - first);
        int man = candidates[pick];
        candidates[pick] = candidates[first];
        return man;
    }
}
