package io.github.hiv4j.population;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Effects;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Births to the model's own women, some of whose children have HIV. Its flows are {@code uninfected_births} and {@code
 * infected_births}; neither counts in {@code incidence}. Each setter returns a changed copy.
 */
public final class Births implements ModelPart {
    private final Group mothers;
    private final Expression fertility;
    private final Group newborn;
    private final Map<Dimension, Expression> splits;
    private final Expression risk;
    private final Group infectedNewborn;

    private Births(
            Group mothers,
            Expression fertility,
            Group newborn,
            Map<Dimension, Expression> splits,
            Expression risk,
            Group infectedNewborn) {
        this.mothers = mothers;
        this.fertility = fertility;
        this.newborn = newborn;
        this.splits = splits;
        this.risk = risk;
        this.infectedNewborn = infectedNewborn;
    }

    /**
     * Births that pass on no infection. Every stratum of a child must be fixed by {@code newborn} or {@linkplain #split split}.
     *
     * @param fertility live births per mother per year, which may vary by her strata; scenarios change it as the quantity
     *     {@code fertility}
     * @param newborn the levels that every child has, such as the youngest age
     */
    public static Births of(Group mothers, Expression fertility, Group newborn) {
        return new Births(mothers, fertility, newborn, Map.of(), Expression.of(0), Group.all());
    }

    /** {@link #of(Group, Expression, Group)} with a plain number. */
    public static Births of(Group mothers, double fertility, Group newborn) {
        return of(mothers, Expression.of(fertility), newborn);
    }

    /** Children divide over a dimension, such as sex, by shares that sum to 1. */
    public Births split(Expression shares, Dimension dimension) {
        Map<Dimension, Expression> more = new LinkedHashMap<>(splits);
        if (more.put(dimension, shares) != null) {
            throw new BadInputException("Births are split by '" + dimension + "' twice. Remove one.");
        }
        return new Births(mothers, fertility, newborn, more, risk, infectedNewborn);
    }

    /**
     * An infected mother passes HIV to this share of her children, at birth. Scenarios change it as the quantity {@code
     * mother_to_child}, and a child who is spared is born uninfected.
     *
     * @param probability from 0 to 1; it may vary by the mother's strata, stage and care, and the cascade does not lower it
     * @param child the stage and care in which an infected child starts; the first level of any that it does not name
     */
    public Births motherToChild(Expression probability, Group child) {
        return new Births(mothers, fertility, newborn, splits, probability, child);
    }

    /** {@link #motherToChild(Expression, Group)} with a plain number. */
    public Births motherToChild(double probability, Group child) {
        return motherToChild(Expression.of(probability), child);
    }

    @Override
    public List<Compartment> compartments() {
        return List.of(Compartment.SUSCEPTIBLE, Compartment.INFECTED);
    }

    @Override
    public List<Flow> flows(Effects effects) {
        Expression rate = fertility.called("fertility").checkedAsRate("the fertility");
        Expression passed = risk.called("mother_to_child").checkedAsProbability("the risk from mother to child");
        Group infected = mothers.and(Compartment.INFECTED);
        Expression spared = children(mothers.and(Compartment.INFECTED.not()), rate)
                .plus(children(infected, rate.times(passed.complement())));
        return List.of(
                flow("uninfected_births", Compartment.SUSCEPTIBLE, spared),
                flow(
                        "infected_births",
                        Compartment.INFECTED.and(infectedNewborn),
                        children(infected, rate.times(passed))));
    }

    private Flow flow(String name, Group state, Expression perYear) {
        Flow flow = Flow.named(name).to(state.and(newborn)).people(perYear);
        for (Map.Entry<Dimension, Expression> split : splits.entrySet()) {
            flow = flow.split(split.getValue(), split.getKey());
        }
        return flow;
    }

    private static Expression children(Group women, Expression perWoman) {
        List<Dimension> by = perWoman.dimensions();
        Expression counted = People.in(women, by);
        // A count by a dimension leaves out those who lack it, who would then have no children.
        Expression share = counted.sum(by).plus(1e-9).div(People.in(women).plus(1e-9));
        return counted.times(perWoman)
                .sum(by)
                .checking(
                        share,
                        1 - 1e-6,
                        1 + 1e-6,
                        "the share of mothers who have the dimensions " + by + ", by which births vary,");
    }
}
