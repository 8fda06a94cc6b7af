package io.github.hiv4j.models.atlanta;

import static io.github.hiv4j.models.atlanta.Inputs.WEEKS;
import static io.github.hiv4j.models.atlanta.Inputs.get;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.HivStage;
import io.github.hiv4j.agent.contact.Transmission;
import io.github.hiv4j.agent.demography.Ageing;
import io.github.hiv4j.agent.demography.Ages;
import io.github.hiv4j.agent.demography.Arrivals;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.agent.demography.Deaths;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;

/** Who the men are, and how they arrive, age and leave. */
final class Men {
    static final Dimension RACE = Dimension.of("race", "black", "hispanic", "white");
    static final Dimension AGE_GROUP = Dimension.of("age_group", "15-24", "25-34", "35-44", "45-54", "55-64");
    static final Dimension ROLE = Dimension.of("role", "insertive", "receptive", "versatile");
    static final Dimension RISK = Dimension.of("risk_quintile", "1", "2", "3", "4", "5");
    static final Dimension CIRCUMCISED = Dimension.of("circumcised", "no", "yes");
    static final Dimension ADHERENCE = Dimension.of("prep_adherence", "low", "medium", "high");
    private static final Dimension FIVE_YEARS = Dimension.of(
            "age_band", "15-19", "20-24", "25-29", "30-34", "35-39", "40-44", "45-49", "50-54", "55-59", "60-64");

    private Men() {}

    static Cohort cohort() {
        Expression circumcised = Inputs.TABLE.by("circumcised", RACE);
        return Cohort.of(get("initial_population"))
                .ages(get("entry_age"), get("exit_age").minus(1 / WEEKS))
                .ageBands(AGE_GROUP, 25, 35, 45, 55)
                .ageBands(FIVE_YEARS, 20, 25, 30, 35, 40, 45, 50, 55, 60)
                .trait(RACE, Inputs.TABLE.by("race_share", RACE))
                .trait(ROLE, Inputs.TABLE.by("role_share", ROLE))
                .trait(Transmission.INSERTIVITY, Distribution.uniform(0, 1))
                .trait(RISK, get("risk_quintile_share").over(List.of(RISK)))
                .trait(CIRCUMCISED, Expression.by(CIRCUMCISED, circumcised.complement(), circumcised))
                // The authors draw it at a man's first PrEP start and keep it for life, which comes to the same.
                .trait(ADHERENCE, Inputs.TABLE.by("prep_adherence_share", ADHERENCE))
                .build();
    }

    static Step ageing() {
        return Ageing.until(get("exit_age")).pace(get("age_step").times(WEEKS));
    }

    static Step deaths() {
        Expression background =
                Rate.fromProbability(Inputs.TABLE.matching("mortality_{race}.{age_band}", RACE, FIVE_YEARS), 1);
        return Deaths.at(background.plus(Inputs.weekly(get("aids_death_prob")).onlyIn(Group.of(HivStage.AIDS))));
    }

    static Step arrivals() {
        return Arrivals.of(
                cohort(), get("arrival_rate").times(get("initial_population")).times(WEEKS), get("entry_age"));
    }

    /** The first infected men are diagnosed, chronic and untreated. All have left before the burn-in ends. */
    static Step firstInfections() {
        return Step.of("first_infections", (world, random) -> {
            Hiv hiv = Hiv.in(world);
            Ages ages = Ages.in(world);
            Quantity intercept = world.quantity(Inputs.TABLE.by("initial_hiv_logit_intercept", RACE));
            Quantity slope = world.number(get("initial_hiv_logit_per_year_of_age"));
            Quantity setPoint = world.number(get("vl_set_point"));
            return Step.Action.atStart(() -> {
                for (int man = 0; man < world.agents().slots(); man++) {
                    double logOdds = intercept.get(man) + slope.value() * ages.of(man);
                    if (random.chance(1 / (1 + Math.exp(-logOdds)))) {
                        int weeksActive = (int) Math.round((ages.of(man) - 15) * 365 / 7);
                        int weeksInfected = Math.max(13, Math.min(random.nextInt(13, 521), weeksActive));
                        // Week 1 is tick 0. The authors date the diagnosis 223 weeks after infection.
                        hiv.infect(man, -weeksInfected - 1);
                        hiv.diagnose(man, 222 - weeksInfected);
                        hiv.stage().set(man, HivStage.CHRONIC);
                        hiv.viralLoad().set(man, setPoint.value());
                        hiv.ticksOffArt().set(man, weeksInfected);
                    }
                }
            });
        });
    }
}
