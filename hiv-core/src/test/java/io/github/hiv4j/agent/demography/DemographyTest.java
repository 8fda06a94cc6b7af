package io.github.hiv4j.agent.demography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.AgentOutput;
import io.github.hiv4j.agent.AgentSimulation;
import io.github.hiv4j.agent.Transition;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.agent.state.Reals;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemographyTest {
    private static final Dimension AGE = Dimension.of("age_group", "young", "middle", "old");

    @ParameterizedTest
    @ValueSource(ints = {12, 52})
    void aYearlyProbabilityHoldsAtAnyTickLength(int ticksPerYear) {
        Dimension tested = Dimension.of("tested", "no", "yes");
        AgentModel model = AgentModel.builder()
                .ticksPerYear(ticksPerYear)
                .step(Cohort.of(1000).build())
                .step(Transition.of("first_tests", Group.all(), tested.is("yes"), Rate.fromProbability(0.2, 1)))
                .output("untested", AgentOutput.count(tested.is("no")))
                .build();
        Values untested =
                Ensemble.of(AgentSimulation.of(model, 1)).replicates(300).run().values("untested", 1);
        // The standard error is 0.73; a monthly probability of 0.2 / 12 would leave 817.
        assertThat(untested.mean()).isCloseTo(800, within(2.5));
        assertThat(untested.standardDeviation()).isCloseTo(Math.sqrt(160), within(2.0));
    }

    @Test
    void bandsFollowAgeAndThePopulationSettlesAtArrivalsTimesLifespan() {
        Cohort cohort = Cohort.of(2000).ages(15, 40).ageBands(AGE, 20, 30).build();
        World world = AgentModel.builder()
                .ticksPerYear(12)
                .step(cohort)
                .step(Ageing.until(40))
                .step(Deaths.at(0.04))
                .step(Arrivals.of(cohort, 400, 15))
                .build()
                .start(1);
        Agents agents = world.agents();
        Reals ages = agents.reals(Cohort.AGE);
        Levels bands = agents.levels(AGE);
        int wrong = 0;
        while (world.year() < 30) {
            world.advance();
            for (int person = 0; person < agents.slots(); person++) {
                double age = ages.get(person);
                int band = age < 20 ? 0 : age < 30 ? 1 : age < 40 ? 2 : -1;
                wrong += agents.isPresent(person) && bands.get(person) != band ? 1 : 0;
            }
        }
        assertThat(wrong).isZero();
        assertThat((double) agents.size()).isCloseTo(400 * (1 - Math.exp(-0.04 * 25)) / 0.04, within(250.0));
    }

    @Test
    void theFirstPeopleAreApportionedByLargestRemainder() {
        Dimension role = Dimension.of("role", "a", "b", "c");
        World world = AgentModel.builder()
                .step(Cohort.of(101).trait(role, 0.185, 0.271, 0.544).build())
                .build()
                .start(1);
        assertThat(role.levels().stream().map(level -> world.read(AgentOutput.count(role.is(level)), Group.all())))
                .containsExactly(19.0, 27.0, 55.0);
        assertThatThrownBy(() -> AgentModel.builder()
                        .step(Cohort.of(10).trait(role, 0.5, 0.3, 0.3).build())
                        .build())
                .hasMessageContaining("Shares must sum to 1");
    }
}
