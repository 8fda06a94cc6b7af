package io.github.hiv4j.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.internal.bands.Bands;
import io.github.hiv4j.strata.Dimension;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AgeRangesTest {
    private static final Dimension AGE = Dimension.singleYears("age", 14, 18);

    @Test
    void aRangeStandsForTheBandsThatMakeItUp() {
        assertThat(AGE.levels()).containsExactly("14", "15", "16", "17", "18+");
        assertThat(AGE.is("15-16")).isEqualTo(AGE.is("15", "16"));
        assertThat(AGE.is("14", "17+")).isEqualTo(AGE.is("14", "17", "18+"));
        assertThatThrownBy(() -> AGE.is("15-49")).hasMessageContaining("cuts the band '18+'");
        assertThatThrownBy(() -> Dimension.of("risk", "low", "high").is("15-49"))
                .hasMessageContaining("low");
        assertThatThrownBy(() -> Dimension.singleYears("age", 50, 15)).hasMessageContaining("rising");
    }

    @Test
    void valuesMayBeGivenByRangesThatCoverEachLevelOnce() {
        Expression values =
                Expression.by(AGE, Map.of("14", 1.0, "15-16", 2.0, "17+", 3.0)).until(2010);

        assertThat(values.valuesAt(2009, ParameterSet.defaults())).containsExactly(1, 2, 2, 3, 3);
        assertThat(values.valuesAt(2010, ParameterSet.defaults())).containsOnly(0);
        assertThatThrownBy(() -> Expression.by(AGE, Map.of("14-16", 1.0, "16+", 2.0)))
                .hasMessageContaining("Two values");
        assertThatThrownBy(() -> Expression.by(AGE, Map.of("14-15", 1.0, "17+", 2.0)))
                .hasMessageContaining("No value");
    }

    @Test
    void messagesWriteRunsOfYearsAsRanges() {
        assertThat(Bands.shortened("[age=0|1|2|7|49|50+ and sex=f]")).isEqualTo("[age=0-2|7|49+ and sex=f]");
        assertThat(Bands.shortened("age=0|1-4|5-14")).isEqualTo("age=0|1-4|5-14");
    }
}
