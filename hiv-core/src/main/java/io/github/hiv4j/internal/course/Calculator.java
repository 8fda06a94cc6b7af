package io.github.hiv4j.internal.course;

import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.tape.Code;
import io.github.hiv4j.internal.tape.Machine;
import io.github.hiv4j.internal.tape.Pruning;
import io.github.hiv4j.internal.tape.Section;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs compiled sections for one parameter set on plain arrays. The first section is the derivative. Not thread-safe. */
public final class Calculator {
    /** Compiled sections. Thread-safe. */
    public static final class Compiled {
        private final Code code;
        private final Pruning pruning;

        /** The first section has a root for each state. */
        public Compiled(Equations equations, List<List<Node>> sections) {
            code = new Code(equations.structure.catalogue.parameters.size(), sections);
            pruning = new Pruning(code);
        }

        public Calculator calculator() {
            return new Calculator(this);
        }
    }

    private final Code code;
    private final Pruning pruning;
    private final Machine machine;
    private final BitSet zeros = new BitSet();
    private final double[][] input = new double[1][];
    private final double[][] output = new double[1][];
    private Section derivative;
    private @Nullable Section lastRun;
    private double lastTime;

    private Calculator(Compiled compiled) {
        code = compiled.code;
        pruning = compiled.pruning;
        machine = Machine.of(code, 1);
        derivative = code.sections.get(0);
    }

    /** An array as long as the state. */
    public double[] newVector() {
        return new double[code.states];
    }

    /** An array as long as a section's results. */
    public double[] newResults(int section) {
        return new double[code.sections.get(section).results().length];
    }

    public void load(double[] parameters) {
        machine.load(new double[][] {parameters});
    }

    /** Starts the segment at this time. */
    public void enter(double clock) {
        machine.enter(clock);
        lastRun = null;
    }

    /** Drops from the derivative what stays zero in this segment from this state on, and lists the states that do not. */
    public int[] prepare(double[] state) {
        input[0] = state;
        machine.setState(input);
        Pruning.Pruned pruned = pruning.of(machine, zeros);
        machine.enter(pruned);
        derivative = pruned.derivative();
        return pruned.active();
    }

    public void derive(double time, double[] state, double[] result) {
        setUp(derivative, time, state);
        output[0] = result;
        machine.derive(derivative.byState(), output);
    }

    /** Computes any section but the derivative. */
    public void compute(int number, double time, double[] state, double[] results) {
        Section section = code.sections.get(number);
        int[] slots = section.results();
        if (slots.length > 0) {
            setUp(section, time, state);
            machine.run(section.byState());
            for (int i = 0; i < slots.length; i++) {
                results[i] = machine.get(slots[i], 0);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // Sections are told apart by identity.
    private void setUp(Section section, double time, double[] state) {
        if (section != lastRun || time != lastTime) {
            machine.setTime(time);
            machine.run(section.byTime());
            lastRun = section;
            lastTime = time;
        }
        input[0] = state;
        machine.setState(input);
    }

    /** The end of a run for this reason, unless a block's failure lies behind it. */
    public RunFailed failure(String cause, String detail) {
        String block = machine.takeFailure(0);
        return block == null ? new RunFailed(cause, detail) : new RunFailed("a block failed", block);
    }
}
