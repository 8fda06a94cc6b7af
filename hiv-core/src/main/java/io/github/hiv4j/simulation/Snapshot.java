package io.github.hiv4j.simulation;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.definition.Transmission;
import io.github.hiv4j.internal.driver.Engine;
import io.github.hiv4j.internal.equations.Checked;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A model's whole state at one instant, and all that follows from it. It is for looking inside, not for speed. */
public final class Snapshot {
    private final Engine engine;
    private final Checked model;
    private final Scenario scenario;
    private final RunState run;
    private final double time;
    private final double[] parameters;
    private final double[] state;
    private final Equations equations;
    private final List<Node> derivative;

    Snapshot(Engine engine, Scenario scenario, RunState run, double[] state) {
        this.engine = engine;
        model = engine.model();
        this.scenario = scenario;
        this.run = run;
        this.state = state;
        time = run.time;
        parameters = run.parameters;
        equations = engine.equations(scenario, run.varying);
        derivative = equations.yearlyChange();
    }

    /** The same instant with other numbers of people, given for each of the model's states. */
    public Snapshot withPeople(ToDoubleFunction<Cell> people) {
        double[] other = state.clone();
        for (int i = 0; i < space().size(); i++) {
            other[i] = people.applyAsDouble(space().states().get(i));
        }
        return new Snapshot(engine, scenario, run, other);
    }

    /** Reasons to doubt the run behind it, in plain words. */
    public List<String> warnings() {
        return run.warnings().stream().map(Warning::detail).toList();
    }

    /** The number of people in a group. */
    public double people(Group group) {
        return Arrays.stream(space().select(group)).mapToDouble(i -> state[i]).sum();
    }

    /** The net change in a group, in people a year. A recurring event counts as in {@link People}. */
    public synchronized double change(Group group) {
        return total(
                Arrays.stream(space().select(group)).mapToObj(derivative::get).toList());
    }

    /** The value of an expression with no dimensions. */
    public synchronized double value(Expression expression) {
        return total(List.of(equations.value(expression, Cell.empty())));
    }

    /** A {@linkplain Expression#quantity named quantity}, at one level of each of its dimensions; others are ignored. */
    public synchronized double quantity(String name, Group levels) {
        Cell cell = levels.toCell()
                .orElseThrow(() -> new BadInputException(
                        "[" + levels + "] is more than one cell. Name one level of each dimension."));
        return total(List.of(equations.quantity(name, cell)));
    }

    /**
     * Who partners whom: of the partnerships that the people of each row form, the share with those of each column.
     * Labels are levels of the given strata, joined by /. A row of people who form none is all zero.
     */
    public synchronized LabelledMatrix mixing(String partnership, Dimension... by) {
        List<Dimension> strata = space().strata().dimensions();
        if (by.length == 0 || !strata.containsAll(List.of(by))) {
            throw new BadInputException(
                    "Cannot show mixing by " + List.of(by) + ". Give one or more of " + strata + ".");
        }
        Dimension[] others = strata.stream()
                .filter(dimension -> !List.of(by).contains(dimension))
                .flatMap(dimension -> Stream.of(dimension, dimension.partner()))
                .toArray(Dimension[]::new);
        Expression formed = new Transmission(model.structure().catalogue.definition, space(), Map.of())
                .formed(partnership)
                .sum(others);
        List<Cell> own = Cell.all(List.of(by));
        List<Cell> partners = Cell.all(Stream.of(by).map(Dimension::partner).toList());
        double[][] shares = new double[own.size()][];
        for (int i = 0; i < shares.length; i++) {
            Cell row = own.get(i);
            double[] counts = partners.stream()
                    .mapToDouble(column -> total(List.of(equations.value(formed, row.with(column)))))
                    .toArray();
            double all = Arrays.stream(counts).sum();
            shares[i] = Arrays.stream(counts)
                    .map(count -> all == 0 ? 0 : count / all)
                    .toArray();
        }
        return LabelledMatrix.of(
                own.stream().map(cell -> String.join("/", cell.levels())).toList(), shares);
    }

    private double total(List<Node> nodes) {
        if (Graph.neededBy(nodes).stream().anyMatch(node -> node.op == Op.STATE && node.index() >= state.length)) {
            throw new BadInputException(
                    "A snapshot has no past, so it cannot give an integral or a lag. Make that an output.");
        }
        Interpreter interpreter = new Interpreter(nodes);
        interpreter.evaluate(parameters, time, time, state);
        return nodes.stream().mapToDouble(interpreter::value).sum();
    }

    private StateSpace space() {
        return model.structure().catalogue.space;
    }
}
