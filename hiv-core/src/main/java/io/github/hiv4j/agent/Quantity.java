package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.agent.Strata;
import io.github.hiv4j.internal.agent.TickSamples;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An expression's value for each person, under the run's parameters and scenario. It is the mean over this tick, so a
 * window, ramp or series counts for just the time that it lasts. At tick 0 it is the value at the first instant.
 */
public final class Quantity {
    private static final double[] NONE = {};

    private final Expression expression;
    private final boolean sameForAll;
    private Strata strata = new Strata(new Agents(), List.of());
    private List<Node> nodes = List.of();
    private List<Guard> guards = List.of();
    private Interpreter interpreter = new Interpreter(List.of());
    private List<Node> jumps = List.of();
    private Interpreter jumpTimes = new Interpreter(List.of());
    private boolean changesBetweenJumps;
    /** By sample and then cell; none if the value holds throughout the tick. */
    private double[][] sampled = {};

    private double[] means = NONE;
    /** The means, unless a step has selected a sample. */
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

    /** Whether everybody's value stays the same throughout this tick. */
    public boolean isConstantInTick() {
        return sampled.length == 0;
    }

    Expression expression() {
        return expression;
    }

    Strata strata() {
        return strata;
    }

    double[] table() {
        return means;
    }

    /** Every value at every sample of this tick. */
    DoubleStream samples() {
        return isConstantInTick()
                ? Arrays.stream(means)
                : Arrays.stream(sampled).flatMapToDouble(Arrays::stream);
    }

    /** Whether a span of time meets one between two of its jumps that lie at most so many years apart. */
    boolean hasPulse(double from, double to, double years) {
        double[] times =
                jumps.stream().mapToDouble(jumpTimes::value).sorted().distinct().toArray();
        return IntStream.range(1, times.length)
                .anyMatch(i -> times[i - 1] < to && times[i] > from && times[i] - times[i - 1] <= years);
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
        jumps = input.jumps();
        jumpTimes = new Interpreter(jumps);
        changesBetweenJumps = roots.stream().anyMatch(node -> Level.SEGMENT.slowerThan(node.level));
        return roots.stream().anyMatch(node -> Level.PARAMETER.slowerThan(node.level));
    }

    /** This as an input that ticks sample. */
    TickSamples.Input input() {
        return new TickSamples.Input() {
            @Override
            public double nextJump(double after) {
                evaluate(jumpTimes, after, after);
                double next = Double.POSITIVE_INFINITY;
                for (Node jump : jumps) {
                    next = jumpTimes.value(jump) > after ? Math.min(next, jumpTimes.value(jump)) : next;
                }
                return next;
            }

            @Override
            public void sample(TickSamples samples) {
                average(samples);
            }

            @Override
            public void select(int sample) {
                if (!isConstantInTick()) {
                    show(sample == TickSamples.MEAN ? means : sampled[sample]);
                }
            }
        };
    }

    private void average(TickSamples samples) {
        double[][] rows = new double[samples.count()][];
        boolean constant = true;
        for (int k = 0; k < rows.length; k++) {
            boolean fresh = changesBetweenJumps || k % TickSamples.PER_PIECE == 0;
            rows[k] = fresh ? valuesAt(samples.pieceStart(k), samples.time(k)) : rows[k - 1];
            constant &= same(rows[k], rows[0]);
        }
        double[] latest = rows[0].clone();
        for (int cell = 0; !constant && cell < latest.length; cell++) {
            double sum = 0;
            boolean holds = true;
            for (int k = 0; k < rows.length; k++) {
                sum += samples.weight(k) * rows[k][cell];
                holds &= rows[k][cell] == latest[cell];
            }
            // The weights sum to 1 only within rounding, which must not move a value that holds.
            latest[cell] = holds ? latest[cell] : sum;
        }
        version += version > 0 && constant && isConstantInTick() && same(latest, means) ? 0 : 1;
        sampled = constant ? new double[0][] : rows;
        means = latest;
        show(means);
    }

    private static boolean same(double[] one, double[] other) {
        for (int cell = 0; cell < one.length; cell++) {
            if (one[cell] != other[cell]) {
                return false;
            }
        }
        return true;
    }

    private void show(double[] row) {
        values = row;
        most = Double.NEGATIVE_INFINITY;
        for (double value : row) {
            most = Math.max(most, value);
        }
    }

    private double[] valuesAt(double pieceStart, double year) {
        evaluate(interpreter, pieceStart, year);
        for (Guard guard : guards) {
            if (!guard.bounds().holds(interpreter.value(guard.node()))) {
                throw new BadInputException(guard.explain(interpreter.value(guard.node())));
            }
        }
        double[] row = new double[nodes.size()];
        for (int cell = 0; cell < row.length; cell++) {
            row[cell] = interpreter.value(nodes.get(cell));
            if (Double.isNaN(row[cell])) {
                throw new BadInputException("The input made of " + expression.parameters() + " is not a number for ["
                        + strata.cells().get(cell) + "] in " + Problems.show(year) + ". Check its values.");
            }
        }
        return row;
    }

    private static void evaluate(Interpreter nodes, double pieceStart, double year) {
        try {
            nodes.evaluate(NONE, pieceStart, year, NONE);
        } catch (ArithmeticException failed) {
            throw new BadInputException(String.valueOf(failed.getMessage()));
        }
    }
}
