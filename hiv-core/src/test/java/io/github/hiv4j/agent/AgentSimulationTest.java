package io.github.hiv4j.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.demography.Deaths;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Comparison;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.run.Batch;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgentSimulationTest {
    private static final AgentModel MODEL = Town.builder().build();
    private static final AgentSimulation SIMULATION = AgentSimulation.of(MODEL, 2005);
    private static final Scenario MORE =
            Scenario.named("more").from(2003).multiply("testing_rate", 10).where(Town.RISK.is("high"));

    private static double[] valuesOf(Results results, int run) {
        return IntStream.range(0, results.measures().size())
                .mapToDouble(results.runs().get(run)::value)
                .toArray();
    }

    @Test
    void anOutputMadeFromAYearlyRateCoversTheYearToo() {
        AgentOutput tests = AgentOutput.latest("tests").perYear();
        AgentModel model = Town.builder()
                .output("twice", tests.plus(tests))
                .output("same", tests.div(AgentOutput.share(Group.all(), Group.all())))
                .build();
        Results results = Ensemble.of(AgentSimulation.of(model, 2002)).run();
        double counted = results.total("tests", 2001, 2002).get(0);
        assertThat(results.value("twice", 2002)).isCloseTo(2 * counted, within(1e-9));
        assertThat(results.value("same", 2002)).isCloseTo(counted, within(1e-9));
    }

    @Test
    void aReplicateDependsOnlyOnTheSeedAndItsNumber() throws Exception {
        ByteArrayOutputStream shipped = new ByteArrayOutputStream();
        new ObjectOutputStream(shipped).writeObject(SIMULATION);
        Simulator copy =
                (Simulator) new ObjectInputStream(new ByteArrayInputStream(shipped.toByteArray())).readObject();
        Ensemble ensemble = Ensemble.of(SIMULATION).seed(42);
        Results oneThread = ensemble.replicates(8).runner(Runner.threads(1)).run();
        Batch alone = new Batch(
                List.of(ParameterSet.defaults()), List.of(Scenario.base()), copy.measures(), List.of(), 42, 4);

        assertThat(valuesOf(oneThread, 4))
                .isEqualTo(valuesOf(
                        ensemble.replicates(8).runner(Runner.threads(4)).run(), 4))
                .isEqualTo(valuesOf(
                        ensemble.replicates(20).runner(Runner.threads(2)).run(), 4))
                .isEqualTo(valuesOf(copy.run(alone).get(0), 0))
                .isNotEqualTo(valuesOf(oneThread, 5));
    }

    @Test
    void aScenarioDiffersOnlyInWhatItChangesAndNotByItsNeighbours() {
        Comparison both = Ensemble.of(SIMULATION).compare(MORE);
        Results more = both.scenario();
        Results base = both.comparator();

        assertThat(valuesOf(more, 0)).isEqualTo(valuesOf(Ensemble.of(SIMULATION).run(MORE), 0));
        assertThat(more.value("cum_tests", 2003)).isEqualTo(base.value("cum_tests", 2003));
        assertThat(more.value("cum_deaths", 2005)).isEqualTo(base.value("cum_deaths", 2005));
        assertThat(more.total("tests", "high", 2003, 2005).get(0)
                        / base.total("tests", "high", 2003, 2005).get(0))
                .isGreaterThan(3);
        assertThat(more.total("tests", "low", 2003, 2005).get(0)
                        / base.total("tests", "low", 2003, 2005).get(0))
                .isBetween(0.6, 1.6);
    }

    @Test
    void replicatesShareOneBurnInAndThenPart() {
        Results results =
                Ensemble.of(SIMULATION.burnInUntil(2003)).replicates(4).run();
        assertThat(results.values("cum_tests", 2003).standardDeviation()).isZero();
        assertThat(results.values("cum_tests", 2004).standardDeviation()).isPositive();
    }

    @Test
    void aYearlyMeanIsOverTheTicksOfThatYear() {
        World world = MODEL.start(1).advanceTo(2001);
        double sum = 0;
        for (int week = 0; week < 52; week++) {
            world.advance();
            sum += world.agents().size();
        }
        Results results = Ensemble.of(SIMULATION)
                .measures(List.of(Measure.of("mean_population", 2002)))
                .run();
        assertThat(results.value("mean_population", 2002)).isEqualTo(sum / 52);
    }

    @Test
    void aRunWithAValueOutOfRangeFailsWithItsReason() {
        Results results = Ensemble.of(SIMULATION)
                .over(List.of(ParameterSet.defaults().with("testing_rate", -1)))
                .run();
        assertThat(results.runs().get(0).failure().orElseThrow().detail()).contains("'testing_rate' is -1");
    }

    @Test
    void refusesWhatCannotBeRunBeforeRunning() {
        Ensemble ensemble = Ensemble.of(SIMULATION);
        assertThatThrownBy(() -> ensemble.run(Scenario.named("x").multiply("testing_rat", 2)))
                .hasMessageContaining("Did you mean 'testing_rate'");
        assertThatThrownBy(() -> ensemble.run(Scenario.named("x").from(2002).multiply("testing_rate", 1000)))
                .hasMessageContaining("'testing_rate' is 300");
        assertThatThrownBy(() -> ensemble.run(Scenario.named("x")
                        .set("testing_rate", 1)
                        .where(Dimension.of("sex", "f", "m").is("f"))))
                .hasMessageContaining("no attribute 'sex'");
        assertThatThrownBy(() -> ensemble.measures(List.of(Measure.of("prevalence", 2006)))
                        .run())
                .hasMessageContaining("from 2000 to 2005");
        assertThatThrownBy(() -> Town.builder().without("pairing").build())
                .hasMessageContaining("no layer of ties 'main'");
        assertThatThrownBy(() -> Town.builder().replace("deaths", Deaths.at(-1)).build())
                .hasMessageContaining("rate of death is -1");
        assertThatThrownBy(() -> Town.builder().step(Deaths.at(1)))
                .hasMessageContaining("Two steps are called 'deaths'");
    }

    @Test
    void aTableByLevelsIsReadByNameNotByOrder() {
        Expression reversed = Expression.by(Dimension.of("risk", "high", "low"), 0.5, 0);
        World world = Town.builder()
                .replace("deaths", Deaths.at(reversed))
                .build()
                .start(1)
                .advanceTo(2002);
        assertThat(world.read(AgentOutput.total("deaths"), Town.RISK.is("low"))).isZero();
        assertThat(world.read(AgentOutput.total("deaths"), Town.RISK.is("high")))
                .isPositive();
    }
}
