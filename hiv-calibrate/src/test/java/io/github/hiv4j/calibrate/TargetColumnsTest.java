package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetColumnsTest {
    private static Table table(String header, String... rows) {
        Table.Builder table = Table.builder(header.split(",", -1));
        for (String row : rows) {
            table.row(Stream.of(row.split(",", -1))
                    .map(cell -> cell.matches("[\\d.]+") ? (Object) Double.valueOf(cell) : cell)
                    .toArray());
        }
        return table.build();
    }

    @Test
    void usualHeadingsAreUsedAndTheRestAreNoted() {
        List<String> notes = new ArrayList<>();
        List<Target> targets = Targets.fromTable(
                table(
                        "Indicator,Subgroup,Period,Estimate,SE,n,Country,sex",
                        "prevalence,fsw,2010,0.3,0.01,80,Arland,female"),
                notes::add);
        assertThat(targets)
                .containsExactly(Target.normal("prevalence", 2010, 0.3, 0.01).group("fsw"));
        assertThat(notes).singleElement().asString().contains("'n', 'Country', 'sex'");
    }

    @Test
    void anEstimateIsNotDroppedToLeaveARange() {
        assertThatThrownBy(() -> Targets.fromTable(table("output,time,median,lower,upper", "prevalence,2010,3,2,4")))
                .hasMessageContaining("Call it 'value'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            risk,sd               | high,0.01      | high,0.01      | Call it 'group'
            who,sd                | women,0.01     | men,0.01       | Call it 'group'
            district,sd           | North,0.01     | South,0.01     | Call it 'group'
            group,Age group,sd    | men,15-24,0.01 | men,25-49,0.01 | Call it 'group'
            type,sd               | normal,0.01    | normal,0.01    | Call it 'kind'
            sd,wieght             | 0.01,2         | 0.01,1         | Did you mean 'weight'
            kind,lower,upper 90%  | range,0.2,0.4  | range,0.2,0.4  | one 'upper'
            """)
    void aColumnThatLooksMeantForTheFitIsRefused(String header, String first, String second, String advice) {
        Table table =
                table("output,time,value," + header, "prevalence,2010,0.3," + first, "prevalence,2010,0.3," + second);
        assertThatThrownBy(() -> Targets.fromTable(table)).hasMessageContaining(advice);
    }
}
