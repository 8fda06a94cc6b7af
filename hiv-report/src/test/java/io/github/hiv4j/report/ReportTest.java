package io.github.hiv4j.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.result.Table;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportTest {
    @Test
    void showsAllTextAsTypedAndFetchesNothing() {
        String typed = Gallery.LABEL;
        String html = Report.builder(typed)
                .subtitle(typed)
                .section(typed)
                .section(typed)
                .text(typed)
                .note(typed)
                .warning(typed)
                .table(typed, Table.builder(typed).row(typed).build())
                .charts(Gallery.charts().get(10).caption(typed))
                .build()
                .toHtml();

        assertThat(html)
                .doesNotContain("<b>", "<script", "src=", "url(", "href=\"http")
                .contains("&lt;b&gt;&amp;");
    }

    @Test
    void roundsNumbersButKeepsYearsAndCounts() {
        Table table = Table.builder("value")
                .row(0.123456)
                .row(2018.25)
                .row(1234567.8)
                .row(1.23456e-9)
                .row(0)
                .build();

        assertThat(Report.builder("Numbers").table("Values", table).build().toHtml())
                .contains(">0.1235<", ">2018.25<", ">1,234,568<", ">1.235E-9<", ">0<");
    }

    @Test
    void saysWhenATableIsCutShort() {
        Table.Builder table = Table.builder("row");
        IntStream.range(0, 2500).forEach(table::row);

        assertThat(Report.builder("Long").table("Rows", table.build()).build().toHtml())
                .contains("the first 2000 of 2500 rows", ">1999<")
                .doesNotContain(">2000<");
    }
}
