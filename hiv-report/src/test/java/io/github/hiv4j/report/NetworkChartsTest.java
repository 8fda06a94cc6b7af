package io.github.hiv4j.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.result.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

class NetworkChartsTest {
    @Test
    void eachLayerHasAChartOfWhatCouldBeWorkedOut() {
        Table table = Table.builder("layer", "statistic", "target", "difference_pct", "standard_error")
                .row("main", "edges", 100, 2, 1)
                .row("main", "forbidden", 0, null, 0)
                .row("casual", "concurrent", 50, -1, null)
                .build();

        List<Chart> charts = NetworkCharts.againstTargets(table);

        assertThat(charts).hasSize(2);
        assertThat(charts.get(0).toSvg()).contains("edges").doesNotContain("forbidden", "concurrent");
    }

    @Test
    void aTraceNamesTheStatisticsThatThereAre() {
        Table traces = Table.builder("layer", "statistic", "run", "time", "value", "target")
                .row("main", "edges", 0, 1, 99, 100)
                .row("main", "edges", 0, 2, 103, 100)
                .build();

        assertThat(NetworkCharts.trace(traces, "main", "edges").toSvg()).contains("Target");
        assertThatThrownBy(() -> NetworkCharts.trace(traces, "main", "edge")).hasMessageContaining("edges");
    }
}
