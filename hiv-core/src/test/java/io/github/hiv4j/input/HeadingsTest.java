package io.github.hiv4j.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prior         | Priors; Prior distribution
            lower         | Min; lower 95%; 95% CI (lower); LOW ESTIMATE; CILow; conf.low; 2.5%; q2.5; prior_min; R-2SE; Lower CrI
            upper         | upper95; 97.5th percentile; UCI; Upper bound; R+2SE
            interval      | 95% CI; Range; min-max; Uncertainty interval
            percentile    | Lower 90%; q5; q95; 95%; 80% CI; 25th percentile
            sd            | Std. error; SE; standard deviation
            time          | Year; TimeDim; Ann\u00e9e
            age           | AgeGrp; Age group
            valid_min     | Valid min
            high_risk     | High risk
            2.5           | 2.5
            15_24         | 15-24
            """)
    void usualHeadingsHaveOneMeaning(String meaning, String headings) {
        assertThat(headings.split("; ", -1))
                .allSatisfy(heading -> assertThat(Headings.meaning(heading)).isEqualTo(meaning));
    }

    @ParameterizedTest
    @CsvSource({
        "pirors, prior",
        "lowr 95% CI, lower",
        "min risk, lower",
        "wieght, weight",
        "power, ''",
        "county, ''",
        "height, ''",
        "note on lower, ''",
        "timer, ''"
    })
    void slipsAreNearButOtherWordsAreNot(String heading, String near) {
        assertThat(Headings.nearMatch(heading, List.of("prior", "lower", "weight", "count", "time"))
                        .orElse(""))
                .isEqualTo(near);
    }
}
