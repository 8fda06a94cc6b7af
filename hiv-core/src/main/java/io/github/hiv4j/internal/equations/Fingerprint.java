package io.github.hiv4j.internal.equations;

import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Cell;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Sums a model up by its names and by what its flows do to a made-up population. It does not look at the graph's form,
 * so that a better compiler leaves stored work usable.
 */
public final class Fingerprint {
    private static final MathContext DIGITS = new MathContext(7);

    private Fingerprint() {}

    public static String of(Structure structure, double start) {
        Catalogue catalogue = structure.catalogue;
        Equations equations = Equations.of(structure, Scenario.base(), new BitSet());
        double[] parameters = catalogue.defaults();
        List<Cell> states = catalogue.space.states();
        double[] probe = new double[equations.size()];
        double[] initial = DefaultsCheck.initial(equations, parameters, start);
        Map<String, Double> sums = new TreeMap<>();
        for (int i = 0; i < states.size(); i++) {
            probe[i] = initial[i] + weight(states, i);
            sums.merge("start", initial[i] * weight(states, i), Double::sum);
        }
        List<Transfer> transfers = new ArrayList<>(equations.transfers);
        equations.events.forEach(event -> transfers.addAll(event.transfers()));
        Interpreter interpreter =
                new Interpreter(transfers.stream().map(Transfer::people).toList());
        for (double jump : DefaultsCheck.times(equations, parameters)) {
            double time = Math.max(jump, start) + 0.03125;
            sums.merge("jumps", time, Double::sum);
            try {
                interpreter.evaluate(parameters, time, time, probe);
            } catch (ArithmeticException failed) {
                // A block may refuse the made-up population; the names still tell models apart.
                continue;
            }
            for (Transfer transfer : transfers) {
                double size = Math.abs(interpreter.value(transfer.people())) * weight(states, transfer.destination());
                sums.merge("flow " + transfer.flow(), size, Double::sum);
            }
        }
        catalogue.parameters.forEach(parameter -> sums.put("parameter " + parameter.name(), parameter.value()));
        StringBuilder text = new StringBuilder(start + ";" + states.size());
        sums.forEach((name, sum) -> text.append(';')
                .append(name)
                .append('=')
                .append(
                        Double.isFinite(sum)
                                ? new BigDecimal(sum * Math.E).round(DIGITS).stripTrailingZeros()
                                : sum));
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, 16);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform has SHA-256", impossible);
        }
    }

    private static double weight(List<Cell> states, int state) {
        return state == Move.OUTSIDE
                ? 1
                : 1 + Math.floorMod(states.get(state).toString().hashCode(), 1009) / 1009.0;
    }
}
