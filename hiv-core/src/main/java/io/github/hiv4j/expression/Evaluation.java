package io.github.hiv4j.expression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.formula.Formula;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.formula.Leaves;
import io.github.hiv4j.internal.formula.Lowering;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Evaluates expressions outside any model. */
final class Evaluation {
    private Evaluation() {}

    static List<Parameter> parameters(Formula formula) {
        Set<Parameter> found = new LinkedHashSet<>();
        for (Formula part : Formula.reachableFrom(List.of(formula))) {
            if (part instanceof Leaves.Variable variable) {
                found.add(new Parameter(variable.spec));
            }
        }
        return List.copyOf(found);
    }

    static double[] values(Formula formula, double year, ParameterSet set) {
        if (formula instanceof Leaves.Constant constant) {
            return new double[] {constant.value};
        }
        Graph graph = new Graph();
        Lowering lowering = new Lowering(graph, spec -> graph.constant(set.get(new Parameter(spec))));
        Node[] cells = lowering.all(formula);
        List<Node> roots = new ArrayList<>(List.of(cells));
        lowering.guards().forEach(guard -> roots.add(guard.node()));
        Interpreter interpreter = new Interpreter(roots);
        try {
            interpreter.evaluate(new double[0], year, year, new double[0]);
        } catch (ArithmeticException failed) {
            throw new BadInputException(String.valueOf(failed.getMessage()));
        }
        Problems problems = new Problems();
        for (Guard guard : lowering.guards()) {
            if (!guard.bounds().holds(interpreter.value(guard.node()))) {
                problems.add(guard.explain(interpreter.value(guard.node())));
            }
        }
        problems.throwIfAny();
        return Arrays.stream(cells).mapToDouble(interpreter::value).toArray();
    }
}
