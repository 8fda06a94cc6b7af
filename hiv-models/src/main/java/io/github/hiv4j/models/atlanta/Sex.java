package io.github.hiv4j.models.atlanta;

import static io.github.hiv4j.agent.contact.Covariate.AGE_SUM;
import static io.github.hiv4j.agent.contact.Covariate.DURATION;
import static io.github.hiv4j.models.atlanta.Inputs.by;
import static io.github.hiv4j.models.atlanta.Inputs.get;
import static io.github.hiv4j.models.atlanta.Men.RACE;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.contact.Acts;
import io.github.hiv4j.agent.contact.Condoms;
import io.github.hiv4j.agent.contact.Covariate;
import io.github.hiv4j.agent.contact.Position;
import io.github.hiv4j.agent.contact.Regression;
import io.github.hiv4j.agent.contact.Transmission;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.strata.Group;

/** Acts, condom use and transmission. */
final class Sex {
    private Sex() {}

    static Step acts() {
        return Acts.none()
                .poisson(regression("acts"), "main", "casual")
                .once("onetime")
                .noneInAidsFrom(get("vl_no_sex"));
    }

    static Step condoms() {
        return Condoms.none()
                .logistic(regression("condom_persistent").ledBy(Hiv.INFECTED), "main", "casual")
                .logistic(regression("condom_onetime").ledBy(Hiv.INFECTED), "onetime");
    }

    static Step transmission() {
        // The authors recalibrated the race factors for stage 1 and linked stage 2 alone.
        Expression late = Expression.of(1).from(Atlanta.SCENARIOS_START).max(Care.unlinked());
        Expression race = by("race_odds_factor_burnin", RACE)
                .times(late.complement())
                .plus(by("race_odds_factor_scenarios", RACE).times(late));
        return Transmission.perAct(by("per_act_prob", Transmission.POSITION))
                .byViralLoad(get("per_log10_vl_factor"), Expression.of(4.5), get("per_act_prob_cap"))
                .whenSuppressed(get("vl_suppressed_max"), get("per_act_prob_suppressed"))
                .roles(Men.ROLE.is("insertive"), Men.ROLE.is("receptive"))
                .sourceOdds(Hiv.ACUTE, get("acute_odds_factor"))
                .condomOdds(get("condom_odds_factor"))
                .recipientOdds(Men.CIRCUMCISED.is("yes").and(Position.INSERTIVE), get("circumcision_odds_factor"))
                .recipientOdds(Hiv.ON_PREP, by("prep_odds_factor", Men.ADHERENCE))
                .recipientOdds(Group.all(), race)
                .build();
    }

    /** The regression whose coefficients are the parameters {@code model.term}. */
    private static Regression regression(String model) {
        Regression regression = Regression.intercept(get(model + ".intercept"));
        for (Parameter coefficient : Inputs.TABLE.all()) {
            String[] parts = coefficient.name().split("\\.", 2);
            if (parts[0].equals(model) && !parts[1].equals("intercept")) {
                regression = regression.plus(coefficient, covariate(parts[1]));
            }
        }
        return regression;
    }

    private static Covariate covariate(String term) {
        Covariate weeks = DURATION.times(Inputs.WEEKS);
        return switch (term) {
            case "atlanta" -> Covariate.INTERCEPT;
            case "duration" -> weeks;
            case "duration_sq" -> weeks.squared();
            case "casual" -> Covariate.layer("casual");
            case "duration_x_casual" -> weeks.times(Covariate.layer("casual"));
            case "age_sum" -> AGE_SUM;
            case "age_sum_sq" -> AGE_SUM.squared();
            case "both_diagnosed" -> Covariate.both(Hiv.DIAGNOSED);
            case "prep" -> Covariate.either(Hiv.ON_PREP);
            case "pair_BX" -> mixed("black");
            case "pair_HX" -> mixed("hispanic");
            case "pair_WX" -> mixed("white");
            case "pair_HH" -> Covariate.both(RACE.is("hispanic"));
            case "pair_WW" -> Covariate.both(RACE.is("white"));
            default -> throw new IllegalStateException("No covariate is declared for '" + term + "'.");
        };
    }

    private static Covariate mixed(String firstRace) {
        return Covariate.pair(RACE.is(firstRace), RACE.is(firstRace).not());
    }
}
