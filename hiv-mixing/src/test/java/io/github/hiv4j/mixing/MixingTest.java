package io.github.hiv4j.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.LabelledMatrix;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MixingTest {
    private static final Kernel KERNEL = Kernel.perPartnership(Expression.of(0.1));

    private static Simulation simulation(Population people, Expression partners, Mixing mixing, Expression prevalence) {
        Model model = Model.builder()
                .population(people)
                .transmission(Partnership.builder("sex")
                        .partnersPerYear(partners)
                        .mixing(mixing)
                        .kernel(KERNEL)
                        .build())
                .initialPrevalence(prevalence)
                .build();
        return Simulation.of(model).from(0).to(10);
    }

    private static void same(Results first, Results second) {
        assertThat(first.failures()).isEmpty();
        for (Measure measure : first.measures()) {
            double expected = first.values(measure).get(0);
            assertThat(second.values(measure).get(0))
                    .as("%s", measure)
                    .isCloseTo(expected, within(1e-6 * expected + 1e-12));
        }
    }

    static Stream<Function<Dimension, Mixing>> mixings() {
        return Stream.of(
                Mixing::proportionate,
                risk -> Mixing.assortative(risk, 0.4),
                risk -> Mixing.assortative(risk, 0.4).balancedBy(Balancing.arithmeticMean()),
                risk -> Mixing.assortative(risk, 0.4).balancedBy(Balancing.geometricMean()),
                risk -> Mixing.assortative(risk, 0.4).balancedBy(Balancing.harmonicMean()),
                risk -> Mixing.assortative(risk, 0.4).balancedBy(Balancing.cutLargerSide()));
    }

    @ParameterizedTest
    @MethodSource("mixings")
    void anEmptyGroupChangesNothing(Function<Dimension, Mixing> mixing) {
        Dimension two = Dimension.of("risk", "low", "high");
        Dimension three = Dimension.of("risk", "low", "high", "empty");
        Simulation without = simulation(
                Population.builder().size(Expression.by(two, 900, 100)).build(),
                Expression.by(two, 1, 9),
                mixing.apply(two),
                Expression.of(0.1));
        Simulation with = simulation(
                Population.builder().size(1000).stratify(three, 0.9, 0.1, 0).build(),
                Expression.by(three, 1, 9, 50),
                mixing.apply(three),
                Expression.of(0.1));
        same(
                without.groups("all", "low", "high").run(),
                with.groups("all", "low", "high", "empty").run());
        assertThat(with.snapshot(5, ParameterSet.defaults(), Scenario.base())
                        .quantity("force_of_infection", three.is("empty")))
                .isFinite();
    }

    @Test
    void theForceOfInfectionUsesOnesOwnBalancedPartners() {
        Dimension side = Dimension.of("side", "a", "b");
        Snapshot start = simulation(
                        Population.builder()
                                .size(Expression.by(side, 1000, 100))
                                .build(),
                        Expression.by(side, 1, 4),
                        Mixing.opposite(side).balancedBy(Balancing.arithmeticMean()),
                        Expression.by(side, 0, 0.1))
                .snapshot(0, ParameterSet.defaults(), Scenario.base());
        assertThat(start.quantity(
                        "sex.partners", side.is("a").and(side.partner().is("b"))))
                .isCloseTo(0.7, within(1e-12));
        assertThat(start.quantity(
                        "sex.partners", side.is("b").and(side.partner().is("a"))))
                .isCloseTo(7, within(1e-12));
        assertThat(start.quantity("force_of_infection", side.is("a"))).isCloseTo(0.007, within(1e-12));
        assertThat(start.quantity("force_of_infection", side.is("b"))).isZero();
    }

    /** A full matrix of 8,000 places is past the limit on an array's cells, so this builds only if none is made. */
    @Test
    void assortativeMixingNeedsNoMatrixOfPlaces() {
        int places = 8000;
        Dimension place = Dimension.of(
                "place", IntStream.range(0, places).mapToObj(i -> "p" + i).toList());
        Group first = place.is("p0");
        Snapshot start = simulation(
                        Population.builder()
                                .size(Expression.of(100).over(List.of(place)))
                                .build(),
                        Expression.of(2).except(first, 6),
                        Mixing.assortative(place, 0.75),
                        Expression.of(0.1).except(first, 0.5))
                .snapshot(0, ParameterSet.defaults(), Scenario.base());
        double everywhere = (6 * 0.5 + 2 * 0.1 * (places - 1)) / (6 + 2 * (places - 1));
        assertThat(start.quantity("force_of_infection", first))
                .isCloseTo(6 * 0.1 * (0.75 * 0.5 + 0.25 * everywhere), within(1e-12));
        assertThat(start.quantity("force_of_infection", place.is("p1")))
                .isCloseTo(2 * 0.1 * (0.75 * 0.1 + 0.25 * everywhere), within(1e-12));
    }

    @Test
    void anInterruptStopsABuild() {
        Dimension risk = Dimension.of("risk", "low", "high");
        Population people =
                Population.builder().size(Expression.by(risk, 900, 100)).build();
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(
                            () -> simulation(people, Expression.of(1), Mixing.proportionate(risk), Expression.of(0.1)))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void labelsAndNotPositionsDecide() {
        Dimension age = Dimension.of("age", "5-9", "10-14", "15-19");
        Dimension asText = Dimension.of("age", "10-14", "15-19", "5-9");
        Dimension risk = Dimension.of("risk", "low", "high");
        LabelledMatrix inOrder =
                LabelledMatrix.of(age.levels(), new double[][] {{0.7, 0.2, 0.1}, {0.1, 0.6, 0.3}, {0, 0.2, 0.8}});
        LabelledMatrix sorted =
                LabelledMatrix.of(asText.levels(), new double[][] {{0.6, 0.3, 0.1}, {0.2, 0.8, 0}, {0.2, 0.1, 0.7}});
        Expression partners = Expression.by(risk, 1, 8);
        Simulation first = simulation(
                Population.builder()
                        .size(1000)
                        .stratify(age, 0.5, 0.3, 0.2)
                        .stratify(risk, 0.9, 0.1)
                        .entryRate(0.05)
                        .ageing(age, Expression.of(0.2))
                        .build(),
                partners,
                Mixing.given(inOrder, age).times(Mixing.proportionate(risk)),
                Expression.by(age, 0, 0.01, 0.1));
        Simulation second = simulation(
                Population.builder()
                        .size(1000)
                        .stratify(risk, 0.9, 0.1)
                        .stratify(age, Expression.by(asText, 0.3, 0.2, 0.5))
                        .entryRate(0.05)
                        .ageing(age, Expression.of(0.2))
                        .build(),
                partners,
                Mixing.proportionate(risk).times(Mixing.given(sorted, age)),
                Expression.by(asText, 0.01, 0.1, 0));
        String[] groups = {"all", "5-9", "10-14", "15-19/high"};
        same(first.groups(groups).run(), second.groups(groups).run());
        assertThat(second.snapshot(0, ParameterSet.defaults(), Scenario.base()).change(age.is("10-14")))
                .isCloseTo(0.2 * (500 - 300), within(1e-9));
    }

    @Test
    void aWrongMatrixIsRefused() {
        Dimension risk = Dimension.of("risk", "low", "high");
        assertThatThrownBy(() ->
                        Mixing.given(LabelledMatrix.of(List.of("low", "hihg"), new double[][] {{1, 0}, {0, 1}}), risk))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("hihg", "high");
        Mixing loose = Mixing.given(LabelledMatrix.of(risk.levels(), new double[][] {{0.5, 0.2}, {0, 1}}), risk);
        assertThatThrownBy(() -> simulation(
                        Population.builder().size(10).stratify(risk, 0.5, 0.5).build(),
                        Expression.of(1),
                        loose,
                        Expression.of(0.1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("0.7", "low");
    }
}
