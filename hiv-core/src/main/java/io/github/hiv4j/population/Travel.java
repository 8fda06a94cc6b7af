package io.github.hiv4j.population;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Effects;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.expression.Expression;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Infection that comes from outside the modelled population. Each setter returns a changed copy. */
public final class Travel implements ModelPart {
    private final Optional<Expression> abroad;
    private final Optional<Flow> arrivals;

    private Travel(Optional<Expression> abroad, Optional<Flow> arrivals) {
        this.abroad = abroad;
        this.arrivals = arrivals;
    }

    /** No infection from outside yet. */
    public static Travel none() {
        return new Travel(Optional.empty(), Optional.empty());
    }

    /**
     * The flow {@code infections_abroad}: residents are infected elsewhere at this rate per susceptible per year. What
     * other parts do to susceptibility and acquisition, as PrEP does, scales the rate. The free output {@code incidence}
     * counts these infections; the flow {@code infections} does not. Scenarios change this rate as the quantity {@code rate_abroad}; to set the flow itself overrides PrEP too.
     */
    public Travel infectionAbroad(Expression perYear) {
        return new Travel(Optional.of(perYear), arrivals);
    }

    /** {@link #infectionAbroad(Expression)} with a plain number. */
    public Travel infectionAbroad(double perYear) {
        return infectionAbroad(Expression.of(perYear));
    }

    /**
     * The flow {@code infected_arrivals}: this many people a year move in with HIV, on top of other entry. They are not
     * new infections. Give a number for each of the population's strata, and by stage or care unless all arrive at the
     * first level.
     */
    public Travel infectedArrivals(Expression peoplePerYear) {
        Flow flow = Flow.named("infected_arrivals").to(Compartment.INFECTED).people(peoplePerYear);
        return new Travel(abroad, Optional.of(flow));
    }

    @Override
    public List<Compartment> compartments() {
        return List.of(Compartment.SUSCEPTIBLE, Compartment.INFECTED);
    }

    @Override
    public List<Flow> flows(Effects effects) {
        Optional<Flow> infections = abroad.map(rate -> Flow.named("infections_abroad")
                .from(Compartment.SUSCEPTIBLE)
                .to(Compartment.INFECTED)
                .rate(rate.called("rate_abroad").times(effects.susceptibility()).times(effects.acquisition())));
        return Stream.concat(infections.stream(), arrivals.stream()).toList();
    }
}
