package io.github.hiv4j.models.atlanta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.AgentOutput;
import io.github.hiv4j.agent.AgentSimulation;
import io.github.hiv4j.agent.SavedState;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.contact.Encounters;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.result.Comparison;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Group;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtlantaTest {
    private static final AgentModel MODEL = Atlanta.model();
    private static final ParameterSet SMALL = ParameterSet.defaults().with("initial_population", 600);
    private static final SavedState BEFORE_PREP =
            MODEL.start(SMALL, Scenario.base(), 1, 0).advanceTo(60).save();

    @Test
    void eachScenarioHasItsPublishedInputsFromWeek3381() {
        List<Table.Row> rows = DataFile.resource(AtlantaTest.class, "scenario_inputs.csv")
                .table()
                .rows();
        assertThat(Atlanta.scenarios())
                .extracting(Scenario::name)
                .containsExactlyInAnyOrderElementsOf(
                        rows.stream().map(row -> row.text("scenario")).toList());
        Map<PrepMode, SavedState> starts = new HashMap<>();
        for (PrepMode mode : PrepMode.values()) {
            starts.put(
                    mode,
                    MODEL.branch(BEFORE_PREP, Atlanta.scenario(mode + "_base"))
                            .advanceTo(65)
                            .save());
        }

        for (Table.Row row : rows) {
            PrepMode mode = PrepMode.valueOf(row.text("prep_start_mode").toUpperCase(Locale.ROOT));
            World world = MODEL.branch(starts.get(mode), Atlanta.scenario(row.text("scenario")));
            assertThat(input(world, "test_prob", "black")).isCloseTo(0.00385, within(1e-12));
            world.advance();
            assertThat(world.number(Care.unlinked()).value()).isEqualTo(mode.ordinal());
            for (String race : Men.RACE.levels()) {
                String suffix = "_" + Character.toUpperCase(race.charAt(0));
                for (String name : List.of("test_prob", "link_prob")) {
                    assertThat(input(world, name, race))
                            .as(row.toString())
                            .isCloseTo(row.number(name + suffix), withinPercentage(0.1));
                }
                assertThat(Inputs.get("halt_prob." + race).value() / input(world, "halt_prob", race))
                        .isCloseTo(row.number("halt_divisor" + suffix), within(1e-9));
            }
        }
    }

    private static double input(World world, String name, String race) {
        return world.read(
                AgentOutput.mean(Men.RACE.is(race), bound -> bound.quantity(Inputs.by(name, Men.RACE))::get),
                Group.all());
    }

    @Test
    void prepBeginsInWeek3121() {
        World world = MODEL.resume(BEFORE_PREP);
        AgentOutput starts = AgentOutput.total("prep_starts");

        assertThat(world.read(starts, Group.all())).isZero();
        assertThat(world.advanceTo(60.25).read(starts, Group.all())).isPositive();
    }

    @Test
    void aSavedRunGoesOnBitForBit(@TempDir Path folder) throws IOException {
        World straight = MODEL.start(SMALL, Scenario.base(), 1, 0).advanceTo(61);
        straight.save().write(folder.resolve("state"));

        World resumed = MODEL.resume(SavedState.read(folder.resolve("state")));

        assertThat(resumed.advanceTo(67).save())
                .isEqualTo(straight.advanceTo(67).save());
    }

    /** The rules as the paper's code meant them, worked out man by man. The fault moves flags but keeps their number. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void indicationsFollowTheirRules(int shuffled) {
        int[] misplaced = {0};
        Step check = Step.of("check", (world, random) -> () -> {
            Set<Integer> expected = new HashSet<>();
            Set<Integer> found = new HashSet<>();
            for (int man = 0; man < world.agents().slots(); man++) {
                if (world.agents().isPresent(man) && shouldBeIndicated(world, man)) {
                    expected.add(man);
                }
                if (Hiv.in(world).indicatedAt().get(man) == world.tick()) {
                    found.add(man);
                }
            }
            assertThat(found).isNotEmpty().hasSameSizeAs(expected);
            found.removeAll(expected);
            misplaced[0] += found.size();
        });

        MODEL.toBuilder()
                .after("risk_history", check)
                .build()
                .branch(
                        BEFORE_PREP,
                        ParameterSet.defaults().with("prep_flags_shuffled", shuffled),
                        Scenario.base(),
                        1,
                        0)
                .advanceTo(62);

        assertThat(Integer.signum(misplaced[0])).isEqualTo(shuffled);
    }

    private static boolean shouldBeIndicated(World world, int man) {
        Hiv hiv = Hiv.in(world);
        List<Integer> risky = new ArrayList<>();
        int partners = 0;
        for (Encounters layer : Encounters.in(world)) {
            for (int i = 0; i < layer.ties().degree(man); i++, partners++) {
                int tie = layer.ties().tieOf(man, i);
                int partner = layer.ties().partner(tie, man);
                if (layer.condomless(tie) > 0 && !(hiv.isInfected(man) && hiv.isInfected(partner))) {
                    risky.add(partner);
                }
            }
        }
        if (partners != 1 || risky.isEmpty()) {
            return risky.size() >= 2;
        }
        int lastTest = hiv.lastNegativeAt().get(risky.get(0));
        return !hiv.isDiagnosed(man)
                && !hiv.isDiagnosed(risky.get(0))
                && lastTest != Attribute.NEVER
                && world.tick() - lastTest >= 26;
    }

    @Test
    void replicatesAndScenariosBranchFromOneBurnIn() {
        List<Measure> measures = List.of(Measure.of("cum_infections", 65), Measure.of("cum_infections", 75));

        Comparison comparison = Ensemble.of(Atlanta.simulation())
                .over(List.of(SMALL))
                .replicates(4)
                .measures(measures)
                .compare(Atlanta.scenario("linked_joint_all_x10"));

        assertThat(comparison.comparator().values("cum_infections", 65).standardDeviation())
                .isZero();
        assertThat(comparison.difference("cum_infections", 65).valid()).containsOnly(0);
        assertThat(comparison.comparator().values("cum_infections", 75).standardDeviation())
                .isPositive();
        assertThat(comparison.shareAverted("infections", 65, 75).median()).isBetween(0.5, 0.9);
    }

    @Test
    void theCalibrationHasTwelveTargetsAndTwelvePriors() {
        PublishedModel paper = Atlanta.published();

        assertThat(paper.targets()).hasSize(12);
        assertThat(Calibration.of(paper.simulator())
                        .targets(paper.targets())
                        .priors()
                        .names())
                .hasSize(12);
    }

    @Test
    @Tag("slow")
    void twentyBurnInsMatchTheAuthors() {
        List<Table.Row> targets = Atlanta.targets()
                .filter(row -> row.number("stage") == 1 && row.text("use").equals("fitted"))
                .rows();
        List<Measure> measures =
                Atlanta.published().targets().stream().map(Target::measure).toList();

        Results results = Ensemble.of(AgentSimulation.of(MODEL, 60))
                .measures(measures)
                .replicates(20)
                .run();

        for (int i = 0; i < targets.size(); i++) {
            assertThat(results.values(measures.get(i)).mean())
                    .as(targets.get(i).toString())
                    .isCloseTo(
                            targets.get(i).number("authors_simulated"),
                            within(measures.get(i).group().equals("hispanic") ? 5.0 : 2.0));
        }
    }

    @Test
    void viralLoadDipsInTheThirteenthWeekAsInTheAuthorsCode() {
        World world = MODEL.resume(BEFORE_PREP);
        Hiv hiv = Hiv.in(world);
        List<Double> loads = new ArrayList<>();
        for (int week = 0; week < 20; week++) {
            world.advance();
            for (int man = 0; man < world.agents().slots(); man++) {
                if (world.agents().isPresent(man)
                        && world.tick() - hiv.infectedAt().get(man) == 13
                        && !hiv.isDiagnosed(man)) {
                    loads.add(hiv.viralLoad().get(man));
                }
            }
        }
        assertThat(loads)
                .isNotEmpty()
                .allSatisfy(load -> assertThat(load).isCloseTo(6.886 - 2.386 * 6.6 / 6.4, within(1e-9)));
    }
}
