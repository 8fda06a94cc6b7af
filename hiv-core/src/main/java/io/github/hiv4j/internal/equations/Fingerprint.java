package io.github.hiv4j.internal.equations;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.formula.Digest;
import io.github.hiv4j.internal.formula.Leaves;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Cell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Sums a model up by its names and by what its flows do to a made-up population. It does not look at the graph's form,
 * so that a better compiler leaves stored work usable.
 */
public final class Fingerprint {
    private Fingerprint() {}

    public static String of(Structure structure, double start) {
        Catalogue catalogue = structure.catalogue;
        Map<String, Double> sums =
                probe(Equations.of(structure, Scenario.base(), new BitSet()), catalogue.defaults(), start);
        // A parameter whose default is 0 or 1 hides how it is used, so the model is tried at other values too.
        double[] moved = catalogue.parameters.stream()
                .mapToDouble(parameter -> Digest.moved(((Leaves.Variable) Inside.of(parameter)).spec))
                .toArray();
        try {
            probe(varying(structure), moved, start).forEach((name, sum) -> sums.put("moved " + name, sum));
        } catch (ArithmeticException refused) {
            // A block that makes the start may refuse those values; the defaults still tell most models apart.
            sums.put("moved", Double.NaN);
        }
        catalogue.parameters.forEach(parameter -> sums.put("parameter " + parameter.name(), parameter.value()));
        StringBuilder text = new StringBuilder(start + ";" + catalogue.space.size());
        sums.forEach((name, sum) -> text.append(';').append(name).append('=').append(Digest.rounded(sum)));
        return Digest.of(text.toString());
    }

    private static Equations varying(Structure structure) {
        BitSet all = new BitSet();
        all.set(0, structure.catalogue.parameters.size());
        try {
            return Equations.of(structure, Scenario.base(), all);
        } catch (BadInputException needsItsDefault) {
            // A parameter of 0 may be all that keeps a flow from a state that does not exist.
            return Equations.of(structure, Scenario.base(), structure.catalogue.uncertain());
        }
    }

    private static Map<String, Double> probe(Equations equations, double[] parameters, double start) {
        Catalogue catalogue = equations.structure.catalogue;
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
        Map<Integer, Node> copies = new TreeMap<>();
        for (int i = 0; i < equations.steps.size(); i++) {
            Step step = equations.steps.get(i);
            transfers.addAll(step.transfers());
            copies.putAll(equations.copies(step));
            sums.put("step " + i + " " + step.flows() + " " + step.times(), 0.0);
        }
        Interpreter earlier = new Interpreter(List.copyOf(copies.values()));
        Interpreter interpreter = new Interpreter(Lists.concat(
                transfers.stream().map(Transfer::people).toList(),
                equations.quotas().stream()
                        .flatMap(quota -> quota.declared().stream())
                        .toList()));
        for (double jump : DefaultsCheck.times(equations, parameters)) {
            double time = Math.max(jump, start) + Digest.JUST_AFTER;
            sums.merge("jumps", time, Double::sum);
            try {
                earlier.evaluate(parameters, time, time, probe);
                copies.forEach((state, value) -> probe[state] = earlier.value(value));
                interpreter.evaluate(parameters, time, time, probe);
            } catch (ArithmeticException failed) {
                // A block may refuse the made-up population; the names still tell models apart.
                continue;
            }
            // So few people would hide a quota, which never takes more than there are.
            List<QuotaStatus> quotas = equations.quotas();
            for (int i = 0; i < quotas.size(); i++) {
                for (int part = 0; part < quotas.get(i).declared().size(); part++) {
                    sums.merge(
                            "quota " + i + " " + part,
                            interpreter.value(quotas.get(i).declared().get(part)),
                            Double::sum);
                }
            }
            for (Transfer transfer : transfers) {
                double size = Math.abs(interpreter.value(transfer.people())) * weight(states, transfer.destination());
                sums.merge("flow " + transfer.flow(), size, Double::sum);
            }
        }
        return sums;
    }

    private static double weight(List<Cell> states, int state) {
        return state == Move.OUTSIDE ? 1 : Digest.weight(states.get(state).toString());
    }
}
