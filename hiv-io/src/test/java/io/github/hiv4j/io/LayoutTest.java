package io.github.hiv4j.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayoutTest {
    @Test
    void aGivenDelimiterAndHeaderRowOverrideTheGuess(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("odd.csv"), "a,b~c,d\nplace~n\nx,y~3\n");
        Table table = DataFile.of(file).delimiter('~').headerRow(2).table();
        assertThat(table.columns()).containsExactly("place", "n");
        assertThat(table.rows())
                .singleElement()
                .satisfies(row ->
                        assertThat(List.of(row.text("place"), row.number("n"))).containsExactly("x,y", 3.0));
    }

    @Test
    void anIndicatorsTableKeepsABoundAsText(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("estimates.csv"), "place,year,value,lower,upper\nx,2010,300,<100,500\n");
        Table.Row row = DataFile.of(file).indicator().toTable().rows().get(0);
        assertThat(List.of(row.text("place"), row.number("year"), row.number("value"), row.text("lower")))
                .containsExactly("x", 2010.0, 300.0, "<100");
    }
}
