package io.github.hiv4j.network;

import static io.github.hiv4j.network.Samples.PLACE;
import static io.github.hiv4j.network.Samples.SEX;
import static io.github.hiv4j.network.Samples.assertWithin;
import static io.github.hiv4j.network.Samples.fit;
import static io.github.hiv4j.network.Samples.people;
import static io.github.hiv4j.network.Samples.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicsTest {
    private static final Dimension STEADY = Dimension.of("steady_partners", "0", "1");

    private static Network couplesAndCasual(boolean separable) {
        Layer.Builder steady = Layer.persistent("steady")
                .meanDegree(0.6)
                .maxDegree(1)
                .sameShare(SEX, 0)
                .sameShare(PLACE, 0.8)
                .duration(2)
                .duration(PLACE, "village", 3)
                .exitRate(0.1);
        Layer casual = Layer.oneTime("casual")
                .meanDegree(0.1)
                .degreeIn(STEADY, List.of("steady"), 0.4, 0.6)
                .meanDegree(STEADY, "1", 0)
                .build();
        return Network.of((separable ? steady.separable() : steady).build(), casual);
    }

    /** People leave at 0.1 a year and move house, and so many arrive at each tick. */
    private static Step turnover(double arrivals) {
        return Step.of("turnover", (world, random) -> () -> {
            Agents agents = world.agents();
            for (int person = random.skip(0.1 / 52); person < agents.slots(); person += 1 + random.skip(0.1 / 52)) {
                if (agents.isPresent(person)) {
                    agents.remove(person);
                }
            }
            for (int i = random.poisson(arrivals); i > 0; i--) {
                int person = agents.add();
                agents.levels(SEX).set(person, random.nextInt(2));
                agents.levels(PLACE).set(person, new int[] {0, 0, 0, 0, 0, 1, 1, 1, 2, 2}[random.nextInt(10)]);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"12, 1", "52, 1", "12, 1000", "52, 1000"})
    void meanDegreeAndDurationHoldAtMonthsAndWeeks(int ticksPerYear, int maxDegree) {
        Census people = Census.of(1000);
        Layer.Builder layer = Layer.persistent("a").meanDegree(0.8).duration(0.5);
        NetworkFit fit = fit(maxDegree == 1 ? layer.maxDegree(1) : layer, people);

        Table table = Diagnostics.of(fit, people)
                .ticksPerYear(ticksPerYear)
                .ticks(100 * ticksPerYear)
                .runs(2)
                .run()
                .table();

        assertWithin(table, 1.2);
    }

    @Test
    void aSeparableLayerHasTheKnownBiasOfItsApproximation() {
        Census people = Census.of(1000);
        NetworkFit fit = fit(Layer.persistent("a").meanDegree(0.8).duration(0.5).separable(), people);

        Table table = Diagnostics.of(fit, people)
                .ticksPerYear(12)
                .ticks(1200)
                .runs(2)
                .run()
                .table();

        assertThat(row(table, "edges").number("simulated")).isCloseTo(400 * 6 / 5.0, withinPercentage(1));
        assertThat(row(table, "duration").number("simulated")).isCloseTo(0.5, withinPercentage(1));
    }

    @Test
    void theShortcutDoesNotInflateRareConcurrency() {
        Census people = Census.of(5000);
        Layer.Builder layer = Layer.persistent("a")
                .meanDegree(0.2)
                .concurrentShare(0.001)
                .maxDegree(2)
                .duration(1)
                .separable();

        Table table = Diagnostics.of(fit(layer, people), people)
                .ticks(20_000)
                .runs(1)
                .run()
                .table();

        // Each of a person's two ties carries the approximation's factor of D / (D - 1).
        assertThat(row(table, "concurrent").number("simulated"))
                .isCloseTo(5 * Math.pow(52 / 51.0, 2), withinPercentage(8));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyKindOfTermIsHeld(boolean separable) {
        Census people = people(4000);
        Layer.Builder layer = Layer.persistent("a")
                .meanDegree(0.7)
                .meanDegree(PLACE, "city", 0.8)
                .sameShare(PLACE, 0.7)
                .forbid(SEX, "female", "female")
                .concurrentShare(0.12)
                .maxDegree(3)
                .duration(2)
                .duration(PLACE, "village", 3);
        NetworkFit fit = fit(separable ? layer.separable() : layer, people);

        Diagnostics diagnostics =
                Diagnostics.of(fit, people).ticksPerYear(52).ticks(1500).runs(3).run();

        assertWithin(diagnostics.table(), 4);
        assertThat(diagnostics.traces().rows()).hasSize(5 * 3 * 100);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void meanDegreeSurvivesExitsAndGrowth(boolean separable) {
        NetworkFit fit = couplesAndCasual(separable).fit(people(2000));
        World world = World.start(List.of(people(2000), turnover(8000 * 0.1 / 52), fit.step()), 52, 1, 0);
        Ties steady = world.agents().ties("steady");
        Ties casual = world.agents().ties("casual");
        double degree = 0;
        double contacts = 0;

        world.advanceTo(40);
        for (int tick = 0; tick < 1000; tick++) {
            world.advance();
            degree += 2.0 * steady.size() / world.agents().size() / 1000;
            contacts += 2.0 * casual.size() / world.agents().size() / 1000;
            assertThat(IntStream.range(0, casual.size())
                            .map(tie -> steady.degree(casual.first(tie)) + steady.degree(casual.second(tie)))
                            .sum())
                    .isZero();
        }

        assertThat(world.agents().size()).isGreaterThan(7500);
        assertThat(degree).isCloseTo(0.6, withinPercentage(1.5));
        assertThat(contacts).isCloseTo(0.1, withinPercentage(4));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRestoredRunHasTheSameTies(boolean separable) {
        AgentModel model = AgentModel.builder()
                .step(people(1000))
                .step(couplesAndCasual(separable).fit(people(1000)).step())
                .step(turnover(3))
                .build();

        World straight = model.start(5).advanceTo(20);
        World resumed = model.resume(model.start(5).advanceTo(10).save()).advanceTo(20);

        assertThat(ties(resumed))
                .isEqualTo(ties(straight))
                .isNotEqualTo(ties(model.start(6).advanceTo(20)));
    }

    private static List<List<Integer>> ties(World world) {
        return world.agents().layers().stream()
                .flatMap(ties -> IntStream.range(0, ties.size())
                        .mapToObj(tie -> List.of(ties.first(tie), ties.second(tie), ties.start(tie))))
                .toList();
    }

    @Test
    void aLayerMayBeEmptyAndEverybodyMayLeave() {
        Layer none = Layer.persistent("none")
                .meanDegree(0)
                .concurrentShare(0)
                .duration(1)
                .build();
        Layer some =
                Layer.persistent("some").meanDegree(0.5).duration(1).separable().build();
        Step fitted = Network.of(none, some).fit(people(20)).step();
        World world = World.start(List.of(people(20), turnover(0), fitted), 52, 1, 0);

        assertThat(world.advanceTo(1).agents().ties("none").size()).isZero();
        assertThat(world.advanceTo(200).agents().size()).isZero();
    }

    @Test
    void runsThatAgreeOnTheInputsShareAFit() {
        Parameter degree = Parameter.named("degree").value(0.5);
        AtomicInteger fits = new AtomicInteger();
        Step networks = NetworkFit.stepFor(List.of(degree), set -> {
            fits.incrementAndGet();
            return fit(Layer.oneTime("a").meanDegree(set.get(degree)), people(4000));
        });
        AgentModel model =
                AgentModel.builder().step(people(4000)).step(networks).build();

        World usual = model.start(1);
        World busy = model.start(ParameterSet.defaults().with("degree", 2), Scenario.base(), 1, 0);
        model.start(2);

        assertThat(usual.agents().ties("a").size()).isCloseTo(1000, within(130));
        assertThat(busy.agents().ties("a").size()).isCloseTo(4000, within(260));
        assertThat(fits).hasValue(2);
    }
}
