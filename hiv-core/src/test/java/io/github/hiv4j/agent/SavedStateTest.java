package io.github.hiv4j.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.agent.contact.InfectionLog;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Group;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
}
