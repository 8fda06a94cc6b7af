package io.github.hiv4j.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.attribution.Attribution;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Event;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import org.junit.jupiter.api.Test;

/** A change to a flow moves the people that it says, or is refused. */
class FlowChangesTest {
    private static final Dimension RISK = Dimension.of("risk", "low", "high");
    private static final Dimension SEX = Dimension.of("sex", "women", "men");
    private static final Compartment HERE = Compartment.named("here").by(RISK, SEX);
    private static final Compartment GONE = Compartment.named("gone");
    private static final Flow FLOW = Flow.named("flow");
    private static final Scenario YEAR = Scenario.named("change").from(0).until(1);

    private static ModelBuilder model(Flow flow) {
        return Model.builder()
                .compartment(HERE.initially(Expression.by(RISK, 100, 100).times(Expression.by(SEX, 1, 1))), GONE)
                .flow(flow);
    }

    private static double moved(Flow flow, Scenario scenario) {
        return Simulation.of(model(flow).build()).from(0).to(1).run(scenario).value("cum_flow", 1);
    }

    private static void assertMoves(Flow flow, Scenario scenario, double people) {
        assertThat(moved(flow, scenario)).isCloseTo(people, within(1e-3));
    }

    private static void assertRefused(Flow flow, Scenario scenario, String why) {
        assertThatThrownBy(() -> moved(flow, scenario)).hasMessageContaining(why);
    }

    @Test
    void oneNumberIsNeverGivenToSeveralSizes() {
        Flow entry = FLOW.to(HERE).people(Expression.by(RISK, 1, 2).times(Expression.by(SEX, 1, 1)));
        assertRefused(entry, YEAR.set("flow", 10), "each would get it all");
        assertRefused(entry, YEAR.add("flow", 10).where(RISK.is("high")), "each would get it all");
        assertRefused(entry, YEAR.add("flow", Expression.by(RISK, 5, 5)), "each would get it all");
        assertMoves(entry, YEAR.add("flow", 10).where(RISK.is("high").and(SEX.is("men"))), 16);
        assertMoves(entry, YEAR.set("flow", Expression.by(RISK, 5, 7)).where(SEX.is("men")), 15);
        assertMoves(entry, YEAR.set("flow", 0), 0);

        Flow twoRules = FLOW.to(HERE).people(1).and().to(GONE).people(2);
        assertRefused(twoRules, YEAR.set("flow", 10), "each would get it all");
        assertMoves(twoRules, YEAR.set("flow", 10).where(GONE), 11);

        Flow exit = FLOW.from(HERE.and(SEX.is("men"))).people(Expression.by(RISK, 1, 2));
        assertRefused(exit, YEAR.set("flow", 10), "each would get it all");
        assertMoves(exit, YEAR.set("flow", 10).where(RISK.is("low")), 12);
    }

    @Test
    void peopleAddedToOnePlaceAreNeverCutToItsShare() {
        Flow split = FLOW.to(HERE).split(Expression.by(RISK, 0.9, 0.1), RISK).people(10);
        assertRefused(split, YEAR.add("flow", 1000).where(RISK.is("high")), "shares one total");
        assertRefused(split, YEAR.set("flow", Expression.by(RISK, 80, 20)), "shares one total");
        assertMoves(split, YEAR.add("flow", 1000), 1010);
        assertMoves(split, YEAR.multiply("flow", 3).where(RISK.is("high")), 12);
        assertMoves(split, YEAR.set("flow", 0).where(RISK.is("high")), 9);

        Flow branched = FLOW.to(HERE, 0.5).to(GONE, 0.5).people(10);
        assertRefused(branched, YEAR.set("flow", 100).where(GONE), "shares one total");
        assertMoves(branched, YEAR.set("flow", 100), 100);
    }

    @Test
    void oneAmountIsNeverBothARateAndPeople() {
        Flow mixed = FLOW.from(HERE).rate(0).and().to(GONE).people(2);
        assertRefused(mixed, YEAR.add("flow", 1), "partly a rate");
        assertMoves(mixed, YEAR.add("flow", 1).where(GONE), 3);
    }

    @Test
    void aCampaignReachesItsShareOrIsRefused() {
        Scenario campaign = YEAR.campaign("flow", 0.5);
        assertMoves(FLOW.from(HERE).rate(0), campaign, 200);
        assertMoves(
                FLOW.from(RISK.is("low")).rate(0).and().from(RISK.is("high")).rate(0), campaign, 200);
        assertRefused(FLOW.to(GONE).people(5), campaign, "counts people a year");
        assertRefused(FLOW.from(HERE).rate(0).and().from(HERE).to(GONE).rate(0), campaign, "reach too many");
        assertRefused(FLOW.from(HERE).across(RISK, SEX).rate(0), campaign, "reach too many");
        assertRefused(
                FLOW.from(HERE).rate(Parameter.named("haste").value(0)),
                YEAR.campaign("haste", 0.5),
                "'haste' is a parameter");
        assertThatThrownBy(() -> campaign.rampedOver(0.5)).hasMessageContaining("miss its reach");
    }

    @Test
    void anEventCannotHideBehindAFlowsName() {
        Flow exit = FLOW.from(HERE).rate(0.1);
        assertThatThrownBy(() -> model(exit).event(Event.at(0.5, exit)).build())
                .hasMessageContaining("both named 'flow'");
    }

    @Test
    void aTotalOverTheYearIsNeverReadAsTheYearBegins() {
        Output yearly = Output.of(
                "entered", People.moving("flow", Group.all()).overYear().div(2));
        Flow entry = FLOW.to(GONE).people(10);
        Simulation simulation = Simulation.of(model(entry).build()).from(0).to(2);
        assertThatThrownBy(() -> model(entry).output(yearly).build()).hasMessageContaining("Add yearly()");
        assertThatThrownBy(() -> simulation.withOutputs(yearly).run()).hasMessageContaining("Add yearly()");
        assertThat(simulation.withOutputs(yearly.yearly()).run().value("entered", 1))
                .isCloseTo(5, within(1e-9));
    }

    @Test
    void infectionsThatAScenarioAddsAreNotCreditedToARoute() {
        Simulation simulation = Simulation.of(Model.builder()
                        .population(Population.builder().size(1000).build())
                        .initialPrevalence(0.1)
                        .transmission(Partnership.builder("sex")
                                .kernel(Kernel.rate(0))
                                .build())
                        .build())
                .from(0)
                .to(1);
        Scenario added = YEAR.add("infections", 0.01);
        assertThat(simulation.run(added).value("cum_infections", 1)).isCloseTo(900 * -Math.expm1(-0.01), within(1e-4));
        assertThatThrownBy(() -> Attribution.of(simulation).under(added).whoInfectedWhom(0, 1))
                .hasMessageContaining("no route");
    }
}
