package io.github.hiv4j.study.denmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.Values;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EliminationTest {
    private static Run run(int number, DoubleUnaryOperator incidence) {
        return Run.succeeded(
                number,
                ParameterSet.defaults(),
                IntStream.rangeClosed(2007, 2030)
                        .asDoubleStream()
                        .map(incidence)
                        .toArray());
    }

    @Test
    void eliminationIsTheFirstYearFromWhichIncidenceStaysBelowOne() {
        List<Measure> measures = IntStream.rangeClosed(2007, 2030)
                .mapToObj(year -> Measure.of("incidence_per_1000", year))
                .toList();
        Values years = Elimination.years(Results.of(
                "any",
                measures,
                List.of(
                        run(0, year -> 0.5),
                        run(1, year -> year < 2019 ? 1 : 0.9),
                        run(2, year -> year == 2025 ? 1.1 : 0.9),
                        run(3, year -> year == 2030 ? 1 : 0.9),
                        Run.failed(4, ParameterSet.defaults(), new Failure("any", "It failed.")))));
        assertThat(years.valid()).containsExactly(2007, 2019, 2026, 2031);
        assertThat(years.failed()).isOne();
    }
}
