package io.github.hiv4j.economics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final Compartment ILL = Compartment.named("ill");
    private static final Simulation COHORT = Simulation.of(Model.builder()
                    .compartment(ILL.initially(1000))
                    .flow(Flow.named("death").from(ILL).rate(0.2))
                    .build())
            .from(2020)
            .to(2030)
            .outputs("population");

    @Test
    void statesAndFlowsAreDiscountedFromTheLedgersStart() {
        Parameter price = Parameter.named("price").value(50);
        Ledger ledger = Ledger.from(2022)
                .discountedAt(0.03)
                .perPersonYear(ILL, price)
                .perEvent("death", 400)
                .perYear(7);
        Simulation costed = COHORT.withOutputs(Output.of("cost", ledger.total()));
        double force = Math.log(1.03);
        double personYears = 1000 * Math.exp(-0.4) * -Math.expm1(-8 * (0.2 + force)) / (0.2 + force);
        Results results = costed.run(ParameterSet.defaults().with("price", 60));
        assertThat(results.value("cost", 2022)).isZero();
        assertThat(results.value("cost", 2030))
                .isCloseTo(
                        (60 + 0.2 * 400) * personYears + 7 * -Math.expm1(-8 * force) / force, withinPercentage(1e-4));
        assertThat(results.measures()).extracting(Measure::output).containsOnly("population", "cost");
    }

    @Test
    void theDiscountAndThePriceOfAnEventMayBeParameters() {
        Ledger ledger = Ledger.from(2020)
                .discountedAt(Parameter.named("discount").value(0))
                .perEvent("death", Parameter.named("price").value(400));
        Results results = COHORT.withOutputs(Output.of("cost", ledger.total()))
                .run(ParameterSet.defaults().with("discount", 0.05));
        double decay = 0.2 + Math.log(1.05);
        assertThat(results.value("cost", 2030))
                .isCloseTo(400 * 200 * -Math.expm1(-10 * decay) / decay, withinPercentage(1e-4));
    }

    @Test
    void withChanceEachEventIsPaidOnce() {
        Results results = COHORT.withOutputs(Output.of(
                        "cost", Ledger.from(2020).perEvent("death", 400).total()))
                .stochastic()
                .replicates(1)
                .run();
        assertThat(results.value("cost", 2030)).isEqualTo(400 * (1000 - results.value("population", 2030)));
    }

    @Test
    void nobodyIsFreeForWantOfAStage() {
        Dimension stage = Dimension.of("stage", "early", "late");
        Compartment well = Compartment.named("well").initially(900);
        Simulation mixed = Simulation.of(Model.builder()
                        .compartment(well, ILL.by(stage).initially(Expression.by(stage, 60, 40)))
                        .flow(Flow.named("death").from(Group.all()).rate(0.2))
                        .build())
                .from(2020)
                .to(2021);
        Expression price = Expression.by(stage, 10, 30);
        Ledger ledger = Ledger.from(2020);
        for (Ledger wrong : List.of(ledger.perEvent("death", price), ledger.perPersonYear(Group.all(), price))) {
            assertThatThrownBy(() -> mixed.withOutputs(Output.of("cost", wrong.total()))
                            .run()
                            .value("cost", 2021))
                    .hasMessageContaining("lack one of [stage]");
        }
        Ledger narrowed = ledger.perEvent("death", ILL, price).perPersonYear(ILL, price);
        assertThat(mixed.withOutputs(Output.of("cost", narrowed.total())).run().value("cost", 2021))
                .isCloseTo(1800 * 1.2 * -Math.expm1(-0.2) / 0.2, withinPercentage(1e-4));
    }
}
