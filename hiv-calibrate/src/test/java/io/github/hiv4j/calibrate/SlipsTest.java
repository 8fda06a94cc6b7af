package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Block;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Easy slips in setting up a calibration are refused or honoured, never passed over. */
class SlipsTest {

    private static final Parameter RATE = Parameter.named("rate").value(0.1).prior(Distribution.uniform(0, 1));
    private static final Parameter EFFECT = Parameter.named("effect").value(0);
    private static final Target HALF = Target.normal("population", 1, 50, 1);

    private static Simulation leavingAt(Expression rate) {
        Compartment here = Compartment.named("here").initially(100);
        return Simulation.of(Model.builder()
                        .compartment(here)
                        .flow(Flow.named("exit").from(here).rate(rate))
                        .build())
                .from(0)
                .to(1);
    }

    private static Scenario faster(double year, double power) {
        return Scenario.named("faster")
                .from(year)
                .multiply(
                        "exit",
                        Parameter.named("factor")
                                .value(1)
                                .prior(Distribution.uniform(1, 3))
                                .power(power));
    }

    @Test
    void aCheckpointKnowsAScenarioByItsChanges(@TempDir Path folder) {
        Function<Scenario, Fit> fit = scenario -> Calibration.of(leavingAt(RATE), scenario)
                .target(HALF)
                .method(Method.keepBest(20, 2))
                .checkpointIn(folder)
                .run();
        assertThat(fit.apply(faster(0.5, 1)).sets())
                .isEqualTo(fit.apply(faster(0.5, 1)).sets());
        assertThatThrownBy(() -> fit.apply(faster(0.25, 1))).hasMessageContaining("differs in its scenario");
        assertThatThrownBy(() -> fit.apply(faster(0.5, 2))).hasMessageContaining("differs in its scenario");
    }

    @Test
    void anEditThatTheDefaultsHideStillMakesAnotherModel(@TempDir Path folder) {
        Calibration.of(leavingAt(RATE.times(EFFECT.complement())))
                .target(HALF)
                .method(Method.keepBest(20, 2))
                .run()
                .save(folder);
        assertThat(Fit.load(folder, leavingAt(RATE.minus(RATE.times(EFFECT)))).size())
                .isEqualTo(2);
        assertThatThrownBy(() ->
                        Fit.load(folder, leavingAt(RATE.times(EFFECT.div(2).complement()))))
                .hasMessageContaining("another model");
    }

    @Test
    void aMistypedOptionIsRefused() {
        Calibration calibration = Calibration.of(leavingAt(RATE))
                .target(HALF)
                .target(HALF.variant("survey"))
                .options("Survey");
        assertThatThrownBy(calibration::run).hasMessageContaining("Did you mean 'survey'");
    }

    @Test
    void aPoolKeepsAParameterThatOnlyALaterVariantFits() {
        Method few = Method.keepBest(20, 2);
        Fit plain = Calibration.pool(List.of(
                Calibration.of(leavingAt(RATE)).named("plain").target(HALF).method(few),
                Calibration.of(leavingAt(RATE), faster(0, 1))
                        .named("faster")
                        .target(HALF)
                        .method(few)));
        assertThat(plain.sets().stream().map(set -> set.get("factor") > 1))
                .containsExactlyInAnyOrder(false, false, true, true);
    }

    @Test
    void aParameterFixedAtItsDefaultOverridesTheSetsThatAreRefitted() {
        Fit fit = Calibration.of(leavingAt(RATE.times(EFFECT.complement())))
                .fix("effect", 0)
                .target(HALF)
                .method(Method.refit(List.of(ParameterSet.defaults().with("effect", 0.5)))
                        .vary("rate", 0, 3))
                .run();
        assertThat(fit.sets().get(0).get("rate")).isCloseTo(Math.log(2), within(1e-3));
    }

    @Test
    void aStartThatOnlyTheDefaultsAllowStillHasAFingerprint() {
        Expression picky = Block.of("picky", List.of(EFFECT), List.of(), (inputs, outputs) -> {
            if (inputs[0] != 0) {
                throw new ArithmeticException("Only 0 will do.");
            }
            outputs[0] = 100;
        });
        Model model = Model.builder()
                .compartment(Compartment.named("here").initially(picky))
                .build();
        assertThat(Simulation.of(model).from(0).to(1).fingerprint()).isNotBlank();
    }
}
