package io.github.hiv4j.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.simulation.Simulation;
import java.util.List;
import org.junit.jupiter.api.Test;

/** After one year the clinic has first + 2 second + second x third people. */
class ChoiceOfParametersTest {
    private static final Parameter FIRST = unit("first");
    private static final Parameter SECOND = unit("second");
    private static final Measure PEOPLE = Measure.of("population", 1);
    private static final Simulation CLINIC = Simulation.of(Model.builder()
                    .compartment(Compartment.named("clinic"))
                    .flow(Flow.named("referral")
                            .to(Compartment.named("clinic"))
                            .people(FIRST.plus(SECOND.times(unit("third").plus(2)))))
                    .build())
            .from(0)
            .to(1);

    private static Parameter unit(String name) {
        return Parameter.named(name).value(0).prior(Distribution.uniform(0, 1));
    }

    @Test
    void morrisHoldsTheOthersWhereItIsTold() {
        Morris two = Morris.of(CLINIC, PEOPLE).varying("first", "second").seed(3);
        List<Table.Row> rows = two.around(ParameterSet.defaults().with("third", 1))
                .run()
                .toTable()
                .rows();
        assertThat(rows).extracting(row -> row.text("parameter")).containsExactly("second", "first");
        assertThat(rows.get(0).number("mean_absolute") / rows.get(1).number("mean_absolute"))
                .isCloseTo(3, within(1e-6));
    }

    @Test
    void sobolTakesOtherRanges() {
        List<Table.Row> rows = Sobol.of(CLINIC, PEOPLE)
                .varying(List.of(FIRST.prior(Distribution.uniform(0, 6)), SECOND))
                .samples(512)
                .seed(3)
                .run()
                .toTable()
                .rows();
        assertThat(rows).extracting(row -> row.text("parameter")).containsExactly("first", "second");
        assertThat(rows.get(0).number("total")).isCloseTo(36 / 40.0, within(0.02));
        assertThat(rows.get(1).number("first_order")).isCloseTo(4 / 40.0, within(0.02));
    }
}
