package io.github.hiv4j.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.Dimension;
import java.util.Random;

/** People and shorthands that the network tests share. */
final class Samples {
    static final Dimension SEX = Dimension.of("sex", "female", "male");
    static final Dimension PLACE = Dimension.of("place", "city", "town", "village");
    static final Attribute.Real SCORE = Attribute.real("score");

    private Samples() {}

    static Census people(int count) {
        return Census.of(count).with(SEX, 0.5, 0.5).with(PLACE, 0.5, 0.3, 0.2);
    }

    static Census scored(int count) {
        return people(count).with(SCORE, new Random(7).doubles(count, 15, 65).toArray());
    }

    static NetworkFit fit(Layer.Builder layer, Census people) {
        return Network.of(layer.build()).fit(people);
    }

    static Table.Row row(Table table, String statistic) {
        return table.filter(row -> row.text("statistic").equals(statistic))
                .rows()
                .get(0);
    }

    static void assertWithin(Table table, double percent) {
        assertThat(table.rows())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.number("simulated"))
                        .as(row.toString())
                        .isCloseTo(row.number("target"), withinPercentage(percent)));
    }
}
