package io.github.hiv4j.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Money is never reported as spent where it can do nothing. */
class IdleMoneyTest {

    private static final Compartment ILL = Compartment.named("ill").initially(100);
    private static final Measure STILL_ILL = Measure.of("population", 1);
    private static final Budget BUDGET = Budget.of(
            Simulation.of(Model.builder()
                            .compartment(ILL)
                            .parameters(List.of(Parameter.named("posters").value(0)))
                            .flow(Flow.named("cure")
                                    .from(ILL)
                                    .rate(Parameter.named("clinics").value(0)))
                            .build())
                    .from(0)
                    .to(1),
            Programme.setting("clinics", CostCoverage.linear(1, 100, 1)),
            Programme.setting("posters", CostCoverage.linear(1, 1000, 1)));

    @Test
    void aUselessProgrammeGetsNothing() {
        Allocation best = BUDGET.minimise(STILL_ILL, 1000);
        assertThat(best.total()).isCloseTo(100, within(1e-6));
        assertThat(best.warnings()).isEmpty();
    }

    @Test
    void aProgrammeTooSmallToResolveIsNotDroppedInSilence() {
        Model model = Model.builder()
                .compartment(ILL, Compartment.named("well").initially(1e9))
                .flow(Flow.named("cure")
                        .from(ILL)
                        .rate(Parameter.named("clinics").value(0)))
                .build();
        Allocation best = Budget.of(
                        Simulation.of(model).from(0).to(1),
                        Programme.setting("clinics", CostCoverage.linear(1, 100, 1)))
                .minimise(STILL_ILL, 100);
        // 100 (1 - 1/e) are cured.
        assertThat(best.warnings()).singleElement().asString().contains("up to 63.2");
    }

    @Test
    void aBackgroundCannotOverrideAProgramme() {
        assertThatThrownBy(() -> BUDGET.under(Scenario.named("today").set("clinics", 0.1))
                        .evaluate(Map.of("clinics", 50.0), STILL_ILL))
                .hasMessageContaining("sets 'clinics'");
    }
}
