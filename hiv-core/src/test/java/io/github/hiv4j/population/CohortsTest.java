package io.github.hiv4j.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class CohortsTest {
    private static final Dimension AGE = Dimension.of(
            "age",
            IntStream.rangeClosed(0, 20)
                    .mapToObj(age -> age < 20 ? "" + age : "20+")
                    .toList());

    private static Expression byAge(IntToDoubleFunction value) {
        return Expression.by(
                AGE, IntStream.range(0, AGE.size()).mapToDouble(value).toArray());
    }

    @Test
    void nobodyBornIn2000Is15In2010() {
        Expression people = byAge(years -> years == 20 ? 100 : 0);
        Dimension age = AGE;
        Population population = Population.builder()
                .size(people)
                .ageingByCohort(age)
                .entrants(Series.steps(1000).at(2001, 0))
                .build();

        Simulation simulation = Simulation.of(
                        Model.builder().population(population).build())
                .from(2000)
                .to(2022)
                .groups("0", "9", "10-19", "15+");
        Results results = simulation.run();
        assertThat(results.value("population", "0", 2001)).isCloseTo(1000, within(1e-9));
        assertThat(results.value("population", "9", 2010)).isCloseTo(1000, within(1e-9));
        assertThat(results.value("population", "10-19", 2010)).isCloseTo(0, within(1e-9));
        assertThat(results.value("population", "15+", 2015)).isEqualTo(100);
        assertThat(results.value("population", "15+", 2022)).isCloseTo(1100, within(1e-9));
        Results drawn = simulation.stochastic().replicates(3).run();
        assertThat(drawn.values("population", "9", 2010).valid())
                .containsExactly(drawn.values("population", "0", 2001).valid());
    }

    @Test
    void cohortsMatchALeslieMatrix() {
        IntToDoubleFunction hazard = age -> 0.01 + 0.002 * age;
        IntToDoubleFunction fertility = age -> age >= 12 && age < 19 ? 0.3 : 0;
        Expression born = byAge(fertility).times(People.all(AGE).atYearStart()).sum(AGE);
        Population population = Population.builder()
                .size(byAge(age -> 1000 - 30 * age))
                .ageingByCohort(AGE)
                .exitRate(byAge(hazard))
                .entrants(born)
                .build();
        Results results = Simulation.of(Model.builder().population(population).build())
                .from(2000)
                .to(2040)
                .groups(AGE.levels().toArray(String[]::new))
                .outputs("population")
                .run();

        int n = AGE.size();
        DMatrixRMaj leslie = new DMatrixRMaj(n, n);
        DMatrixRMaj people = new DMatrixRMaj(n, 1);
        for (int age = 0; age < n; age++) {
            int next = Math.min(age + 1, n - 1);
            leslie.set(next, age, Math.exp(-hazard.applyAsDouble(next)));
            // Births are spread over the year, and so is their time at risk.
            leslie.set(0, age, fertility.applyAsDouble(age) * -Math.expm1(-0.01) / 0.01);
            people.set(age, 1000 - 30 * age);
        }
        for (int year = 0; year < 40; year++) {
            people = CommonOps_DDRM.mult(leslie, people, null);
        }
        for (int age = 0; age < n; age++) {
            assertThat(results.value("population", AGE.levels().get(age), 2040))
                    .isCloseTo(people.get(age), within(1e-6 * people.get(age)));
        }
    }

    @Test
    void aCohortLeavesFromAClosedLastAgeAndCanBeReplaced() {
        Dimension age = Dimension.of("age", "15", "16", "17");
        Population population = Population.builder()
                .size(Expression.by(age, 10, 20, 40))
                .ageingByCohort(age)
                .replaceExits()
                .build();
        Results results = Simulation.of(Model.builder().population(population).build())
                .from(2000)
                .to(2002)
                .groups("all", "15")
                .run();
        assertThat(results.value("population", 2002)).isCloseTo(70, within(1e-9));
        assertThat(results.value("population", "15", 2002)).isCloseTo(20, within(1e-9));
    }

    @Test
    void bandsThatAreNotSingleYearsAreRefused() {
        for (String levels : List.of("0,1-4,5+", "0-4,5-9", "15,17", "1,0", "young,old")) {
            Dimension age = Dimension.of("age", levels.split(",", -1));
            assertThatThrownBy(() -> Population.builder()
                            .size(Expression.of(1).over(List.of(age)))
                            .ageingByCohort(age)
                            .build())
                    .hasMessageContaining("needs 'age' in single years");
        }
    }
}
