package io.github.hiv4j.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.AgentOutput;
import io.github.hiv4j.agent.AgentSimulation;
import io.github.hiv4j.agent.Transition;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Things built in long loops, on the default stack. */
class DepthTest {
    private static final int STEPS = 100_000;

    /** Still far beyond what recursion could reach, for the tests that run a model many times. */
    private static final int FEWER_STEPS = 10_000;

    private static final Parameter RATE = Parameter.named("rate").value(0.5).prior(Distribution.uniform(0, 1));
    private static final Compartment WELL = Compartment.named("well");
    private static final Compartment ILL = Compartment.named("ill");
    private static final Dimension RISK = Dimension.of("risk", "low", "middle", "high");

    private static <T> T repeated(int steps, T first, UnaryOperator<T> step) {
        return Stream.iterate(first, step).skip(steps).findFirst().orElseThrow();
    }

    /** The same value, as the fixed point of a recurrence. */
    private static Expression deep(int steps, Expression value) {
        Expression half = value.times(0.5);
        return repeated(steps, value, level -> level.times(0.5).plus(half));
    }

    private static Simulation decay(Expression rate) {
        return Simulation.of(Model.builder()
                        .compartment(WELL.initially(1000))
                        .flow(Flow.named("exit").from(WELL).rate(rate))
                        .build())
                .from(0)
                .to(1)
                .outputs("population");
    }

    @SuppressWarnings("unchecked")
    private static <T> T copy(T value) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @Test
    void aRecurrenceRunsAndTravels() throws Exception {
        Expression rate = deep(STEPS, RATE).called("deep");
        // The name would be refused as declared twice if the copy did not share what the original shares.
        Simulation simulation = copy(decay(rate).withOutputs(Output.of("twice", rate.times(2))));
        assertThat(simulation.run().value("population", 1)).isCloseTo(1000 * Math.exp(-0.5), within(1e-3));
        assertThat(simulation.fingerprint()).isEqualTo(decay(RATE).fingerprint());
        assertThat(rate.valueAt(0, ParameterSet.defaults())).isEqualTo(0.5);
    }

    @Test
    void everyEngineTakesARecurrenceOnPeople() {
        // Each leaves at 0.5 N / 1000 a year, so N is 1000 / (1 + 0.5 t).
        Expression rate = RATE.times(People.all()).div(1000);
        Simulation simulation = decay(deep(FEWER_STEPS, rate));
        assertThat(simulation.plain().run().value("population", 1)).isCloseTo(1000 / 1.5, within(1e-3));
        List<ParameterSet> sets = IntStream.range(0, 32)
                .mapToObj(i -> ParameterSet.defaults().with("rate", 0.5))
                .toList();
        assertThat(simulation
                        .over(sets)
                        .runner(Runner.threads(1))
                        .run()
                        .values("population", 1)
                        .mean())
                .isCloseTo(1000 / 1.5, within(1e-3));
        assertThat(simulation
                        .gradient(Objective.of(Measure.of("population", 1)), ParameterSet.defaults())
                        .slope("rate"))
                .isCloseTo(-1000 / 2.25, within(1e-2));
        assertThat(Ensemble.of(simulation.stochastic()).run().value("population", 1))
                .isEqualTo(Ensemble.of(decay(rate).stochastic()).run().value("population", 1));
    }

    @Test
    void theReproductionNumberSeesThroughARecurrence() {
        Model model = Model.builder()
                .compartment(WELL.initially(999))
                .compartment(ILL.initially(1))
                .flow(Flow.named("infections")
                        .from(WELL)
                        .to(ILL)
                        .rate(deep(FEWER_STEPS, RATE.times(People.share(ILL, Group.all())))))
                .flow(Flow.named("recovery").from(ILL).to(WELL).rate(0.25))
                .build();
        assertThat(Reproduction.of(Simulation.of(model).from(0).to(1))
                        .infected(ILL)
                        .basic()
                        .value())
                .isCloseTo(2, within(1e-6));
    }

    @Test
    void agentsTakeARecurrence() throws Exception {
        assertThat(agentsMoved(deep(FEWER_STEPS, RATE))).isPositive().isEqualTo(agentsMoved(RATE));
    }

    private static double agentsMoved(Expression rate) throws Exception {
        AgentModel model = AgentModel.builder()
                .step(Cohort.of(100).ages(15, 50).trait(RISK, 1, 0, 0).build())
                .step(Transition.of("rise", RISK.is("low"), RISK.is("high"), rate))
                .output("high", AgentOutput.count(RISK.is("high")))
                .build();
        return Ensemble.of(copy(AgentSimulation.of(model, 1))).run().value("high", 1);
    }

    @Test
    void aSumOfManyTerms() {
        Expression sum = Expression.of(0);
        for (int i = 1; i <= STEPS; i++) {
            sum = sum.plus(RATE.plus(i).sqrt().power(2).times(1.0 / STEPS));
        }
        assertThat(decay(RATE).withOutputs(Output.of("sum", sum)).run().value("sum", 1))
                .isCloseTo(0.5 + (STEPS + 1) / 2.0, within(1e-6));
    }

    private static Simulation chainOfNames(Expression first) {
        Expression all = first.called("q0");
        for (int i = 1; i <= FEWER_STEPS; i++) {
            all = all.plus(Expression.quantity("q" + (i - 1)).plus(1).called("q" + i));
        }
        return decay(RATE)
                .withOutputs(Output.of("last", Expression.quantity("q" + FEWER_STEPS)), Output.of("all", all));
    }

    @Test
    void aChainOfNamedQuantitiesIsFollowedAndALoopRefused() {
        assertThat(chainOfNames(RATE).run().value("last", 1)).isEqualTo(FEWER_STEPS + 0.5);
        assertThatThrownBy(() ->
                        chainOfNames(Expression.quantity("q" + FEWER_STEPS)).run())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("depends on itself");
    }

    @Test
    void aLongChainOfGroups() throws Exception {
        Group chain = repeated(
                FEWER_STEPS,
                RISK.is("low"),
                group -> group.or(RISK.is("high")).not().not());
        Group back = copy(chain);
        assertThat(back).isEqualTo(chain).hasSameHashCodeAs(chain).isNotEqualTo(chain.not());
        assertThat(back.toString()).startsWith("not (not ((not").endsWith(" or risk=high)))");
        assertThat(back.replacing(Dimension.of("other", "x"), Group.all())).isEqualTo(chain);
        assertThat(repeated(STEPS, RISK.is("low"), RISK.is("low")::and).toCell())
                .isPresent();
        Model model = Model.builder()
                .population(Population.builder()
                        .size(1000)
                        .stratify(RISK, 0.5, 0.3, 0.2)
                        .build())
                .group("ends", back)
                .build();
        assertThat(Simulation.of(model).from(0).to(1).run().value("population", "ends", 1))
                .isCloseTo(700, within(1e-9));
    }

    @Test
    void scenariosJoinedInALoop() throws Exception {
        Scenario small = Scenario.named("s").from(0).add("exit", 1e-4);
        Scenario joined = repeated(4999, small, small::and)
                .and(Scenario.named("deep").from(0).add("exit", deep(FEWER_STEPS, RATE)));
        assertThat(decay(RATE).run(copy(joined)).value("population", 1)).isCloseTo(1000 * Math.exp(-1.5), within(1e-3));
        assertThat(joined.changes().get(5000).fingerprint())
                .isEqualTo(Scenario.named("plain")
                        .from(0)
                        .add("exit", RATE)
                        .changes()
                        .get(0)
                        .fingerprint());
    }

    @Test
    void pastTheLimitsTheCallItselfIsRefused() {
        assertThatThrownBy(() -> repeated(2_000_001, RATE.exp(), Expression::exp))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("2000000 operations");
        assertThatThrownBy(() -> repeated(40, RISK.is("low"), group -> group.or(group)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("4000000 terms");
    }
}
