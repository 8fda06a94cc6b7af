package io.github.hiv4j.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ReproductionTest {
    private static final Dimension RISK = Dimension.of("risk", "low", "high");
    private static final Dimension STAGE = Dimension.of("stage", "acute", "chronic", "late");
    private static final Parameter RISK_PER_PARTNER =
            Parameter.named("risk_per_partner").value(0.05).prior(Distribution.uniform(0, 1));
    private static final double EXIT = 0.1;

    private static Partnership proportionate(Expression partners, Dimension... by) {
        Expression offered = partners.times(People.all(by));
        return Partnership.builder("casual")
                .partnersPerYear(partners)
                .mixing(own -> own.times(offered.ratio(offered.sum(by)).ofPartner()))
                .kernel(Kernel.perPartnership(RISK_PER_PARTNER))
                .build();
    }

    private static ModelBuilder twoGroups(double high) {
        return Model.builder()
                .population(Population.builder()
                        .size(10_000)
                        .stratify(RISK, 1 - high, high)
                        .exitRate(EXIT)
                        .entrants(Expression.of(1000))
                        .build())
                .transmission(proportionate(Expression.by(RISK, 1, 10), RISK))
                .initialPrevalence(1e-6);
    }

    private static Simulation simulation(ModelBuilder model) {
        return Simulation.of(model.build()).from(0).to(400);
    }

    @Test
    void stagesAddTheirInfectiousnessTimesTheirYears() {
        Flow progression = Flow.named("progression")
                .from(Compartment.INFECTED)
                .along(STAGE)
                .rate(Expression.by(STAGE, 4, 0.125, 0));
        Expression force = People.in(Compartment.INFECTED, STAGE)
                .times(Expression.by(STAGE, 2, 0.1, 0.5))
                .sum(STAGE)
                .div(People.all());
        ReproductionNumber r0 = Reproduction.of(simulation(Model.builder()
                        .population(Population.builder()
                                .size(1000)
                                .exitRate(EXIT)
                                .entryRate(0.12)
                                .build())
                        .compartment(
                                Compartment.SUSCEPTIBLE,
                                Compartment.INFECTED.by(STAGE).initially(100))
                        .flow(
                                progression,
                                Flow.named("aids").from(STAGE.is("late")).rate(0.5),
                                Flow.named("infection")
                                        .from(Compartment.SUSCEPTIBLE)
                                        .to(Compartment.INFECTED)
                                        .rate(force))))
                .basic();
        double acute = 2 / 4.1;
        double chronic = 4 / 4.1 * 0.1 / 0.225;
        double late = 4 / 4.1 * 0.125 / 0.225 * 0.5 / 0.6;
        assertThat(r0.value()).isCloseTo(acute + chronic + late, within(1e-8));
        assertThat(r0.by(STAGE).rows().get(1).number("contribution")).isCloseTo(chronic, within(1e-8));
        assertThat(r0.without(STAGE.is("acute"))).isCloseTo(chronic + late, within(1e-8));
    }

    @Test
    void proportionateMixingGivesTheMeanSquareOverTheMean() {
        ReproductionNumber r0 = Reproduction.of(simulation(twoGroups(0.1))).basic();
        assertThat(r0.value()).isCloseTo(0.05 / EXIT * (0.9 + 10) / 1.9, within(1e-8));
        assertThat(r0.share(RISK.is("high"))).isCloseTo(10 / 10.9, within(1e-8));
        assertThat(Reproduction.of(simulation(twoGroups(0))).basic().value()).isCloseTo(0.5, within(1e-8));
    }

    @Test
    void oneIsTheThresholdInSimulation() {
        Simulation simulation = simulation(twoGroups(0.1));
        double critical = 0.05 / Reproduction.of(simulation).basic().value();
        for (double r0 : new double[] {0.99, 1.01}) {
            Results results = simulation.run(ParameterSet.defaults().with("risk_per_partner", r0 * critical));
            assertThat(results.value("prevalence", 400) > results.value("prevalence", 300))
                    .isEqualTo(r0 > 1);
        }
    }

    @Test
    void theEffectiveNumberFallsFromR0ToOne() {
        Reproduction reproduction = Reproduction.of(simulation(twoGroups(0.1)));
        assertThat(reproduction.effective(0, ParameterSet.defaults()).value())
                .isCloseTo(reproduction.basic().value(), within(1e-4));
        assertThat(reproduction.effective(400, ParameterSet.defaults()).value()).isCloseTo(1, within(1e-6));
        Reproduction halved =
                reproduction.under(Scenario.named("half").from(400).multiply("infections", 0.5));
        assertThat(halved.effective(400, ParameterSet.defaults()).value()).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void twoSexesGiveTheGeometricMeanInTheSettledPopulation() {
        Dimension sex = Dimension.of("sex", "female", "male");
        Compartment well = Compartment.named("well");
        Compartment latent = Compartment.named("latent");
        Compartment ill = Compartment.named("ill");
        Expression force = Expression.by(
                sex,
                People.in(ill.and(sex.is("male"))).times(0.004),
                People.in(ill.and(sex.is("female"))).times(0.001));
        Simulation simulation = simulation(Model.builder()
                .population(Population.builder().stratify(sex, 0.5, 0.5).build())
                .compartment(well.initially(10), latent, ill.initially(1))
                .flow(
                        Flow.named("birth").to(well).people(Expression.by(sex, 50, 50)),
                        Flow.named("death").from(Group.all()).rate(EXIT),
                        Flow.named("infection").from(well).to(latent).people(force.times(People.in(well, sex))),
                        Flow.named("onset").from(latent).to(ill).rate(0.9)));
        ReproductionNumber r0 =
                Reproduction.of(simulation).infected(latent.or(ill)).basic();
        assertThat(r0.value()).isCloseTo(500 * 0.002 * 0.9 / EXIT, within(1e-5));
        assertThat(r0.share(sex.is("male"))).isCloseTo(0.5, within(1e-8));
        assertThat(r0.without(sex.is("male"))).isCloseTo(0, within(1e-8));
    }

    @Test
    void aModelWithNoInfectionFreeStateIsRefused() {
        Reproduction importing = Reproduction.of(simulation(twoGroups(0.1)
                .flow(Flow.named("abroad")
                        .from(Compartment.SUSCEPTIBLE)
                        .to(Compartment.INFECTED)
                        .rate(1e-4))));
        assertThatThrownBy(importing::basic)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("no infection-free state", "'abroad'");
        assertThat(importing.effective(400, ParameterSet.defaults()).value()).isBetween(0.9, 0.9999);
    }

    @Test
    void anInfectionThatNeverEndsOrActsThroughALagIsRefused() {
        Function<Expression, Reproduction> closed = force -> Reproduction.of(simulation(Model.builder()
                .population(Population.builder().size(100).build())
                .initialPrevalence(0.1)
                .flow(Flow.named("infection")
                        .from(Compartment.SUSCEPTIBLE)
                        .to(Compartment.INFECTED)
                        .rate(force))));
        Expression prevalence = People.share(Compartment.INFECTED, Group.all());
        assertThatThrownBy(closed.apply(prevalence)::basic).hasMessageContaining("infinite");
        assertThatThrownBy(closed.apply(prevalence.lagged(1))::basic).hasMessageContaining("lag");
    }
}
