package io.github.hiv4j.internal.equations;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.definition.Definition;
import io.github.hiv4j.internal.definition.ImmutableDefinition;
import io.github.hiv4j.internal.formula.Formula;
import io.github.hiv4j.internal.formula.Marks;
import io.github.hiv4j.scenario.Change;
import io.github.hiv4j.scenario.Scenario;
import java.io.Serializable;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A definition that has passed its checks. Only the definition is serialised; the rest is worked out again. */
public final class Checked implements Serializable {
    private static final long serialVersionUID = 1;

    private final Definition definition;
    private transient @Nullable Structure structure;
    /** The equations that the checks made, kept for the first run. */
    private transient @Nullable Equations spare;

    /** Refuses the definition, with these problems and all that it finds. */
    public Checked(Definition definition, List<Scenario> scenarios, Problems problems) {
        this.definition = definition;
        problems.attempt(() -> {
            Structure found = new Structure(definition, problems);
            Equations equations = new Equations(found, Scenario.base(), found.catalogue.uncertain(), problems);
            DefaultsCheck.run(equations, problems);
            boolean sound = problems.isEmpty();
            for (Scenario scenario : scenarios) {
                problems.attempt(() -> new Changes(found, scenario));
            }
            structure = found;
            if (sound && found.hasQuotas()) {
                QuotaReach.check(found, possibleMoves(), problems);
            }
            spare = sound ? equations : null;
        });
        problems.throwIfAny();
    }

    private Checked(Definition definition) {
        this.definition = definition;
    }

    /** The parameters that these scenarios bring and the model lacks. */
    public List<Parameter> newParameters(List<Scenario> scenarios) {
        Map<String, Parameter> found = new LinkedHashMap<>();
        for (Scenario scenario : scenarios) {
            for (Change change : scenario.changes()) {
                for (Parameter parameter : change.amount().parameters()) {
                    if (!structure().catalogue.parameterNames().contains(parameter.name())
                            && !found.computeIfAbsent(parameter.name(), unused -> parameter)
                                    .equals(parameter)) {
                        throw new BadInputException(
                                "Scenarios use two different parameters named '" + parameter + "'. Rename one.");
                    }
                }
            }
        }
        return List.copyOf(found.values());
    }

    /** The same model with more parameters. */
    public Checked with(List<Parameter> more) {
        return more.isEmpty()
                ? this
                : new Checked(ImmutableDefinition.builder()
                        .from(definition)
                        .addAllExtras(more)
                        .build());
    }

    public synchronized Structure structure() {
        if (structure == null) {
            structure = new Structure(definition, new Problems());
        }
        return structure;
    }

    /** The moves that lead somewhere, less those with a share that is 0 under any parameters and scenario. */
    public List<Move> possibleMoves() {
        BitSet all = new BitSet();
        all.set(0, structure().catalogue.parameters.size());
        ModelScope scope = new ModelScope(structure(), Scenario.base(), all, Map.of(), Resolution.ADAPTIVE);
        IdentityHashMap<Expression, Boolean> named = new IdentityHashMap<>();
        return structure().catalogue.definition.flowNames().stream()
                .flatMap(flow -> structure().moves(flow).stream())
                .filter(move -> move.destination() >= Move.OUTSIDE)
                .filter(move -> move.splits().stream()
                        .noneMatch(shares -> !named.computeIfAbsent(shares, Checked::hasNamedPart)
                                && Inside.of(shares).shape().isWithin(move.levels())
                                && scope.read(Inside.of(shares), move.levels(), "A split")
                                        .is(0)))
                .toList();
    }

    private static boolean hasNamedPart(Expression value) {
        return Formula.reachableFrom(List.of(Inside.of(value))).stream().anyMatch(Marks.Named.class::isInstance);
    }

    /** New equations, which the caller may add to. */
    public Equations equations(Scenario scenario, BitSet varying, Resolution resolution) {
        if (structure().hasQuotas() && !resolution.equals(Resolution.ADAPTIVE)) {
            return Equations.of(structure(), scenario, varying, resolution);
        }
        Equations kept = scenario.changes().isEmpty() ? takeSpare(varying) : null;
        return kept != null ? kept : Equations.of(structure(), scenario, varying);
    }

    private synchronized @Nullable Equations takeSpare(BitSet varying) {
        Equations kept = varying.equals(structure().catalogue.uncertain()) ? spare : null;
        spare = null;
        return kept;
    }
}
