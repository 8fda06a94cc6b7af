package io.github.hiv4j.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Gradient;
import io.github.hiv4j.simulation.Objective;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArtTest {
    private static final Dimension STAGE = Dimension.of("stage", "acute", "high", "middle", "low");

    private static NaturalHistory startingIn(String stage) {
        return NaturalHistory.builder(STAGE)
                .meanYears(Expression.by(STAGE, 0.25, 4, 4, 2))
                .infectiousness(Expression.by(STAGE, 26, 1, 1, 3))
                .deathRate(Expression.by(STAGE, 0, 0.01, 0.02, 0.1))
                .initialShares(Expression.indicator(STAGE.is(stage)))
                .build();
    }

    /** Everybody starts in one state of care, and no rate that a test does not set moves them. */
    private static Art.Builder still(NaturalHistory history, Group care) {
        return Art.builder(history)
                .testing(0)
                .startsAt(0)
                .stopsAt(0)
                .returnsAt(0)
                .reboundsAt(0)
                .resuppressesAt(0)
                .recoversAt(0)
                .deathRate(0, 0)
                .initialShares(Expression.indicator(care));
    }

    private static Simulation cohort(Art.Builder builder) {
        Art art = builder.build();
        Model model = Model.builder()
                .compartment(Compartment.INFECTED.initially(1000))
                .naturalHistory(art.naturalHistory())
                .cascade(art)
                .build();
        return Simulation.of(model).from(2000).to(2010);
    }

    private static Simulation epidemic(NaturalHistory history, ModelPart care) {
        Model model = Model.builder()
                .population(Population.builder().size(10_000).build())
                .naturalHistory(history)
                .part(care)
                .transmission(Partnership.builder("casual")
                        .partnersPerYear(1)
                        .kernel(Kernel.binomial(0.001))
                        .build())
                .initialPrevalence(0.1)
                .build();
        return Simulation.of(model).from(2000).to(2010);
    }

    @Test
    void theAcuteStageEndsOnArtAndNoOtherDoes() {
        Results results = cohort(still(startingIn("acute"), Art.SUPPRESSED))
                .groups("acute", "high")
                .run();
        assertThat(results.value("plhiv", "acute", 2001)).isCloseTo(1000 * Math.exp(-4), within(1e-3));
        assertThat(results.value("plhiv", "high", 2010)).isCloseTo(1000, within(1e-3));
    }

    @Test
    void anInterruptionReleasesNobodyAsAcuteWhereSuppressedDoes() {
        NaturalHistory history = startingIn("acute");
        Cascade frozen = Cascade.builder(Art.CARE)
                .step("art_interruption", Art.SUPPRESSED, Art.INTERRUPTED, 0)
                .suppressed(Art.SUPPRESSED)
                .initialShares(Expression.indicator(Art.SUPPRESSED))
                .build();
        Scenario stop = Scenario.named("stop").from(2009).set("art_interruption", 1e3);
        double old = epidemic(history, frozen).times(2009.01).run(stop).value("incidence", 2009.01);
        double ready = epidemic(history, still(history, Art.SUPPRESSED).build())
                .times(2009.01)
                .run(stop)
                .value("incidence", 2009.01);
        assertThat(ready).isCloseTo(0.001 * 0.1, withinPercentage(0.1));
        assertThat(old / ready).isCloseTo(1 + 25 * Math.exp(-4 * 0.009), withinPercentage(0.5));
    }

    @Test
    void onlyTheUnsuppressedTransmitOnArt() {
        NaturalHistory history = startingIn("high");
        Art art = still(history, Art.NEW_ON_ART)
                .initialShares(Expression.by(Art.CARE, 0.1, 0.1, 0.1, 0.2, 0.2, 0.3))
                .build();
        assertThat(epidemic(history, art).run().value("incidence", 2000))
                .isCloseTo(0.001 * 0.1 * (0.3 + 0.4 * 0.25), within(1e-12));
    }

    private static double alive(double early, double later, double years) {
        double leaving = 2 + early;
        return 1000
                * (Math.exp(-leaving * years)
                        + 2 / (leaving - later) * (Math.exp(-later * years) - Math.exp(-leaving * years)));
    }

    @Test
    void deathsFollowTheStageAndTheTimeOnArt() {
        Expression early = Expression.by(STAGE, 0, 0.03, 0.05, 0.3);
        Expression later = Expression.by(STAGE, 0, 0.003, 0.01, 0.02);
        Simulation low = cohort(still(startingIn("low"), Art.NEW_ON_ART).deathRate(early, later));
        Simulation high = cohort(still(startingIn("high"), Art.NEW_ON_ART).deathRate(early, later));

        assertThat(low.run().value("cum_hiv_deaths", 2010)).isCloseTo(1000 - alive(0.3, 0.02, 10), within(1e-3));
        assertThat(high.run().value("aids_deaths", 2000)).isCloseTo(1000 - alive(0.03, 0.003, 1), within(1e-3));
        assertThat(low.run(Scenario.named("better").from(2000).cut("art_mortality", 0.5))
                        .value("people_on_art", 2010))
                .isCloseTo(alive(0.15, 0.01, 10), within(1e-3));
        assertThat(low.stochastic().replicates(100).run().values("plhiv", 2010).mean())
                .isCloseTo(alive(0.3, 0.02, 10), within(6.0));
    }

    @Test
    void theSuppressedRecoverStageByStageButNotIntoTheAcute() {
        Results results = cohort(still(startingIn("low"), Art.SUPPRESSED).recoversAt(0.5))
                .groups("acute", "high", "middle")
                .run();
        assertThat(results.value("plhiv", "middle", 2004)).isCloseTo(2000 * Math.exp(-2), within(1e-3));
        assertThat(results.value("plhiv", "high", 2004)).isCloseTo(1000 - 3000 * Math.exp(-2), within(1e-3));
        assertThat(results.value("plhiv", "acute", 2010)).isZero();
    }

    @Test
    void interruptionAndReturnSettleAtTheirBalance() {
        NaturalHistory harmless = NaturalHistory.builder(Dimension.of("stage", "chronic"))
                .meanYears(Expression.of(1e12))
                .build();
        Results results = cohort(still(harmless, Art.UNDIAGNOSED)
                        .testing(3)
                        .startsAt(3)
                        .stopsAt(0.5)
                        .returnsAt(2)
                        .reboundsAt(0.5)
                        .resuppressesAt(1))
                .run();
        assertThat(results.value("first_95", 2001)).isCloseTo(1 - Math.exp(-3), within(1e-6));
        assertThat(results.value("second_95", 2010)).isCloseTo(2 / 2.5, within(1e-6));
        // A fifth of those on ART are new, and of the rest 1.5 in 2 are suppressed.
        assertThat(results.value("third_95", 2010)).isCloseTo(0.8 * 0.75, within(1e-6));
        assertThat(results.value("suppressed", 2010)).isCloseTo(0.48, within(1e-6));
        assertThat(results.warnings()).isEmpty();
    }

    @Test
    void aFlowOfOnesOwnStartsPeople() {
        Flow drive = Flow.named("drive").from(Art.OFF_ART).to(Art.NEW_ON_ART).rate(2);
        Simulation simulation = cohort(still(startingIn("high"), Art.DIAGNOSED).startsBy(drive));
        assertThat(simulation.model().flows()).contains("drive").doesNotContain("art_start");
        assertThat(simulation
                        .snapshot(2000, ParameterSet.defaults(), Scenario.base())
                        .change(Art.ON_ART))
                .isCloseTo(2000, within(1e-9));
    }

    @Test
    void everyDefaultIsSourcedOrAssumedAndHasAGradient() {
        NaturalHistory history = NaturalHistory.byCd4();
        Art art = Art.builder(history)
                .testing(0.3)
                .startsAt(Series.linear().at(2004, 0).at(2016, 1.5))
                .stopsAt(0.08)
                .build();
        Simulation simulation = epidemic(history, art);
        List<String> names =
                simulation.parameters().stream().map(Parameter::name).toList();
        Gradient gradient = simulation.gradient(
                Objective.of(new Measure("aids_deaths", "all", 2009)), ParameterSet.defaults(), Scenario.base(), names);

        assertThat(names).hasSize(8).doesNotContain("art_interruption_rate");
        for (Parameter parameter : simulation.parameters()) {
            assertThat(parameter.isAssumed() || !parameter.source().isEmpty()).isTrue();
            double step = parameter.value() / 100;
            Values deaths = simulation
                    .over(List.of(
                            ParameterSet.defaults().with(parameter.name(), parameter.value() - step),
                            ParameterSet.defaults().with(parameter.name(), parameter.value() + step)))
                    .run()
                    .values("aids_deaths", 2009);
            assertThat(gradient.slope(parameter.name()))
                    .as(parameter.name())
                    .isCloseTo((deaths.get(1) - deaths.get(0)) / (2 * step), withinPercentage(1));
        }
    }

    @Test
    void withTheDefaultsFasterStartsLowerDeathsFromTheFirstYear() {
        NaturalHistory history = NaturalHistory.byCd4();
        Simulation simulation =
                epidemic(history, Art.builder(history).testing(1).startsAt(0.3).build());
        Results base = simulation.run();
        Results faster = simulation.run(Scenario.named("faster").from(2005).multiply("art_start", 2));
        for (int year = 2005; year < 2010; year++) {
            assertThat(faster.value("aids_deaths", year)).isLessThan(base.value("aids_deaths", year));
        }
    }

    @Test
    void whatIsMissingOrUnclearIsRefused() {
        NaturalHistory history = startingIn("high");
        assertThatThrownBy(() -> Art.builder(history).startsAt(1).build()).hasMessageContaining("testing(...)");
        assertThatThrownBy(() -> Art.builder(history).testing(1).build()).hasMessageContaining("startsAt(...)");
        assertThatThrownBy(() -> Art.builder(history).testing(1).startsAt(1).build())
                .hasMessageContaining("deathRate(early, later)");
        assertThatThrownBy(() -> cohort(still(history, Art.SUPPRESSED).deathRate(-1, 0)))
                .hasMessageContaining("death rate on ART");
        assertThatThrownBy(() -> Model.builder()
                        .cascade(still(history, Art.SUPPRESSED).build())
                        .build())
                .hasMessageContaining("naturalHistory(...)");
        assertThatThrownBy(() -> epidemic(
                        NaturalHistory.byCd4(), still(history, Art.SUPPRESSED).build()))
                .hasMessageContaining("Give both the same one");
    }

    @Test
    void anAcuteStageByAnotherNameMustBeDeclared() {
        Dimension stage = Dimension.of("stage", "primary", "latent");
        NaturalHistory.Builder history = NaturalHistory.builder(stage)
                .meanYears(Expression.by(stage, 0.25, 10))
                .infectiousness(Expression.by(stage, 26, 1));
        assertThatThrownBy(() -> still(history.build(), Art.SUPPRESSED).build())
                .hasMessageContaining("acuteStages(...)");
        assertThatThrownBy(() -> history.acuteStages(2)).hasMessageContaining("from 0 to 1");
        assertThat(cohort(still(history.acuteStages(1).build(), Art.SUPPRESSED))
                        .groups("latent")
                        .run()
                        .value("plhiv", "latent", 2010))
                .isCloseTo(1000, within(1e-3));
    }
}
