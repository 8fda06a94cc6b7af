package io.github.hiv4j.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Event;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.compartment.Quota;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Gradient;
import io.github.hiv4j.simulation.Objective;
import io.github.hiv4j.simulation.Reproduction;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import io.github.hiv4j.simulation.StochasticSimulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class QuotaTest {
    private static final Dimension RISK = Dimension.of("risk", "low", "middle", "high");
    private static final Compartment WAITING = Compartment.named("waiting");
    private static final Compartment SERVED = Compartment.named("served");
    private static final Flow SERVICE = Flow.named("service").from(WAITING).to(SERVED);
    private static final Flow DROPOUT =
            Flow.named("dropout").from(SERVED).to(WAITING).rate(0.2);

    static List<Solver> solvers() {
        return List.of(
                Solver.dormandPrince54(),
                Solver.dormandPrince853(),
                Solver.rungeKutta4(4),
                Solver.rungeKutta4(12),
                Solver.rungeKutta4(100),
                Solver.euler(1),
                Solver.euler(12),
                Solver.euler(365));
    }

    private static ModelBuilder clinic(double people) {
        return Model.builder()
                .population(Population.builder()
                        .size(people)
                        .stratify(RISK, 0.6, 0.3, 0.1)
                        .build())
                .compartment(WAITING.initialShare(1), SERVED)
                .output(Output.byGroup("waiting", group -> People.in(WAITING.and(group))))
                .output(Output.byGroup("served", group -> People.in(SERVED.and(group))));
    }

    private static Simulation simulation(double people, Quota quota, Flow... others) {
        return Simulation.of(
                        clinic(people).flow(SERVICE.people(quota)).flow(others).build())
                .from(2000)
                .to(2020);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aThousandAYearStopsWhenNobodyIsLeft(Solver solver) {
        Results results = simulation(10_500, Quota.perYear(1000)).solver(solver).run();

        assertThat(results.value("waiting", 2010)).isCloseTo(500, within(1e-6));
        assertThat(results.value("shortfall_service", 2010)).isCloseTo(0, within(1e-9));
        assertThat(results.value("waiting", 2012)).isCloseTo(0, within(0.1));
        assertThat(results.value("cum_service", 2020)).isCloseTo(10_500, within(1e-3));
        assertThat(results.value("shortfall_service", 2020)).isCloseTo(9500, within(1e-3));
        assertThat(results.warnings())
                .singleElement()
                .asString()
                .contains("'service' fell short", "2010 to 2019", "9500 people");
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void emptyingJustBeforeAStopIsNoErrorOfTheSteps(Solver solver) {
        for (double people : new double[] {700, 870, 930, 990, 1010}) {
            assertThat(simulation(people, Quota.perYear(1000))
                            .solver(solver)
                            .run()
                            .warnings())
                    .singleElement()
                    .asString()
                    .contains("fell short");
        }
    }

    @Test
    void stepsThatAreTooLongForOtherRatesAreStillWarnedOf() {
        Simulation simulation = simulation(
                1e6, Quota.perYear(1000), Flow.named("death").from(WAITING).rate(0.3));

        assertThat(simulation.to(2005).solver(Solver.euler(2)).run().warnings())
                .singleElement()
                .asString()
                .contains("too long");
    }

    @Test
    void eulerLeavesRoomForOtherWaysOut() {
        Flow rival = Flow.named("rival").from(WAITING).people(Quota.perYear(500));
        Results results = simulation(
                        3000,
                        Quota.perYear(1000),
                        rival,
                        Flow.named("death").from(WAITING).rate(0.1))
                .solver(Solver.euler(12))
                .run();

        assertThat(results.value("waiting", 2005)).isCloseTo(0, within(1e-9));
        assertThat(results.value("cum_service", 2020) + results.value("shortfall_service", 2020))
                .isCloseTo(20_000, within(1e-6));
    }

    @Test
    void chanceDecidesWhoIsReachedAndNotHowMany() {
        StochasticSimulation chance = simulation(10_500, Quota.perYear(1000)).stochastic();
        for (StochasticSimulation kind : List.of(chance, chance.exact(), chance.leaps(12))) {
            Results results = kind.replicates(8).run();

            // A month's events are 83, with a standard deviation of 9.
            assertThat(results.values("waiting", 2010).mean()).isCloseTo(500, within(10.0));
            assertThat(results.values("waiting", 2012).mean()).isZero();
            assertThat(results.values("shortfall_service", 2010).mean()).isCloseTo(0, within(1e-6));
            assertThat(results.values("shortfall_service", 2020).mean()).isCloseTo(9500, within(0.01));
            assertThat(results.warnings()).singleElement().asString().contains("fell short");
        }
    }

    @Test
    void weightsSetTheRatiosOfTheRatesEvenAfterOneGroupIsEmptied() {
        Expression weights = Expression.by(
                RISK,
                Expression.of(1),
                Parameter.named("weight").value(3).prior(Distribution.uniform(1, 5)),
                Expression.of(1e4));
        Results results = simulation(10_000, Quota.perYear(1000).byWeight(weights))
                .to(2005)
                .groups("all", "low", "middle", "high")
                .run();
        double low = results.value("waiting", "low", 2005) / 6000;

        assertThat(results.value("served", 2005)).isCloseTo(5000, within(1e-6));
        assertThat(results.value("waiting", "high", 2005)).isCloseTo(0, within(1e-6));
        assertThat(results.value("waiting", "middle", 2005) / 3000).isCloseTo(low * low * low, within(1e-6));
        assertThat(results.warnings()).isEmpty();
    }

    @Test
    void priorityServesGroupsInTurnAndAWeightOfZeroNever() {
        Quota quota = Quota.perYear(1000).byPriority(RISK.is("high"), RISK.is("middle"));
        Results results = simulation(10_000, quota)
                .to(2006)
                .groups("all", "low", "middle", "high")
                .run();

        assertThat(results.value("served", "high", 2002)).isCloseTo(1000, within(1e-3));
        assertThat(results.value("served", "middle", 2002)).isCloseTo(1000, within(1e-3));
        assertThat(results.value("served", "low", 2002)).isZero();
        assertThat(results.value("served", "low", 2006)).isCloseTo(2000, within(1e-3));
        assertThat(results.warnings()).isEmpty();
        assertThat(simulation(10_000, quota.byWeight(Expression.by(RISK, 0, 1, 1)))
                        .run()
                        .value("shortfall_service", 2020))
                .isCloseTo(16_000, within(1e-2));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aChangingNumberIsKeptWithNoLag(Solver solver) {
        Expression reported = Series.linear().at(2002, 0).at(2010, 4000).at(2020, 3000);
        Results results = simulation(10_000, Quota.keeping(SERVED, reported), DROPOUT)
                .solver(solver.withoutStepCheck())
                .run();

        for (int year = 2000; year <= 2020; year++) {
            assertThat(results.value("served", year))
                    .isCloseTo(reported.valueAt(year, ParameterSet.defaults()), within(1e-3));
        }
        assertThat(results.warnings()).isEmpty();
    }

    @Test
    void aShareOfAGrowingWholeIsKeptInEachCell() {
        Flow entry = Flow.named("entry").to(WAITING).people(Expression.by(RISK, 500, 0, 300));
        Quota quota = Quota.keepingShare(SERVED, Group.all(), Expression.by(RISK, 0.1, 0, 0.6));
        Simulation simulation = simulation(10_000, quota, entry, DROPOUT).groups("all", "low", "high");
        Results results = simulation.run();

        assertThat(results.value("served", "low", 2010)).isCloseTo(0.1 * 11_000, within(1e-3));
        assertThat(results.value("served", "high", 2010)).isCloseTo(0.6 * 4000, within(1e-3));
        assertThat(results.warnings()).isEmpty();
        Results chance = simulation.stochastic().replicates(8).run();
        assertThat(chance.values("served", "high", 2010).mean()).isCloseTo(2400, withinPercentage(2));
        assertThat(chance.warnings()).isEmpty();
    }

    @Test
    void aNumberThatCannotBeKeptIsAWarningWithItsYearsAndSize() {
        Results results = simulation(
                        1000, Quota.keeping(SERVED, Series.linear().at(2000, 0).at(2010, 2000)))
                .run();

        assertThat(results.value("shortfall_service", 2015)).isCloseTo(1000, within(1e-3));
        assertThat(results.warnings()).singleElement().asString().contains("2005 to 2019", "1000 people (50%)");
        assertThat(simulation(1000, Quota.keeping(SERVED, 900).noFasterThan(0.1))
                        .run()
                        .value("served", 2010))
                .isCloseTo(1000 * -Math.expm1(-1), within(1e-3));
    }

    @Test
    void aNumberThatFallsTooFastIsAWarningUnlessPeopleAreWithdrawn() {
        Scenario cut = Scenario.named("cut").from(2010).cut("service", 0.5);
        Quota quota = Quota.keeping(SERVED, 4000);
        Results waning = simulation(10_000, quota, DROPOUT).run(cut);
        Results withdrawn = simulation(10_000, quota.withdrawingTo(WAITING)).run(cut);

        assertThat(waning.value("served", 2012)).isCloseTo(4000 * Math.exp(-0.4), within(1e-2));
        assertThat(waning.warnings()).singleElement().asString().contains("kept more", "2010 to 2012", "withdrawingTo");
        assertThat(withdrawn.value("served", 2012)).isCloseTo(2000, within(1e-2));
        assertThat(withdrawn.value("cum_service_withdrawal", 2012)).isCloseTo(2000, within(1e-2));
        assertThat(withdrawn.warnings()).isEmpty();
    }

    @Test
    void scenariosChangeTheNumberForAllWhoShareIt() {
        Simulation total = simulation(1e5, Quota.perYear(1000));
        Simulation each = simulation(1e5, Quota.perYear(Expression.by(RISK, 100, 200, 300)));
        Scenario later = Scenario.named("later").from(2010);

        assertThat(total.run(later.set("service", 3000)).value("served", 2020)).isCloseTo(40_000, within(1e-6));
        assertThat(each.run(later.cut("service", 1).where(RISK.is("high"))).value("served", 2020))
                .isCloseTo(9000, within(1e-6));
        assertThatThrownBy(() -> total.run(later.cut("service", 1).where(RISK.is("high"))))
                .hasMessageContaining("shares one number");
        assertThatThrownBy(() -> each.run(later.set("service", 50))).hasMessageContaining("each would get it all");
        assertThatThrownBy(() -> total.run(later.until(2011).campaign("service", 0.5)))
                .hasMessageContaining("campaign");
    }

    @Test
    void lanesAndGradientsAgreeWithSingleRuns() {
        Parameter number = Parameter.named("number").value(3000).prior(Distribution.uniform(1000, 20_000));
        Parameter weight = Parameter.named("weight").value(40).prior(Distribution.uniform(1, 50));
        Quota quota = Quota.keeping(SERVED, Series.linear().at(2000, 0).at(2010, number))
                .byWeight(Expression.of(1).except(RISK.is("high"), weight));
        Flow tests = Flow.named("tests")
                .from(SERVED.and(RISK.is("high")))
                .people(Quota.perYear(number.div(20).from(2005)));
        for (Solver solver : List.of(Solver.dormandPrince54(1e-10), Solver.rungeKutta4(12))) {
            Simulation simulation = simulation(10_000, quota, DROPOUT, tests).solver(solver);
            List<ParameterSet> sets = IntStream.range(0, 12)
                    .mapToObj(i -> ParameterSet.defaults().with("number", 2000 + 1000 * i))
                    .toList();
            Results together = simulation.over(sets).run();
            for (int i : new int[] {0, 11}) {
                Run alone = simulation.run(sets.get(i)).runs().get(0);
                for (int measure = 0; measure < together.measures().size(); measure++) {
                    assertThat(together.runs().get(i).value(measure)).isEqualTo(alone.value(measure));
                }
                assertThat(together.runs().get(i).warnings()).isEqualTo(alone.warnings());
            }
            for (String output : List.of("shortfall_tests", "cum_service")) {
                Gradient gradient =
                        simulation.gradient(Objective.of(Measure.of(output, 2020)), ParameterSet.defaults());
                for (Parameter parameter : List.of(number, weight)) {
                    double step = 1e-4 * parameter.value();
                    double rise = simulation
                                    .run(ParameterSet.defaults().with(parameter.name(), parameter.value() + step))
                                    .value(output, 2020)
                            - simulation
                                    .run(ParameterSet.defaults().with(parameter.name(), parameter.value() - step))
                                    .value(output, 2020);
                    assertThat(gradient.slope(parameter.name()))
                            .isCloseTo(rise / (2 * step), within(1e-3 * Math.abs(rise / step) + 1e-5));
                }
            }
        }
    }

    @Test
    void theFingerprintSeesANumberThatNobodyIsThereToMeet() {
        Function<Quota, String> fingerprint = quota -> simulation(10, quota).fingerprint();

        assertThat(Stream.of(
                                Quota.perYear(1e6),
                                Quota.perYear(2e6),
                                Quota.keeping(SERVED, 1e6),
                                Quota.perYear(1e6).byPriority(RISK.is("high")),
                                Quota.perYear(1e6).byWeight(Expression.by(RISK, 1, 2, 3)))
                        .map(fingerprint))
                .doesNotHaveDuplicates();
    }

    @Test
    void aCascadeKeepsItsNumberOnArtAndHasNoR0Meanwhile() {
        Dimension care = Dimension.of("care", "untreated", "on_art");
        Model model = Model.builder()
                .population(Population.builder()
                        .size(1e6)
                        .exitRate(0.02)
                        .replaceExits()
                        .build())
                .naturalHistory(NaturalHistory.byCd4())
                .cascade(Cascade.builder(care)
                        .step(
                                "art_start",
                                care.is("untreated"),
                                care.is("on_art"),
                                Quota.keepingShare(
                                        care.is("on_art"),
                                        Compartment.INFECTED,
                                        Series.linear().at(2004, 0).at(2014, 0.8)))
                        .step("dropout", care.is("on_art"), care.is("untreated"), 0.1)
                        .suppressed(care.is("on_art"))
                        .build())
                .transmission(Partnership.builder("all")
                        .partnersPerYear(2)
                        .kernel(Kernel.perPartnership(0.03))
                        .build())
                .initialPrevalence(0.1)
                .build();
        Simulation simulation = Simulation.of(model).from(2000).to(2020).solver(Solver.rungeKutta4(12));

        assertThat(simulation.run().value("on_art", 2009)).isCloseTo(0.4, within(1e-5));
        assertThat(simulation.run().warnings()).isEmpty();
        assertThat(Reproduction.of(simulation).basic().value()).isPositive();
        assertThatThrownBy(() -> Reproduction.of(simulation).basic(2010, ParameterSet.defaults()))
                .hasMessageContaining("'art_start'");
    }

    @Test
    void aNumberForPeopleWhoCanNeverExistIsRefused() {
        Flow high = Flow.named("service").from(WAITING.and(RISK.is("high"))).to(SERVED);

        assertThatThrownBy(() -> clinic(100)
                        .flow(high.people(Quota.perYear(Expression.by(RISK, 5, 0, 5))))
                        .build())
                .hasMessageContaining("risk=low")
                .hasMessageContaining("onlyIn");
        assertThatThrownBy(() -> clinic(100)
                        .flow(Flow.named("recall").from(SERVED).to(WAITING).people(Quota.perYear(5)))
                        .build())
                .hasMessageContaining("no flow or event leads to them");
        assertThatThrownBy(() -> simulation(100, Quota.perYear(5).byWeight(Expression.of(0))))
                .hasMessageContaining("weight of 0");
        assertThat(clinic(100)
                        .flow(high.people(Quota.perYear(Expression.by(RISK, 0, 0, 5))))
                        .build()
                        .quotas())
                .containsOnlyKeys("service");
    }

    @Test
    void aQuotaThatCannotMeanWhatItSaysIsRefused() {
        assertThatThrownBy(() -> simulation(100, Quota.perYear(-1))).hasMessageContaining("quota of 'service' is -1");
        assertThatThrownBy(() -> simulation(100, Quota.keepingShare(SERVED, Group.all(), 80)))
                .hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> simulation(100, Quota.keeping(SERVED.and(RISK.is("high")), 5)))
                .hasMessageContaining("where they do not count");
        assertThatThrownBy(() -> simulation(100, Quota.keeping(Group.all(), 5))).hasMessageContaining("count already");
        assertThatThrownBy(() -> simulation(100, Quota.keeping(SERVED, 5).withdrawingTo(RISK.is("low"))))
                .hasMessageContaining("still count");
        assertThatThrownBy(() -> simulation(100, Quota.perYear(5).byPriority(SERVED)))
                .hasMessageContaining("gives priority");
        assertThatThrownBy(() -> clinic(100)
                        .event(Event.at(2005, SERVICE.people(Quota.perYear(5))))
                        .build())
                .hasMessageContaining("at an instant");
    }
}
