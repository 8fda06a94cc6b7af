package io.github.hiv4j.models.atlanta;

import static io.github.hiv4j.models.atlanta.Inputs.WEEKS;
import static io.github.hiv4j.models.atlanta.Inputs.by;
import static io.github.hiv4j.models.atlanta.Inputs.get;
import static io.github.hiv4j.models.atlanta.Inputs.weekly;
import static io.github.hiv4j.models.atlanta.Inputs.years;
import static io.github.hiv4j.models.atlanta.Men.RACE;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Roster;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.HivStage;
import io.github.hiv4j.agent.care.PrepUptake;
import io.github.hiv4j.agent.care.Progression;
import io.github.hiv4j.agent.care.Testing;
import io.github.hiv4j.agent.care.Treatment;
import io.github.hiv4j.agent.care.ViralLoad;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Group;

/** Testing, treatment, the course of infection, and PrEP. */
final class Care {
    private Care() {}

    static Step testing() {
        return Testing.at(weekly(by("test_prob", RACE)))
                .window(years("test_window"))
                .onPrepEvery(years("prep_test_interval"));
    }

    static Step treatment() {
        return Treatment.startsAt(weekly(by("link_prob", RACE)))
                .stopsAt(weekly(by("halt_prob", RACE).times(get("halt_factor"))))
                .restartsAt(weekly(get("restart_prob")));
    }

    static Step progression() {
        // The authors' stages each end a week after their stated length.
        Expression falling = years("acute_rise_weeks").plus(1 / WEEKS);
        return Progression.acute(falling, falling.plus(years("acute_fall_weeks")))
                .aidsAfter(years("aids_onset_untreated"))
                .aidsAfterTimeOffArt(years("aids_onset_ever_treated"));
    }

    static Step viralLoad() {
        return ViralLoad.setPoint(get("vl_set_point"))
                .acute(get("vl_acute_peak"), years("acute_rise_weeks"), years("acute_fall_weeks"))
                .onArt(get("vl_on_art_floor"), get("vl_art_slope").times(WEEKS))
                .aids(years("aids_onset_untreated"), get("vl_aids_peak"), years("aids_vl_rise_weeks"));
    }

    /** The authors' acute fall runs on to the end of its last week, a little below the set point. */
    static Step acuteDip() {
        return Step.of("acute_dip", (world, random) -> {
            Hiv hiv = Hiv.in(world);
            Roster falling = world.roster("falling", Group.of(HivStage.FALLING).and(Hiv.ON_ART.not()));
            Quantity peak = world.number(get("vl_acute_peak"));
            Quantity setPoint = world.number(get("vl_set_point"));
            Quantity rise = world.number(get("acute_rise_weeks"));
            Quantity fall = world.number(get("acute_fall_weeks"));
            return () -> {
                for (int i = 0, count = falling.refresh().size(); i < count; i++) {
                    int man = falling.get(i);
                    double fallen = (world.tick() - hiv.infectedAt().get(man) - rise.value()) / fall.value();
                    if (fallen > 1) {
                        double load = peak.value() + (setPoint.value() - peak.value()) * fallen;
                        hiv.viralLoad().set(man, Math.min(load, hiv.viralLoad().get(man)));
                    }
                }
            };
        });
    }

    /** 1 once PrEP is offered apart from testing, and 0 otherwise. */
    static Expression unlinked() {
        return get("prep_unlinked").times(Inputs.fromWeek("prep_first_week"));
    }

    static PrepUptake prep() {
        Expression linked = Inputs.fromWeek("prep_first_week").minus(unlinked());
        return PrepUptake.startsAt(weekly(get("prep_start_prob.unlinked").times(unlinked())))
                .startsAfterTest(get("prep_start_prob.linked").times(linked))
                .stopsAt(weekly(get("prep_stop_prob")))
                .needsIndication("risk_history", years("prep_indication_window"))
                .reassessedEvery(years("prep_reassess_interval"));
    }
}
