package io.github.hiv4j.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import org.junit.jupiter.api.Test;

class CountedFlowsTest {
    private static final Dimension AGE = Dimension.of("age", "young", "old");
    private static final Compartment WAITING = Compartment.named("waiting");
    private static final Compartment DONE = Compartment.named("done");

    private static Model with(Flow flow) {
        return Model.builder()
                .population(
                        Population.builder().size(1000).stratify(AGE, 0.4, 0.6).build())
                .compartment(WAITING.initialShare(1), DONE)
                .flow(flow)
                .build();
    }

    private static double inAYear(Flow flow) {
        return Simulation.of(with(flow)).from(0).to(1).run().value("cum_" + flow.name(), 1);
    }

    @Test
    void birthsByTheMothersAgeMustBeAddedUp() {
        Flow births = Flow.named("births").to(DONE.and(AGE.is("young")));
        Expression byMother = Expression.by(AGE, 0, 30);

        assertThatThrownBy(() -> with(births.people(byMother))).hasMessageContaining("sum(age)");
        assertThatThrownBy(() -> with(Flow.named("births")
                        .to(DONE)
                        .split(Expression.by(AGE, 1, 0), AGE)
                        .people(byMother)))
                .hasMessageContaining("sum(age)");
        assertThat(inAYear(births.people(byMother.sum(AGE)))).isCloseTo(30, within(1e-9));
    }

    @Test
    void aTotalIsNotTakenFromEachState() {
        Flow served = Flow.named("served").from(WAITING).to(DONE);

        assertThatThrownBy(() -> with(served.people(100))).hasMessageContaining("from 2 states");
        assertThat(inAYear(served.people(Expression.by(AGE, 40, 60)))).isCloseTo(100, within(1e-9));
        assertThat(inAYear(served.rate(Expression.of(100).ratio(People.in(WAITING)))))
                .isCloseTo(100, within(1e-6));
    }

    @Test
    void aMoveIsListedUnlessItsShareIsAlwaysZero() {
        Flow entry = Flow.named("entry").to(DONE).people(0);
        Expression fixed = Expression.by(AGE, 1, 0);
        Expression old = Parameter.named("old").value(0);

        assertThat(with(entry.split(fixed, AGE)).moves()).hasSize(1);
        assertThat(with(entry.split(fixed.called("shares"), AGE)).moves()).hasSize(2);
        assertThat(with(entry.split(Expression.by(AGE, old.complement(), old), AGE))
                        .moves())
                .hasSize(2);
    }
}
