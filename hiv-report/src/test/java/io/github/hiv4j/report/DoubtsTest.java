package io.github.hiv4j.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Warnings reach the reader, and rounding does not. */
class DoubtsTest {
    private static final String MISREAD = "f/15-24+25-49";
    private static final Simulation PEOPLE = Simulation.of(Model.builder()
                    .population(Population.builder()
                            .size(1000)
                            .stratify(Dimension.of("sex", "f", "m"), 0.5, 0.5)
                            .stratify(Dimension.of("age", "15-24", "25-49"), 0.5, 0.5)
                            .build())
                    .build())
            .from(2000)
            .to(2002);

    @Test
    void aPageShowsTheWarningsOfItsResultsOnce() {
        Results results = PEOPLE.groups(MISREAD).run();
        Report page = Report.of("People", PEOPLE, results);
        assertThat(page.warnings()).hasSize(1).isEqualTo(results.warnings());
        assertThat(page.toHtml()).containsOnlyOnce("binds tighter");
        assertThat(Report.of("People", PEOPLE, PEOPLE.groups("f/15-49").run()).warnings())
                .isEmpty();
    }

    @Test
    void aChartCarriesTheWarningsOfWhatItDraws() {
        Results results = PEOPLE.groups(MISREAD).run();
        Chart difference = SeriesChart.overTime("Difference", Axis.of("People"))
                .band(
                        "none",
                        List.of(2001.0, 2002.0),
                        year -> results.against(results).in(MISREAD).difference("population", year))
                .build();
        Chart bars = Charts.cascade(results, 2001, List.of("population"), List.of(MISREAD));
        for (Chart chart : List.of(difference, bars)) {
            assertThat(chart.toSvg()).contains("Warning:", "tighter");
            assertThat(Report.builder("Page")
                            .charts(chart.caption("More."))
                            .build()
                            .toHtml())
                    .containsOnlyOnce("binds tighter");
        }
    }

    @Test
    void theWarningsOfAnAnalysisStayText() {
        Chart tornado = Charts.tornado("Effects", Axis.of("PRCC"), Map.of("a", Interval.of(0.5, 0.4, 0.6)))
                .withWarnings(List.of("<b> failed"));
        Report page = Report.builder("Page")
                .warnings(List.of("<b> failed", "Another"))
                .charts(tornado)
                .build();
        assertThat(page.warnings()).containsExactly("<b> failed", "Another");
        assertThat(page.toHtml()).containsOnlyOnce("&lt;b&gt; failed");
    }

    private static String stacked(double first) {
        return Charts.stackedShares("Shares", "Share", List.of(2000.0, 2001.0), Map.of("a", new double[] {first, 100}))
                .toSvg();
    }

    @Test
    void whatRoundingLeavesOfAPartIsDrawnAsNothing() {
        assertThat(stacked(-1e-13))
                .isEqualTo(stacked(0))
                .isEqualTo(stacked(1e-13))
                .isNotEqualTo(stacked(1e-3));
        assertThatThrownBy(() -> stacked(-0.01)).isInstanceOf(BadInputException.class);
    }

    private static String line(double last) {
        return SeriesChart.overTime("People", Axis.of("People").fromZero())
                .line("a", new double[] {2000, 2001}, new double[] {100, last})
                .build()
                .toSvg();
    }

    @Test
    void aCountJustBelowZeroLeavesTheAxisAtZero() {
        assertThat(line(-1e-13)).isEqualTo(line(0));
    }
}
