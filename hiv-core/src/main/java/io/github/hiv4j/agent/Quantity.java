package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.agent.Strata;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import java.util.ArrayList;
import java.util.List;

/** An expression's value for each person, under the run's parameters and scenario, at the start of this tick. */
public final class Quantity {
    private static final double[] NONE = {};
    private static final double JUMP_SLACK = 1e-9;

    private final Expression expression;
    private final boolean sameForAll;
    private Strata strata = new Strata(new Agents(), List.of());
    private List<Node> nodes = List.of();
    private List<Guard> guards = List.of();
    private Interpreter interpreter = new Interpreter(List.of());
    private double[] values = NONE;
    private double most;
    private int version;

    Quantity(Expression expression, boolean sameForAll) {
        this.expression = expression;
        this.sameForAll = sameForAll;
    }

    /** A person's value. */
    public double get(int person) {
        return values[strata.of(person)];
    }

    /** The greatest value that anybody could have; for {@link World#number}, the value. */
    public double value() {
        if (version == 0) {
            throw new IllegalStateException("A quantity has no value until the run starts. Read it in the action.");
        }
        return most;
    }

    /** A number that rises whenever the values change, by which a step knows to redo what it derived from them. */
    public int version() {
        return version;
    }

    Expression expression() {
        return expression;
    }

    Strata strata() {
        return strata;
    }

    double[] table() {
        return values;
    }

    /** Compiles the expression, and says whether it changes through time. */
    boolean link(Agents agents, Settings settings) {
        ChangedInput input = new ChangedInput(expression, settings.parameters(), settings.scenario());
        if (sameForAll && !input.dimensions().isEmpty()) {
            throw new BadInputException("The input made of " + expression.parameters() + " must be the same for "
                    + "everybody, but it or a scenario's where(...) varies by " + input.dimensions()
                    + ". Remove that.");
        }
        strata = new Strata(agents, input.dimensions());
        nodes = strata.cells().stream().map(input::at).toList();
        guards = input.guards();
        List<Node> roots = new ArrayList<>(nodes);
        guards.forEach(guard -> roots.add(guard.node()));
        interpreter = new Interpreter(roots);
        values = new double[nodes.size()];
        return roots.stream().anyMatch(node -> Level.PARAMETER.slowerThan(node.level));
    }

    void evaluate(double year) {
        try {
            interpreter.evaluate(NONE, year + JUMP_SLACK, year, NONE);
        } catch (ArithmeticException failed) {
            throw new BadInputException(String.valueOf(failed.getMessage()));
        }
        for (Guard guard : guards) {
            if (!guard.bounds().holds(interpreter.value(guard.node()))) {
                throw new BadInputException(guard.explain(interpreter.value(guard.node())));
            }
        }
        boolean changed = version == 0;
        most = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < values.length; cell++) {
            double value = interpreter.value(nodes.get(cell));
            if (Double.isNaN(value)) {
                throw new BadInputException("The input made of " + expression.parameters() + " is not a number for ["
                        + strata.cells().get(cell) + "] in " + Problems.show(year) + ". Check its values.");
            }
            changed |= value != values[cell];
            values[cell] = value;
            most = Math.max(most, value);
        }
        version += changed ? 1 : 0;
    }
}
