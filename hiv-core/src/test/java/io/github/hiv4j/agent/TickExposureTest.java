package io.github.hiv4j.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.PrepUptake;
import io.github.hiv4j.agent.care.Testing;
import io.github.hiv4j.agent.contact.Acts;
import io.github.hiv4j.agent.contact.Condoms;
import io.github.hiv4j.agent.contact.Transmission;
import io.github.hiv4j.agent.demography.Arrivals;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.agent.demography.Deaths;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that change inside a tick, against closed forms. */
class TickExposureTest {
    private static final int PEOPLE = 20_000;
    private static final Parameter RATE = Parameter.named("rate").value(0);
    private static final Scenario FORTNIGHT =
            Scenario.named("fortnight").from(2020.02).until(2020.06);
    private static final double REACHES_60 = -Math.log(0.4) / 0.04;

    private static AgentModel.Builder monthly() {
        return AgentModel.builder()
                .from(2020)
                .ticksPerYear(12)
                .step(Cohort.of(PEOPLE).build());
    }

    private static Results run(AgentModel.Builder model, Scenario scenario) {
        return Ensemble.of(AgentSimulation.of(model.build(), 2021)).run(scenario);
    }

    private static void assertShare(double count, int of, double expected) {
        assertThat(count / of).isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / of)));
    }

    /** What a step of one's own adds up over 2020. */
    private static double integral(Expression input, Scenario scenario, double ticksPerYear) {
        List<Double> parts = new ArrayList<>();
        AgentModel.builder()
                .from(2020)
                .ticksPerYear(ticksPerYear)
                .step(Step.of("own", (world, random) -> {
                    Quantity value = world.number(input);
                    return () -> parts.add(value.value() / ticksPerYear);
                }))
                .build()
                .start(ParameterSet.defaults(), scenario, 1, 0)
                .advanceTo(2021);
        return parts.stream().mapToDouble(part -> part).sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4, 12, 52})
    void aStepOfYourOwnGetsTheIntegralOfEveryShape(double ticks) {
        Scenario base = Scenario.base();
        assertThat(new double[] {
                    integral(RATE, FORTNIGHT.add("rate", 10), ticks),
                    integral(
                            RATE,
                            Scenario.named("ramp")
                                    .from(2020.1)
                                    .rampedOver(0.3)
                                    .until(2020.9)
                                    .set("rate", 2),
                            ticks),
                    integral(Series.steps(1).at(2020.01, 5).at(2020.02, 0), base, ticks),
                    integral(Series.linear().at(2020.3, 0).at(2020.31, 8).at(2020.35, 0), base, ticks),
                    integral(
                            Series.monotoneCubic()
                                    .at(2019, 0)
                                    .at(2020.3, 0)
                                    .at(2020.4, 6)
                                    .at(2022, 6),
                            base,
                            ticks),
                    integral(Expression.time().minus(2020).power(2), base, ticks),
                    integral(
                            Expression.of(1).from(Parameter.named("start").value(2020.9)),
                            Scenario.named("sooner").set("start", 2020.37),
                            ticks)
                })
                .containsExactly(new double[] {0.4, 1.3, 0.06, 0.2, 3.9, 1 / 3.0, 0.63}, within(1e-9));
    }

    @Test
    void aValueThatHoldsOverATickKeepsItsBits() {
        Expression flat = Series.linear().at(2020.3, 0.1).at(2020.7, 0.1);
        assertThat(integral(flat, Scenario.base(), 1)).isEqualTo(0.1);
        assertThat(integral(Expression.of(1).from(2020 + 1e-12), Scenario.base(), 1))
                .isOne();
    }

    @ParameterizedTest
    @ValueSource(doubles = {2020, 2020.02, 2020.07})
    void aCampaignReachesItsShareWhereverItFalls(double start) {
        Results results = run(
                monthly().step(Hiv.firstInfections(1)).step(Testing.at(RATE)),
                Scenario.named("campaign").from(start).until(start + 0.04).add("rate", REACHES_60));
        assertShare(results.value("cum_diagnoses", 2021), PEOPLE, 0.6);
        assertThat(results.warnings()).isEmpty();
    }

    @Test
    void anOfferDuringACampaignReachesAllItsTests() {
        Results results = run(
                monthly()
                        .step(Testing.at(RATE))
                        .step(PrepUptake.startsAt(0)
                                .startsAfterTest(Parameter.named("offer").value(0))),
                FORTNIGHT.add("rate", REACHES_60).set("offer", 0.5));
        assertShare(results.value("cum_prep_starts", 2021), PEOPLE, 0.3);
    }

    @Test
    void aBetterTestDuringACampaignServesAllOfIt() {
        Results results = run(
                monthly()
                        .step(Hiv.firstInfections(1))
                        .step(Testing.at(RATE).window(Parameter.named("window").value(0.5))),
                FORTNIGHT.add("rate", REACHES_60).set("window", 0));
        assertShare(results.value("cum_diagnoses", 2021), PEOPLE, 0.6);
    }

    @Test
    void aWaveOfArrivalsHasItsOwnSizeAndTraits() {
        Dimension origin = Dimension.of("origin", "local", "migrant");
        Parameter migrants = Parameter.named("migrants").value(0);
        Cohort cohort = Cohort.of(0)
                .trait(origin, Expression.by(origin, migrants.complement(), migrants))
                .build();
        Results results = run(
                monthly().replace("people", cohort).reportBy(origin).step(Arrivals.of(cohort, RATE, Expression.of(20))),
                FORTNIGHT.add("rate", 100_000).set("migrants", 1));
        assertThat(results.value("population", "migrant", 2021)).isCloseTo(4000, within(4 * Math.sqrt(4000)));
        assertThat(results.value("population", "local", 2021)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 0.5, 0.1", "400, 0.5, 0.1", "60, 1, 0.1", "60, 0, 0.1", "60, 0.5, 0.6", "300, 0, 0.3"})
    void couplesGetTheRiskOfEachPartOfATick(double acts, double condoms, double risk) {
        Step couples = Step.of("couples", (world, random) -> {
            Ties ties = world.agents().ties("main");
            Hiv hiv = Hiv.in(world);
            return Step.Action.atStart(() -> {
                for (int person = 0; person < PEOPLE; person += 2) {
                    ties.add(person, person + 1, 0);
                    hiv.infect(person, 0);
                }
            });
        });
        World world = monthly()
                .step(couples)
                .step(Acts.none().perYear(Parameter.named("acts").value(60), "main"))
                .step(Condoms.none().inShare(Parameter.named("condoms").value(0.5), "main"))
                .step(Transmission.perAct(Parameter.named("risk").value(0.1))
                        .condomOdds(0)
                        .build())
                .build()
                .start(
                        ParameterSet.defaults(),
                        FORTNIGHT.set("acts", acts).set("condoms", condoms).set("risk", risk),
                        1,
                        0);
        world.advance();
        double hazard = (1 / 12.0 - 0.04) * 60 * 0.5 * 0.1 + 0.04 * acts * (1 - condoms) * risk;
        assertShare(world.read(AgentOutput.total("infections"), Group.all()), PEOPLE / 2, -Math.expm1(-hazard));
    }

    @Test
    void aRateThatIsNegativeForPartOfATickFailsButRoundingDoesNot() {
        AgentModel dips = monthly()
                .step(Deaths.at(Series.steps(1).at(2020.02, -0.1).at(2020.03, 1)))
                .build();
        assertThatThrownBy(() -> dips.start(1).advance()).hasMessageContaining("rate of death is -0.1");
        assertThat(run(monthly().step(Deaths.at(0.3 - 0.1 - 0.2)), Scenario.base())
                        .value("cum_deaths", 2021))
                .isZero();
        assertThat(monthly()
                        .replace(
                                "people",
                                Cohort.of(Expression.of(0.1 * 3 * 1000)).build())
                        .build()
                        .start(1)
                        .agents()
                        .size())
                .isEqualTo(300);
    }

    @Test
    void aChangeInsideATickIsTheSameAloneBranchedAndBurnedIn() {
        AgentModel model = Town.builder().ticksPerYear(12).build();
        Scenario brief = Scenario.named("brief").from(2001.02).until(2001.06).add("testing_rate", 20);
        Scenario later = Scenario.named("later").from(2001.5).rampedOver(0.3).add("testing_rate", 1);
        Ensemble ensemble = Ensemble.of(AgentSimulation.of(model, 2002));
        List<Results> together = ensemble.run(List.of(brief, later));
        assertThat(together.get(0).value("cum_tests", 2002))
                .isEqualTo(ensemble.run(brief).value("cum_tests", 2002));

        // The burn-in ends with the tick that holds the campaign, so the base cannot share it.
        List<Results> burned = Ensemble.of(AgentSimulation.of(model, 2002).burnInUntil(2001 + 1 / 12.0))
                .run(List.of(Scenario.base(), brief));
        assertThat(burned.get(1).value("cum_tests", 2002))
                .isGreaterThan(burned.get(0).value("cum_tests", 2002) + 100);

        SavedState after = model.start(ParameterSet.defaults(), brief, 1, 0)
                .advanceTo(2001.1)
                .save();
        assertThatThrownBy(() -> model.resume(after)).hasMessageContaining("during scenario 'brief'");
        World resumed = model.branch(after, brief);
        assertThat(resumed.warnings()).isEmpty();
        assertThat(resumed.advanceTo(2002).save())
                .isEqualTo(model.start(ParameterSet.defaults(), brief, 1, 0)
                        .advanceTo(2002)
                        .save());

        assertThat(model.branch(model.start(1).advanceTo(2001.1).save(), brief).warnings())
                .extracting(Warning::cause)
                .containsExactly("a change falls in the tick before the saved state");
    }
}
