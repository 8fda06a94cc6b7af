package io.github.hiv4j.model;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BadModelTest {
    enum Care {
        UNDIAGNOSED,
        DIAGNOSED
    }

    private static final Dimension RISK = Dimension.of("risk", "low", "high");

    private static ModelBuilder sound() {
        return Model.builder()
                .population(
                        Population.builder().size(100).stratify(RISK, 0.9, 0.1).build())
                .cascade(Cascade.builder(Care.class)
                        .step("diagnosis", Care.UNDIAGNOSED, Care.DIAGNOSED, 0.3)
                        .build());
    }

    private static void refused(ModelBuilder builder, String... words) {
        assertThatThrownBy(builder::build).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
    }

    @Test
    void allProblemsComeAtOnce() {
        ModelBuilder builder = Model.builder()
                .population(
                        Population.builder().size(100).stratify(RISK, 0.9, 0.2).build())
                .cascade(Cascade.builder(Care.class)
                        .step("diagnosis", Care.UNDIAGNOSED, Care.DIAGNOSED, -0.3)
                        .build())
                .transmission(Partnership.builder("casual")
                        .partnersPerYear(2)
                        .kernel(Kernel.binomial(0.01).protectedBy("condoms", 50, 0.8))
                        .build())
                .scenario(Scenario.named("more").from(2020).multiply("diagnoses", 2))
                .initialPrevalence(0.1);
        refused(builder, "shares by risk", "1.1", "'diagnosis'", "-0.3", "condoms", "50", "'diagnoses'");
    }

    @Test
    void duplicateNames() {
        Flow exit = Flow.named("diagnosis").from(Compartment.SUSCEPTIBLE).rate(1);
        refused(sound().flow(exit), "'diagnosis'");
        refused(sound().output(Output.of("x", People.all()), Output.of("x", People.all())), "Two outputs", "'x'");
        refused(
                sound().parameters(List.of(
                        Parameter.named("p").value(1), Parameter.named("p").value(2))),
                "'p'");
    }

    @Test
    void unknownNames() {
        refused(sound().flow(Flow.named("f").from(Compartment.named("nowhere")).rate(1)), "nowhere");
        refused(
                sound().flow(Flow.named("f")
                        .from(Dimension.of("sex", "f", "m").is("f"))
                        .rate(1)),
                "sex");
        refused(sound().output(Output.of("x", People.moving("diagnoses", Group.all()))), "'diagnoses'", "diagnosis");
    }

    @Test
    void aRateThatGoesNegativeLater() {
        Expression falling = Series.linear().at(2000, 1).at(2010, -1);
        refused(sound().flow(Flow.named("f").from(Compartment.SUSCEPTIBLE).rate(falling)), "'f'");
    }

    @Test
    void aScenarioThatReachesNobody() {
        refused(
                sound().scenario(Scenario.named("s")
                        .from(2020)
                        .multiply("diagnosis", 2)
                        .where(Care.DIAGNOSED)),
                "'s'",
                "changes nothing");
    }

    @Test
    void aPrevalenceAboveOne() {
        refused(sound().initialPrevalence(12), "12");
    }

    @Test
    void aModelTooLargeToRun() {
        Population.Builder people = Population.builder().size(1);
        for (String name : List.of("a", "b", "c", "d", "e", "f")) {
            Dimension wide = Dimension.of(
                    name, IntStream.range(0, 100).mapToObj(i -> name + i).toList());
            people.stratify(wide, Expression.of(0.01));
        }
        refused(Model.builder().population(people.build()), "states");
    }

    @Test
    void anUnknownParameterAtRunTimeSuggestsTheNearest() {
        Model model = sound().initialPrevalence(Parameter.named("start_share").value(0.1))
                .build();
        assertThatThrownBy(() -> Simulation.of(model)
                        .from(0)
                        .to(1)
                        .run(ParameterSet.defaults().with("start_shar", 0.2)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'start_shar'", "start_share");
    }
}
