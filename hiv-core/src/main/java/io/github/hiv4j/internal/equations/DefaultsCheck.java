package io.github.hiv4j.internal.equations;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the rates, probabilities and shares that are wrong at the default parameters, before anything is run. */
public final class DefaultsCheck {
    /** Stands for any time in a model that declares no jump. */
    private static final double SOME_YEAR = 2000;

    private DefaultsCheck() {}

    public static void run(Equations equations, Problems problems) {
        Catalogue catalogue = equations.structure.catalogue;
        double[] parameters = catalogue.defaults();
        double[] times = times(equations, parameters);
        Set<String> reported = new HashSet<>();
        // What counts people is checked only at the start: later values depend on the run.
        check(equations, Level.CONSTANT, catalogue.usesTime ? Level.SEGMENT : Level.TIME, times, reported, problems);
        if (!catalogue.usesTime && problems.isEmpty() && equations.jumps().isEmpty()) {
            check(equations, Level.STATE, Level.STATE, times, reported, problems);
        }
    }

    private static void check(
            Equations equations,
            Level slowest,
            Level fastest,
            double[] times,
            Set<String> reported,
            Problems problems) {
        double[] parameters = equations.structure.catalogue.defaults();
        List<Guard> guards = new ArrayList<>();
        List<Node> roots = new ArrayList<>();
        for (Guard guard : equations.guards()) {
            if (guard.bounds().atBuild()
                    && !guard.node().level.slowerThan(slowest)
                    && !fastest.slowerThan(guard.node().level)) {
                guards.add(guard);
                roots.add(guard.node());
            }
        }
        Interpreter interpreter = new Interpreter(roots);
        try {
            double[] state = fastest == Level.STATE ? initial(equations, parameters, times[0]) : new double[0];
            for (double time : times) {
                interpreter.evaluate(parameters, time, time, state);
                for (Guard guard : guards) {
                    double value = interpreter.value(guard.node());
                    if (!guard.bounds().holds(value)
                            && !guard.holdsButForRounding(value, parameters, time, state)
                            && reported.add(guard.bounds().name())) {
                        boolean timed = Level.PARAMETER.slowerThan(guard.node().level) && times.length > 1;
                        problems.add((timed ? "In " + Problems.show(time) + ": " : "") + guard.explain(value));
                    }
                }
            }
        } catch (ArithmeticException failed) {
            problems.add(String.valueOf(failed.getMessage()));
        }
    }

    /** The state at the start. */
    public static double[] initial(Equations equations, double[] parameters, double time) {
        double[] state = new double[equations.size()];
        Interpreter interpreter = new Interpreter(equations.initial);
        interpreter.evaluate(parameters, time, time, state);
        for (int i = 0; i < equations.people(); i++) {
            state[i] = interpreter.value(equations.initial.get(i));
        }
        return state;
    }

    /** Every jump, and a time before them all. A series lies between its values at these. */
    public static double[] times(Equations equations, double[] parameters) {
        Interpreter interpreter = new Interpreter(equations.jumps());
        interpreter.evaluate(parameters, SOME_YEAR, SOME_YEAR, new double[0]);
        TreeSet<Double> times = new TreeSet<>();
        for (Node jump : equations.jumps()) {
            if (Double.isFinite(interpreter.value(jump))) {
                times.add(interpreter.value(jump));
            }
        }
        times.add(times.isEmpty() ? SOME_YEAR : times.first() - 1);
        double[] sorted = new double[times.size()];
        Arrays.setAll(sorted, unused -> times.pollFirst());
        return sorted;
    }
}
