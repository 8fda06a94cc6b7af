package io.github.hiv4j.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.AgentSimulation;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Brackets, ranges of age, and the names that warn. */
class GroupRangesTest {
    private static final Dimension SEX = Dimension.of("sex", "f", "m");
    private static final Dimension AGE = Dimension.of("age", "0-14", "15-24", "25-49", "50+");
    private static final Dimension CD4 = Dimension.of("cd4", "0-199", "200-349", "350-499", "500+");
    private static final Simulation PEOPLE = Simulation.of(Model.builder()
                    .population(Population.builder()
                            .size(1000)
                            .stratify(SEX, 0.6, 0.4)
                            .stratify(AGE, 0.1, 0.2, 0.4, 0.3)
                            .stratify(CD4, 0.25, 0.25, 0.25, 0.25)
                            .build())
                    .build())
            .from(0)
            .to(1);

    private static Results counted(Simulator simulator, String group) {
        return Ensemble.of(simulator)
                .measures(List.of(new Measure("population", group, 1)))
                .run();
    }

    private static double people(Simulator simulator, String group) {
        return counted(simulator, group).value("population", group, 1);
    }

    private static Model evenlyIn(String levels) {
        Dimension age = Dimension.of("age_group", levels.split(";", -1));
        double[] shares = new double[age.size()];
        Arrays.fill(shares, 1.0 / age.size());
        return Model.builder()
                .population(Population.builder()
                        .size(age.size())
                        .stratify(age, shares)
                        .build())
                .build();
    }

    @ParameterizedTest
    @CsvSource({
        "f/15-49,360",
        "f/age=15-49,360",
        "f/(15-24+25-49),360",
        "(15-24+25-49)/f,360",
        "f/15-24+f/25-49,360",
        "15+,900",
        "15+/m,360",
        "m/(0-14+50+),160",
        "(f/(15+))+m,940",
        "0-24+50+,600",
        "(f/15-24)+25-49,520",
        "f/15-24+m/25-49,280",
        "cd4=200-499/f,300"
    })
    void aClearNameIsQuiet(String name, double people) {
        assertThat(people(PEOPLE, name)).isCloseTo(people, within(1e-9));
        assertThat(counted(PEOPLE, name).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "f/15-24+25-49,520",
        "15-24+25-49/f,440",
        "15-24/f+25-49,520",
        "f/15-49+50+,660",
        "f/15-24+25-49/500+,220"
    })
    void aConditionOnOneSideOfAPlusKeepsItsMeaningAndWarns(String name, double people) {
        assertThat(people(PEOPLE, name)).isCloseTo(people, within(1e-9));
        for (Simulator simulator : List.of(PEOPLE, PEOPLE.stochastic())) {
            assertThat(counted(simulator, name).warnings())
                    .singleElement()
                    .asString()
                    .contains(name, "binds tighter");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "15-44,cuts the band '25-49'",
        "f/20+,cuts the band '15-24'",
        "15-64,cuts the band '50+'",
        "15-25,cuts the band '25-49'",
        "49-15,does not start and end",
        "200-499,cuts the band '50+'",
        "sex=15-49,is a range",
        "f/(15-24+25-49,brackets",
        "f/15-24),brackets",
        "(f)(15-24),brackets",
        "f/(),group",
        "f+15-49,different dimensions"
    })
    void aNameThatCannotBeMetIsRefused(String name, String message) {
        assertThatThrownBy(() -> PEOPLE.groups(name))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "15-24;25-49;15-49,15-49,1",
        "15+;15-24;25-49,15+,1",
        "(a+b);a;b,(a+b),1",
        "a (b);c;d,(a (b)+c),2",
        "15;+ve;c,15++ve,2",
        "14;15;16;17,15+,3",
        "14;15;16;17,15-16,2",
        "<15;15 to 24;25–49;>=50,0-49,3",
        "age_15_24;age_25_49;age_50_plus,25+,2",
        "15-25;25-50;50+,15-50,2",
        "50+;25-49;15-24,15-49,2"
    })
    void aLevelWinsAndBandsComeInManySpellings(String levels, String name, double people) {
        assertThat(people(Simulation.of(evenlyIn(levels)).from(0).to(1), name)).isCloseTo(people, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "15-24;35-49,15-49,gap",
        "15-24;25-49,10-49,does not start",
        "15-24;25-49,15-64,does not start",
        "15-24;old,15+,is a range"
    })
    void aRangeThatTheBandsDoNotFillIsRefused(String levels, String name, String message) {
        assertThatThrownBy(() -> evenlyIn(levels).group(name)).hasMessageContaining(message);
    }

    @Test
    void theWarningOffersBothReadings() {
        assertThat(counted(PEOPLE, "f/15-24+25-49").warnings().get(0))
                .contains("'f/(15-24+25-49)' or '(f/15-24)+25-49'");
    }

    @Test
    void agentsKnowTheSameNames() {
        Dimension bands = Dimension.of("age_band", AGE.levels());
        AgentSimulation agents = AgentSimulation.of(
                AgentModel.builder()
                        .reportBy(SEX)
                        .reportBy(bands)
                        .step(Cohort.of(500)
                                .ages(0, 70)
                                .ageBands(bands, 15, 25, 50)
                                .trait(SEX, 0.5, 0.5)
                                .build())
                        .build(),
                1);
        double women = people(agents, "f/15-24") + people(agents, "f/25-49");
        assertThat(people(agents, "f/15-49"))
                .isPositive()
                .isEqualTo(women)
                .isEqualTo(people(agents, "f/(15-24+25-49)"));
        assertThat(people(agents, "f/15-24+25-49")).isEqualTo(women + people(agents, "m/25-49"));
        assertThat(counted(agents, "f/15-49").warnings()).isEmpty();
        assertThat(counted(agents, "f/15-24+25-49").warnings()).hasSize(1);
        assertThatThrownBy(() -> counted(agents, "f+15-24")).hasMessageContaining("different dimensions");
        assertThatThrownBy(() -> counted(agents, "15-44")).hasMessageContaining("cuts the band");
    }
}
