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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Births to the model's own women, some of whose children have HIV. Its flows are {@code uninfected_births} and {@code
 * infected_births}, and with breastfeeding {@code breastfeeding_infections}. Each child is in one of them, and none counts
 * in {@code incidence}. Each setter returns a changed copy.
 */
public final class Births implements ModelPart {
    private final Group mothers;
    private final Expression fertility;
    private final Group newborn;
    private final Map<Dimension, Expression> splits;
    private final FromMother fromMother;

    private record Breastfeeding(Expression perMonth, Expression months) {}

    private record Stages(Dimension dimension, Expression atBirth, Expression afterBirth) {}

    private record FromMother(
            Expression risk, Group child, Optional<Breastfeeding> breastfeeding, Optional<Stages> stages) {}

    private Births(
            Group mothers,
            Expression fertility,
            Group newborn,
            Map<Dimension, Expression> splits,
            FromMother fromMother) {
        this.mothers = mothers;
        this.fertility = fertility;
        this.newborn = newborn;
        this.splits = splits;
        this.fromMother = fromMother;
    }

    /**
     * Births that pass on no infection. Every stratum of a child must be fixed by {@code newborn} or {@linkplain #split split}.
     *
     * @param fertility live births per mother per year, which may vary by her strata; scenarios change it as the quantity
     *     {@code fertility}
     * @param newborn the levels that every child has, such as the youngest age
     */
    public static Births of(Group mothers, Expression fertility, Group newborn) {
        FromMother none = new FromMother(Expression.of(0), Group.all(), Optional.empty(), Optional.empty());
        return new Births(mothers, fertility, newborn, Map.of(), none);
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
        return new Births(mothers, fertility, newborn, more, fromMother);
    }

    /**
     * An infected mother passes HIV to this share of her children, at birth. Scenarios change it as the quantity {@code
     * mother_to_child}, and a child who is spared is born uninfected.
     *
     * @param probability from 0 to 1; it may vary by the mother's strata, stage and care, and the cascade does not lower it
     * @param child the stage and care in which an infected child starts; the first level of any that it does not name
     */
    public Births motherToChild(Expression probability, Group child) {
        return passing(new FromMother(probability, child, fromMother.breastfeeding, fromMother.stages));
    }

    /** {@link #motherToChild(Expression, Group)} with a plain number. */
    public Births motherToChild(double probability, Group child) {
        return motherToChild(Expression.of(probability), child);
    }

    /** {@link #motherToChild(Expression, Group)}, with children starting in the first stage and state of care. */
    public Births motherToChild(Expression probability) {
        return motherToChild(probability, Group.all());
    }

    /** {@link #motherToChild(Expression)} with a plain number. */
    public Births motherToChild(double probability) {
        return motherToChild(Expression.of(probability));
    }

    /**
     * Of the children who escape HIV at birth, a share 1 - (1 - perMonth)<sup>months</sup> get it through breastfeeding.
     * The risk follows the stage and care that mothers have at each moment, so an interruption of ART acts at once. These
     * children enter the model as infected newborns, some months younger than they would be. Scenarios change the
     * quantities {@code breastfeeding_risk} and {@code breastfeeding_months}.
     *
     * @param perMonth the probability of infection in a month, which may vary by the mother's strata, stage and care
     * @param months how long an infected mother breastfeeds
     */
    public Births breastfeeding(Expression perMonth, Expression months) {
        Optional<Breastfeeding> feeding = Optional.of(new Breastfeeding(perMonth, months));
        return passing(new FromMother(fromMother.risk, fromMother.child, feeding, fromMother.stages));
    }

    /** {@link #breastfeeding(Expression, Expression)} with a plain number of months. */
    public Births breastfeeding(Expression perMonth, double months) {
        return breastfeeding(perMonth, Expression.of(months));
    }

    /** {@link #breastfeeding(Expression, Expression)} with plain numbers. */
    public Births breastfeeding(double perMonth, double months) {
        return breastfeeding(Expression.of(perMonth), months);
    }

    /**
     * Infected children divide among stages, by shares that sum to 1: one set for those infected by birth, of whom more
     * progress fast, and one for those infected through breastfeeding.
     */
    public Births startingStages(Dimension stages, Expression atBirth, Expression throughBreastfeeding) {
        Optional<Stages> shares = Optional.of(new Stages(stages, atBirth, throughBreastfeeding));
        return passing(new FromMother(fromMother.risk, fromMother.child, fromMother.breastfeeding, shares));
    }

    private Births passing(FromMother changed) {
        return new Births(mothers, fertility, newborn, splits, changed);
    }

    @Override
    public List<Compartment> compartments() {
        return List.of(Compartment.SUSCEPTIBLE, Compartment.INFECTED);
    }

    @Override
    public List<Flow> flows(Effects effects) {
        Expression rate = fertility.called("fertility").checkedAsRate("the fertility");
        Expression passed =
                fromMother.risk.called("mother_to_child").checkedAsProbability("the risk from mother to child");
        Group infected = mothers.and(Compartment.INFECTED);
        List<Flow> flows = new ArrayList<>();
        flows.add(infectedFlow("infected_births", children(infected, rate.times(passed)), Stages::atBirth));
        Expression escaping = rate.times(passed.complement());
        if (fromMother.breastfeeding.isPresent()) {
            Expression later = risk(fromMother.breastfeeding.get());
            flows.add(infectedFlow(
                    "breastfeeding_infections", children(infected, escaping.times(later)), Stages::afterBirth));
            escaping = escaping.times(later.complement());
        }
        Expression spared =
                children(mothers.and(Compartment.INFECTED.not()), rate).plus(children(infected, escaping));
        flows.add(0, flow("uninfected_births", Compartment.SUSCEPTIBLE, spared));
        return flows;
    }

    private static Expression risk(Breastfeeding feeding) {
        return feeding.perMonth
                .called("breastfeeding_risk")
                .checkedAsProbability("the risk in a month of breastfeeding")
                .complement()
                .power(feeding.months.called("breastfeeding_months").checkedAsRate("the months of breastfeeding"))
                .complement();
    }

    private Flow infectedFlow(String name, Expression perYear, Function<Stages, Expression> shares) {
        Flow flow = flow(name, Compartment.INFECTED.and(fromMother.child), perYear);
        return fromMother
                .stages
                .map(stages -> flow.split(shares.apply(stages), stages.dimension))
                .orElse(flow);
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
