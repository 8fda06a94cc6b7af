package io.github.hiv4j.agent;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.formula.Bounds;
import io.github.hiv4j.internal.formula.Formula;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.formula.Leaves;
import io.github.hiv4j.internal.formula.Lowering;
import io.github.hiv4j.internal.formula.Marks;
import io.github.hiv4j.internal.formula.ParameterSpec;
import io.github.hiv4j.internal.formula.Scope;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.scenario.Change;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An input as a scenario leaves it. A change for some people adds their attributes to those that it varies by. */
final class ChangedInput {
    static final String PARAMETER = "parameter:";
    static final String QUANTITY = "quantity:";

    private final Graph graph = new Graph();
    private final Formula formula;
    private final ParameterSet set;
    private final List<Change> changes;
    private final Lowering unchanged;
    private final Map<Cell, Lowering> byPerson = new LinkedHashMap<>();
    private Shape added = Shape.SCALAR;

    ChangedInput(Expression expression, ParameterSet set, Scenario scenario) {
        this.formula = Inside.of(expression);
        this.set = set;
        this.changes = scenario.changes();
        this.unchanged = new Lowering(graph, this::declared);
        targets(expression).forEach((target, shape) -> {
            for (Change change : changes) {
                if (aimsAt(change, target)) {
                    Shape looked = Shape.SCALAR.union(change.where().dimensions());
                    added = added.union(looked.union(change.amount().dimensions())
                            .without(shape.dimensions())
                            .dimensions());
                }
            }
        });
    }

    /** What scenarios can change in an expression, each with its kind before it. */
    static Map<String, Shape> targets(Expression expression) {
        Map<String, Shape> targets = new LinkedHashMap<>();
        for (Formula part : Formula.reachableFrom(List.of(Inside.of(expression)))) {
            if (part instanceof Leaves.Variable variable) {
                targets.put(PARAMETER + variable.spec.name(), Shape.SCALAR);
            } else if (part instanceof Marks.Named named) {
                targets.put(QUANTITY + named.name, named.shape());
            }
        }
        return targets;
    }

    static boolean aimsAt(Change change, String target) {
        return change.target().equals(target) || change.target().equals(bare(target));
    }

    static String bare(String target) {
        return target.substring(target.indexOf(':') + 1);
    }

    List<Dimension> dimensions() {
        return formula.shape().union(added.dimensions()).dimensions();
    }

    Node at(Cell cell) {
        return byPerson.computeIfAbsent(added.cell(added.index(cell)), person -> new Lowering(graph, new For(person)))
                .at(formula, cell);
    }

    List<Guard> guards() {
        List<Guard> guards = new ArrayList<>(unchanged.guards());
        byPerson.values().forEach(lowering -> guards.addAll(lowering.guards()));
        return guards;
    }

    /** The times of its jumps and kinks. */
    List<Node> jumps() {
        List<Node> jumps = new ArrayList<>(unchanged.jumps());
        byPerson.values().forEach(lowering -> jumps.addAll(lowering.jumps()));
        return jumps.stream().distinct().toList();
    }

    private Node declared(ParameterSpec spec) {
        return graph.constant(set.has(spec.name()) ? set.get(spec.name()) : spec.value());
    }

    private Node changed(String target, Node declared, Cell cell) {
        Node value = declared;
        for (Change change : changes) {
            if (aimsAt(change, target) && change.where().contains(cell)) {
                Node strength = unchanged.at(Inside.of(change.window().strength()), cell);
                Node rest = graph.subtract(graph.one(), strength);
                Node amount = graph.multiply(unchanged.at(Inside.of(change.amount()), cell), strength);
                value = switch (change.kind()) {
                    case SET -> graph.add(graph.multiply(value, rest), amount);
                    case MULTIPLY, BLOCK -> graph.multiply(value, graph.add(rest, amount));
                    case ADD, CAMPAIGN -> graph.add(value, amount);
                    case MOVE -> value;
                };
            }
        }
        return value;
    }

    /** The values as they are for one kind of person. */
    private final class For implements Scope {
        private final Cell person;

        For(Cell person) {
            this.person = person;
        }

        @Override
        public Node parameter(ParameterSpec spec) {
            Node value = changed(PARAMETER + spec.name(), declared(spec), person);
            if (spec.least() > Double.NEGATIVE_INFINITY || spec.most() < Double.POSITIVE_INFINITY) {
                String advice =
                        "It must lie from " + Problems.show(spec.least()) + " to " + Problems.show(spec.most()) + ".";
                unchanged.guard(value, new Bounds(spec.name(), spec.least(), spec.most(), advice, true), () -> person);
            }
            return value;
        }

        @Override
        public Node quantity(String name, Node declared, Shape shape, int index) {
            Cell cell = shape.cell(index);
            for (String dimension : person.dimensions()) {
                cell = cell.has(dimension) ? cell : cell.with(dimension, person.level(dimension));
            }
            return changed(QUANTITY + name, declared, cell);
        }
    }
}
