package io.github.hiv4j.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupNamesTest {
    private static final Dimension AGE = Dimension.of("age", "15-24", "25-49", "50+");
    private static final Dimension RISK = Dimension.of("risk", "low", "high", "n/a");
    private static final Model MODEL = Model.builder()
            .population(Population.builder()
                    .size(1000)
                    .stratify(AGE, 0.2, 0.5, 0.3)
                    .stratify(RISK, 0.6, 0.3, 0.1)
                    .build())
            .group("young", AGE.is("15-24"))
            .build();

    @ParameterizedTest
    @CsvSource({
        "50+,300",
        "n/a,100",
        "15-24+50+,500",
        "50++15-24,500",
        "high/50+,90",
        "50+/n/a,30",
        "age=50+/risk=low,180",
        "high/15-24+low/50+,240",
        "young+high,440",
        "all/high,300"
    })
    void aSlashMeansBothAndAPlusEither(String name, double people) {
        assertThat(Simulation.of(MODEL).from(0).to(1).groups(name).run().value("population", name, 0))
                .isCloseTo(people, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"high+50+,high/50+", "low/high,low+high", "high/olld,olld", "high+,group", "/,group"})
    void aNameThatMayMisleadIsRefused(String name, String message) {
        assertThatThrownBy(() -> MODEL.group(name))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
