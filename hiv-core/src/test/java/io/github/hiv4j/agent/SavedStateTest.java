package io.github.hiv4j.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.contact.InfectionLog;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Group;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedStateTest {
    private static final AgentModel MODEL = Town.builder().build();

    @Test
    void aRunThatIsSavedAndLoadedEndsAsOneThatNeverStopped(@TempDir Path folder) throws IOException {
        ParameterSet set = ParameterSet.defaults().with("testing_rate", 0.5);
        World straight = MODEL.start(set, Scenario.base(), 42, 3).advanceTo(2020);
        MODEL.start(set, Scenario.base(), 42, 3).advanceTo(2010).save().write(folder.resolve("half"));
        World resumed = MODEL.resume(SavedState.read(folder.resolve("half"))).advanceTo(2020);

        assertThat(resumed.save()).isEqualTo(straight.save());
        assertThat(resumed.read(AgentOutput.total("infections"), Group.all()))
                .isGreaterThan(20)
                .isEqualTo(InfectionLog.in(straight).toTable().rows().size());
        assertThat(MODEL.start(set, Scenario.base(), 42, 4)
                        .advanceTo(2020)
                        .agents()
                        .size())
                .isNotEqualTo(straight.agents().size());
    }

    @Test
    void aBranchIsTheRunThatHadItsScenarioAllAlong() {
        Scenario more = Scenario.named("more").from(2004).multiply("testing_rate", 5);
        SavedState before = MODEL.start(7).advanceTo(2004).save();
        SavedState after = MODEL.branch(before, more).advanceTo(2007).save();

        assertThat(after)
                .isEqualTo(MODEL.start(ParameterSet.defaults(), more, 7, 0)
                        .advanceTo(2007)
                        .save());
        assertThatThrownBy(() -> MODEL.resume(after)).hasMessageContaining("during scenario 'more'");
        assertThatThrownBy(
                        () -> MODEL.branch(MODEL.resume(before).advanceTo(2005).save(), more))
                .hasMessageContaining("starts in 2004, but the state was saved without it in 2005");
    }

    @Test
    void refusesFilesThatAreForeignDamagedOrNewer(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("state");
        MODEL.start(1).save().write(file);
        byte[] good = Files.readAllBytes(file);

        Files.write(file, Arrays.copyOf(good, good.length / 2));
        assertThatThrownBy(() -> SavedState.read(file)).hasMessageContaining("damaged or cut short");
        good[11] = 9;
        Files.write(file, good);
        assertThatThrownBy(() -> SavedState.read(file)).hasMessageContaining("format version 9");
        Files.writeString(file, "name,value\ntesting_rate,0.3\n");
        assertThatThrownBy(() -> SavedState.read(file)).hasMessageContaining("not a saved state");
    }

    @Test
    void refusesTheStateOfAnotherModel() {
        SavedState state = MODEL.start(1).save();
        assertThatThrownBy(() -> MODEL.toBuilder().without("deaths").build().resume(state))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("counter deaths");
        assertThatThrownBy(() -> MODEL.toBuilder().ticksPerYear(12).build().resume(state))
                .hasMessageContaining("52 ticks a year");
    }

    @Test
    void aScenariosStateGoesOnOnlyWithTheSamePast() {
        Scenario more = Scenario.named("more").from(2002).multiply("testing_rate", 5);
        SavedState state =
                MODEL.start(ParameterSet.defaults(), more, 7, 0).advanceTo(2004).save();
        Scenario then = more.until(2005).and(Scenario.named("less").from(2004).cut("testing_rate", 0.5));

        assertThat(MODEL.branch(state, then).advanceTo(2006).save())
                .isEqualTo(MODEL.start(ParameterSet.defaults(), then, 7, 0)
                        .advanceTo(2006)
                        .save());
        for (Scenario other : List.of(
                Scenario.base(),
                more.until(2003),
                Scenario.named("more").from(2002).multiply("testing_rate", 4))) {
            assertThatThrownBy(() -> MODEL.branch(state, other)).hasMessageContaining("differs from that before 2004");
            assertThatThrownBy(() -> Ensemble.of(AgentSimulation.of(MODEL, 2006).startingFrom(state))
                            .run(other))
                    .hasMessageContaining("differs from that before 2004");
        }
    }

    @Test
    void aBurnInOfNoLengthIsNotSharedWithAScenarioThatChangesTheFirstState() {
        AgentModel model = AgentModel.builder()
                .from(2020)
                .step(Cohort.of(50).build())
                .step(Hiv.firstInfections(Parameter.named("first").value(0)))
                .output("share", AgentOutput.share(Hiv.INFECTED, Group.all()))
                .build();
        List<Results> both = Ensemble.of(AgentSimulation.of(model, 2021).burnInUntil(2020))
                .run(List.of(Scenario.named("all").from(2020).set("first", 1), Scenario.base()));
        assertThat(both.get(0).value("share", 2021)).isOne();
        assertThat(both.get(1).value("share", 2021)).isZero();
    }
}
