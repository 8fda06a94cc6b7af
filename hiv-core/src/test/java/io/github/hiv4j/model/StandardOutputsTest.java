package io.github.hiv4j.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.population.Travel;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import org.junit.jupiter.api.Test;

class StandardOutputsTest {
    private static final Dimension SEX = Dimension.of("sex", "female", "male");
    private static final Dimension CARE = Dimension.of("care", "unaware", "aware", "treated", "controlled");

    private static ModelBuilder people() {
        return Model.builder()
                .population(Population.builder()
                        .size(10_000)
                        .stratify(SEX, 0.6, 0.4)
                        .build())
                .naturalHistory(NaturalHistory.builder(Dimension.of("stage", "chronic"))
                        .meanYears(Expression.of(10))
                        .build())
                .cascade(Cascade.builder(CARE)
                        .initialShares(Expression.by(CARE, 0.2, 0.2, 0.15, 0.45))
                        .build())
                .initialPrevalence(0.1);
    }

    private static Simulation simulate(ModelBuilder model) {
        return Simulation.of(model.build()).from(2000).to(2002).groups("all", "male");
    }

    @Test
    void aCascadeOfOnesOwnNamesItsStates() {
        ModelBuilder builder = people().flow(Flow.named("toxicity")
                .from(CARE.is("treated", "controlled"))
                .rate(0.1));
        builder.standardOutputs(CARE.is("aware"), CARE.is("treated"), CARE.is("controlled"), "toxicity");
        Results results = simulate(builder).run();

        assertThat(results.value("plhiv", "male", 2000)).isCloseTo(400, within(1e-9));
        assertThat(results.value("people_on_art", "male", 2000)).isCloseTo(240, within(1e-9));
        assertThat(results.value("first_95", 2000)).isCloseTo(0.8, within(1e-9));
        assertThat(results.value("second_95", 2000)).isCloseTo(0.75, within(1e-9));
        assertThat(results.value("third_95", "male", 2000)).isCloseTo(0.75, within(1e-9));
        assertThat(results.value("aids_deaths", "male", 2000))
                .isCloseTo(400 - 160 * Math.exp(-0.1) - 240 * Math.exp(-0.2), within(1e-4));
    }

    @Test
    void infectionsByAnyRouteAreNewButArrivalsAreNot() {
        Travel travel = Travel.none().infectionAbroad(0.05).infectedArrivals(Expression.by(SEX, 7, 7));
        Results results = simulate(people().part(travel).standardOutputs()).run();
        assertThat(results.value("new_infections", "male", 2001))
                .isCloseTo(3600 * (Math.exp(-0.05) - Math.exp(-0.1)), within(1e-4));
    }

    @Test
    void theyComeOnlyWhenAskedForAndLeaveTheFingerprint() {
        Simulation without = simulate(people());
        Simulation with = simulate(people().standardOutputs());
        assertThat(without.model().outputs()).extracting(Output::name).doesNotContain("plhiv", "aids_deaths");
        assertThat(with.model().outputs())
                .extracting(Output::name)
                .contains("plhiv", "aids_deaths")
                .doesNotContain("first_95");
        assertThat(with.fingerprint()).isEqualTo(without.fingerprint());
    }

    @Test
    void anUnknownFlowOfDeathsIsRefused() {
        Group treated = CARE.is("treated");
        assertThatThrownBy(() -> people().standardOutputs(treated, treated, treated, "art_deaths")
                        .build())
                .hasMessageContaining("art_deaths");
    }
}
