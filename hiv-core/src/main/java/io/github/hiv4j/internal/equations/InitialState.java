package io.github.hiv4j.internal.equations;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.definition.CompartmentSpec;
import io.github.hiv4j.internal.definition.Definition;
import io.github.hiv4j.internal.definition.Split;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.formula.Formula;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Lowers the number of people in each state at the start. */
final class InitialState {
    private final Definition definition;
    private final StateSpace space;
    private final ModelScope scope;
    private final Node[] people;

    InitialState(Catalogue catalogue, ModelScope scope, Problems problems) {
        this.definition = catalogue.definition;
        this.space = catalogue.space;
        this.scope = scope;
        this.people = new Node[space.size()];
        Arrays.fill(people, scope.graph.zero());
        for (CompartmentSpec compartment : definition.compartments()) {
            problems.attempt(() -> fill(compartment));
        }
        if (definition.size().isPresent()
                && !Objects.requireNonNull(space.dimensions().get(CompartmentSpec.DIMENSION))
                        .has(CompartmentSpec.SUSCEPTIBLE)) {
            problems.attempt(() -> scope.lowering.all(
                    Inside.of(takenShare().checkedAsShares("the compartments' starting shares", List.of()))));
        }
        for (Node node : Graph.neededBy(nodes())) {
            if (node.op == Op.STATE) {
                problems.add("A starting size counts people, who do not exist yet. Give it from parameters alone.");
            }
        }
    }

    List<Node> nodes() {
        return List.of(people);
    }

    private void fill(CompartmentSpec compartment) {
        String what = "the starting size of '" + compartment.name() + "'";
        Expression start = total(compartment);
        Shape given = Inside.of(start).shape();
        for (Split split : compartment.initialSplits()) {
            start = start.times(split.shares());
            for (Dimension dimension : split.over()) {
                if (given.has(dimension)) {
                    throw new BadInputException("The start of '" + compartment.name() + "' is divided by '" + dimension
                            + "' twice. Remove one.");
                }
            }
            given = given.union(split.over());
        }
        for (Dimension own : compartment.dimensions()) {
            start = given.has(own) ? start : start.onlyIn(own.is(own.levels().get(0)));
        }
        Formula formula = Inside.of(start.checkedAsRate(what));
        for (Cell cell : Cell.all(Lists.concat(definition.strata(), compartment.dimensions()))) {
            Node count = scope.read(formula, cell, "The start of '" + compartment.name() + "'");
            int state = space.entered(cell.with(CompartmentSpec.DIMENSION, compartment.name()));
            if (state >= 0) {
                people[state] = scope.graph.add(people[state], count);
            } else if (!count.is(0)) {
                throw new BadInputException("People of '" + compartment.name() + "' start in [" + cell
                        + "], which does not exist. Give that state a share of 0.");
            }
        }
    }

    private Expression total(CompartmentSpec compartment) {
        if (compartment.initialPeople().isPresent()) {
            return counted(compartment);
        }
        if (definition.size().isEmpty()) {
            if (compartment.initialShare().isPresent()) {
                throw new BadInputException("'" + compartment.name()
                        + "' starts as a share, but the population has no size. Give it size(...).");
            }
            return Expression.of(0);
        }
        Expression stratum = definition.size().get().times(definition.strataShares());
        if (compartment.initialShare().isPresent()) {
            return stratum.times(compartment.initialShare().get());
        }
        if (!compartment.name().equals(CompartmentSpec.SUSCEPTIBLE)) {
            return Expression.of(0);
        }
        Expression rest = stratum.times(takenShare().complement());
        for (CompartmentSpec other : definition.compartments()) {
            rest = other.initialPeople().isPresent() ? rest.minus(summed(counted(other), other)) : rest;
        }
        return rest;
    }

    /** The share of each stratum that compartments claim. */
    private Expression takenShare() {
        Expression taken = Expression.of(0);
        for (CompartmentSpec compartment : definition.compartments()) {
            taken = taken.plus(summed(compartment.initialShare().orElse(Expression.of(0)), compartment));
        }
        return taken;
    }

    private static Expression summed(Expression value, CompartmentSpec compartment) {
        List<Dimension> own = new ArrayList<>(compartment.dimensions());
        own.removeIf(dimension -> !Inside.of(value).shape().has(dimension));
        return value.sum(own);
    }

    /** People given as a count: for each stratum, or one total that the strata share. */
    private Expression counted(CompartmentSpec compartment) {
        Expression count = compartment.initialPeople().orElseThrow();
        int missing = space.strata().without(count.dimensions()).dimensions().size();
        if (missing != 0 && missing != definition.strata().size()) {
            throw new BadInputException("The start of '" + compartment.name() + "' is given by " + count.dimensions()
                    + ". Give it by all of the strata " + definition.strata() + ", or by none.");
        }
        return missing == 0 ? count : count.times(definition.strataShares());
    }
}
