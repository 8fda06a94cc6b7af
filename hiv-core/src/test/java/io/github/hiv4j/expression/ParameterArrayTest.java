package io.github.hiv4j.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ParameterArrayTest {
    private static final Dimension SEX = Dimension.of("sex", "female", "male");
    private static final Dimension YEAR = Dimension.of("year", "2000", "2010", "2020");

    @Test
    void eachCellHasItsOwnCopy() {
        Parameter each = Parameter.named("testing")
                .value(0.3)
                .prior(Distribution.uniform(0, 1))
                .assumed();
        Expression testing = ParameterArray.independent(each, SEX, YEAR);
        assertThat(testing.parameters())
                .hasSize(6)
                .allMatch(copy -> copy.isAssumed() && copy.prior().equals(each.prior()));
        assertThat(testing.valuesAt(0, ParameterSet.defaults().with("testing[male/2000]", 0.5)))
                .containsExactly(0.3, 0.3, 0.3, 0.5, 0.3, 0.3);
    }

    @Test
    void aWalkAddsUpItsStepsAndACurveJoinsThem() {
        Expression walk = ParameterArray.randomWalk("trend", 1, Expression.by(YEAR, 0, 0.5, 2), YEAR, SEX);
        ParameterSet steps = ParameterSet.of(Map.of("trend_z[male/2010]", 1.0, "trend_z[male/2020]", -1.0));
        Series curve = Series.linear().through(walk, YEAR);

        assertThat(walk.parameters()).hasSize(4);
        assertThat(walk.at(SEX.is("male")).valuesAt(0, steps)).containsExactly(1, 1.5, -0.5);
        assertThat(curve.valuesAt(2015, steps)).containsExactly(new double[] {1, 0.5}, within(1e-12));
        assertThat(curve.inverseLogit().valuesAt(2030, steps)[1]).isCloseTo(1 / (1 + Math.exp(0.5)), within(1e-12));
    }

    @Test
    void aHierarchySpreadsAboutItsMean() {
        Expression values =
                ParameterArray.hierarchical("level", Expression.by(SEX, 1, 2), Expression.of(0.5), SEX, YEAR);
        assertThat(values.valuesAt(0, ParameterSet.defaults().with("level_z[male/2020]", 2)))
                .containsExactly(1, 1, 1, 2, 2, 3);
    }

    @Test
    void aScenarioChangesAnArrayByItsName() {
        Expression exit = ParameterArray.independent(Parameter.named("leaving").value(0.1), SEX);
        Model model = Model.builder()
                .population(Population.builder()
                        .size(200)
                        .stratify(SEX, 0.5, 0.5)
                        .exitRate(exit)
                        .build())
                .build();
        Scenario men = Scenario.named("men").from(0).multiply("leaving", 3).where(SEX.is("male"));
        assertThat(Simulation.of(model).from(0).to(1).run(men).value("population", 1))
                .isCloseTo(100 * (Math.exp(-0.1) + Math.exp(-0.3)), within(1e-4));
    }

    @Test
    void badArraysAreRefused() {
        assertThatThrownBy(() -> ParameterArray.hierarchical("a", 0, 1)).hasMessageContaining("one or more");
        assertThatThrownBy(() -> ParameterArray.randomWalk("a", 0, 1, YEAR, YEAR))
                .hasMessageContaining("each once");
        assertThatThrownBy(() -> ParameterArray.randomWalk("a", 0, 1, Dimension.of("year", "2000")))
                .hasMessageContaining("two or more");
        assertThatThrownBy(() -> ParameterArray.randomWalk("a", Expression.by(SEX, 1, 2), Expression.of(1), SEX))
                .hasMessageContaining("first value");
        assertThatThrownBy(() -> Series.linear().through(Expression.by(SEX, 1, 2), SEX))
                .hasMessageContaining("'female' is no year");
        assertThatThrownBy(() -> Series.linear().through(Expression.by(SEX, 1, 2), YEAR))
                .hasMessageContaining("vary by [sex]");
        assertThatThrownBy(() -> Model.builder()
                        .population(Population.builder()
                                .size(1)
                                .stratify(SEX, 0.5, 0.5)
                                .exitRate(ParameterArray.hierarchical("a", 0, -1, SEX)
                                        .exp())
                                .build())
                        .build())
                .hasMessageContaining("standard deviation of 'a'");
    }
}
