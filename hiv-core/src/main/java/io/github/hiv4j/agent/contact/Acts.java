package io.github.hiv4j.agent.contact;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The step {@code acts}: how many acts each tie has in a tick. Each setter returns a changed copy. */
public final class Acts implements Step {
    private static final long serialVersionUID = 1;

    private record Rule(String layer, @Nullable Regression logPerYear) implements Serializable {}

    private final List<Rule> rules;
    private final Expression tooIllLoad;

    private Acts(List<Rule> rules, Expression tooIllLoad) {
        this.rules = rules;
        this.tooIllLoad = tooIllLoad;
    }

    /** No acts yet. A layer that no setter names has none. */
    public static Acts none() {
        return new Acts(List.of(), Expression.of(Double.MAX_VALUE));
    }

    /** A tie of these layers has a Poisson number of acts; the regression gives the logarithm of the mean a year. */
    public Acts poisson(Regression logPerYear, String... layers) {
        return with(logPerYear, layers);
    }

    /** A tie of these layers has a Poisson number of acts, with this mean a year, above 0. */
    public Acts perYear(Expression mean, String... layers) {
        return poisson(
                Regression.intercept(
                        mean.checking(mean, 1e-9, 1e5, "the mean acts a year").log()),
                layers);
    }

    /** {@link #perYear(Expression, String[])} with a plain number. */
    public Acts perYear(double mean, String... layers) {
        return perYear(Expression.of(mean), layers);
    }

    /** A tie of these layers has exactly one act in each tick. */
    public Acts once(String... layers) {
        return with(null, layers);
    }

    /** A tie has no acts while either person has AIDS and at least this viral load, in log<sub>10</sub> copies per mL. */
    public Acts noneInAidsFrom(Expression viralLoad) {
        return new Acts(rules, viralLoad);
    }

    /** {@link #noneInAidsFrom(Expression)} with a plain number. */
    public Acts noneInAidsFrom(double viralLoad) {
        return noneInAidsFrom(Expression.of(viralLoad));
    }

    private Acts with(@Nullable Regression regression, String... layers) {
        List<Rule> more = new ArrayList<>(rules);
        if (layers.length == 0) {
            throw new BadInputException("A rule for acts names no layer. Give the layers that it is for.");
        }
        for (String layer : layers) {
            if (more.stream().anyMatch(rule -> rule.layer().equals(layer))) {
                throw new BadInputException("The layer '" + layer + "' has two rules for acts. Remove one.");
            }
            more.add(new Rule(layer, regression));
        }
        return new Acts(List.copyOf(more), tooIllLoad);
    }

    @Override
    public String name() {
        return "acts";
    }

    @Override
    public Action bind(World world, Draws random) {
        List<Encounters> layers = world.shared(Encounters.Layers.class, unused -> new Encounters.Layers()).all;
        rules.forEach(rule -> layers.add(new Encounters(world, world.layer(rule.layer()), rule.logPerYear())));
        Quantity load = world.number(tooIllLoad);
        return () -> layers.forEach(layer -> layer.drawActs(random, load.value()));
    }
}
