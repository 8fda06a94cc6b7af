package io.github.hiv4j.internal.plan;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Finds the times at which a parameter set's equations jump, and the events that happen then. */
public final class JumpTimes {
    private final List<Node> variable = new ArrayList<>();
    private final TreeSet<Double> constant = new TreeSet<>();
    private final List<Node> events = new ArrayList<>();
    private final boolean changedByScenario;

    /** A jump's time, and the events that happen at it. */
    public record Jump(double time, List<Integer> events) {}

    JumpTimes(Equations equations) {
        boolean steady = true;
        for (Node jump : equations.jumps()) {
            if (jump.op == Op.CONSTANT) {
                constant.add(jump.value);
            } else {
                variable.add(jump);
                steady &= jump.level != Level.SEGMENT;
            }
        }
        changedByScenario = !steady;
        for (Equations.Event event : equations.events) {
            events.add(event.time());
        }
    }

    /** Whether every parameter set has the same jumps. */
    boolean isFixed() {
        return variable.isEmpty();
    }

    /** The jumps in order. A time that is not a number comes last. */
    List<Jump> jumps(double[] parameters) {
        Interpreter interpreter = new Interpreter(Lists.concat(variable, events));
        double[] noState = {};
        TreeSet<Double> times = new TreeSet<>(constant);
        List<Double> clocks =
                Lists.plus(changedByScenario ? List.copyOf(constant) : List.of(), Double.NEGATIVE_INFINITY);
        for (double clock : clocks) {
            interpreter.evaluate(parameters, clock, clock, noState);
            for (Node jump : variable) {
                times.add(interpreter.value(jump));
            }
        }
        List<Jump> jumps = new ArrayList<>();
        for (double time : times) {
            if (changedByScenario) {
                interpreter.evaluate(parameters, time, time, noState);
            }
            List<Integer> due = new ArrayList<>();
            for (int event = 0; event < events.size(); event++) {
                if (interpreter.value(events.get(event)) == time) {
                    due.add(event);
                }
            }
            jumps.add(new Jump(time, due));
        }
        return jumps;
    }
}
