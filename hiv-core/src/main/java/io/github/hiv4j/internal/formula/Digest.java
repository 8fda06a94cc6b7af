package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Node;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** What fingerprints are made of. Stored files hold them, so none of these results may ever change. */
public final class Digest {
    /** How long after a jump a value is read, in years. */
    public static final double JUST_AFTER = 0.03125;

    private static final MathContext DIGITS = new MathContext(7);
    private static final double SOME_YEAR = 2020;

    private Digest() {}

    /** A short text that stands for a long one. */
    public static String of(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, 16);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform has SHA-256", impossible);
        }
    }

    /** A number without its last digits. It is scaled first, so that a round one never lies on the edge of rounding. */
    public static String rounded(double value) {
        return Double.isFinite(value * Math.E)
                ? new BigDecimal(value * Math.E)
                        .round(DIGITS)
                        .stripTrailingZeros()
                        .toString()
                : Double.toString(value);
    }

    /** A number from 1 to 2 that tells names apart. */
    public static double weight(String name) {
        return 1 + Math.floorMod(name.hashCode(), 1009) / 1009.0;
    }

    /** A valid value near a parameter's default. A default of 0 or 1 would hide how the parameter is used. */
    public static double moved(ParameterSpec spec) {
        double value = spec.value();
        double step = 0.0625 * weight(spec.name()) * (value == 0 ? 1 : Math.abs(value));
        return DoubleStream.of(value + step, value - step)
                .filter(other -> Double.isFinite(other) && other >= spec.least() && other <= spec.most())
                .findFirst()
                .orElse(value);
    }

    /** A formula's values after each of its jumps, at moved parameters; none if it counts people. */
    public static List<String> values(Formula formula) {
        Graph graph = new Graph();
        Lowering lowering = new Lowering(graph, spec -> graph.constant(moved(spec)));
        double[] none = new double[0];
        try {
            List<Node> cells = List.of(lowering.all(formula));
            Interpreter interpreter = new Interpreter(Lists.concat(cells, lowering.jumps()));
            interpreter.evaluate(none, SOME_YEAR, SOME_YEAR, none);
            Set<Double> times = new TreeSet<>(List.of(SOME_YEAR));
            lowering.jumps().forEach(jump -> times.add(interpreter.value(jump) + JUST_AFTER));
            List<String> values = new ArrayList<>();
            for (double time : times) {
                interpreter.evaluate(none, time, time, none);
                cells.forEach(cell -> values.add(rounded(time) + "=" + rounded(interpreter.value(cell))));
            }
            return values;
        } catch (BadInputException | ArithmeticException needsAModel) {
            return List.of();
        }
    }
}
