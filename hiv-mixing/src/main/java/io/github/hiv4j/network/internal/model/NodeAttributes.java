package io.github.hiv4j.network.internal.model;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Changes;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.agent.state.Reals;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the attributes that one layer depends on. */
public final class NodeAttributes {
    /** A column of levels, or else a total degree. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Source(int size, @Nullable Levels column, Ties... layers) {

        int level(int person) {
            if (column != null) {
                return column.get(person);
            }
            int degree = 0;
            for (Ties layer : layers) {
                degree += layer.degree(person);
            }
            return Math.min(degree, size - 1);
        }
    }

    public final LayerSpec layer;
    public final Agents agents;
    private final Map<Dimension, Source> sources = new LinkedHashMap<>();
    private final Source[] pairing;
    private final Source[] personal;

    private NodeAttributes(LayerSpec layer, Agents agents, List<LayerSpec.OtherDegree> live) {
        this.layer = layer;
        this.agents = agents;
        for (LayerSpec.OtherDegree degree : live) {
            Ties[] layers = degree.layers().stream().map(agents::ties).toArray(Ties[]::new);
            sources.put(degree.attribute(), new Source(degree.attribute().size(), null, layers));
        }
        pairing = layer.pairing().dimensions().stream().map(this::source).toArray(Source[]::new);
        personal = layer.personal().dimensions().stream().map(this::source).toArray(Source[]::new);
        layer.numbers().forEach(this::number);
    }

    /** The people of a run, with their live degrees in other layers. */
    public static NodeAttributes live(LayerSpec layer, Agents agents) {
        requireAttributes(layer, agents);
        return new NodeAttributes(layer, agents, layer.otherDegrees());
    }

    /** Asking for a column makes it, so an attribute that nobody was given would be the same for all. */
    private static void requireAttributes(LayerSpec layer, Agents people) {
        Set<String> missing = new LinkedHashSet<>();
        layer.pairing().dimensions().forEach(attribute -> missing.add(attribute.name()));
        layer.personal().dimensions().forEach(attribute -> missing.add(attribute.name()));
        layer.otherDegrees().forEach(degree -> missing.remove(degree.attribute().name()));
        people.dimensions().forEach(attribute -> missing.remove(attribute.name()));
        layer.numbers().stream().filter(number -> !people.has(number)).forEach(number -> missing.add(number.name()));
        if (!missing.isEmpty()) {
            throw layer.refusal(
                    "it depends on " + missing
                            + ", which the people lack. Give each to them in their Cohort, or put the step that sets it first.");
        }
    }

    /** Copies of those present, in order of slot, without ties and with fixed stand-ins for other layers' degrees. */
    public static NodeAttributes standIns(LayerSpec layer, Agents people) {
        requireAttributes(layer, people);
        int[] slots = present(people);
        Agents copies = new Agents();
        Arrays.stream(slots).forEach(slot -> copies.add());
        NodeAttributes traits = new NodeAttributes(layer, copies, List.of());
        Set<Dimension> own = new LinkedHashSet<>(traits.sources.keySet());
        layer.otherDegrees().forEach(degree -> own.remove(degree.attribute()));
        List<int[]> known = new ArrayList<>();
        BiConsumer<Dimension, int[]> give = (attribute, levels) -> {
            Levels column = copies.levels(attribute);
            IntStream.range(0, levels.length).forEach(person -> column.set(person, levels[person]));
            known.add(levels);
        };
        for (Dimension attribute : own) {
            give.accept(
                    attribute,
                    Arrays.stream(slots).map(people.levels(attribute)::get).toArray());
        }
        for (Attribute number : layer.numbers()) {
            IntToDoubleFunction from = number(layer, people, number);
            for (int person = 0; person < slots.length; person++) {
                double value = from.applyAsDouble(slots[person]);
                if (number instanceof Attribute.Real real) {
                    copies.reals(real).set(person, value);
                } else {
                    copies.wholes((Attribute.Whole) number).set(person, (int) value);
                }
            }
        }
        for (LayerSpec.OtherDegree degree : layer.otherDegrees()) {
            give.accept(degree.attribute(), BalancedAllocation.deal(slots.length, known, degree.shares()));
        }
        return traits;
    }

    public static int[] present(Agents people) {
        return IntStream.range(0, people.slots()).filter(people::isPresent).toArray();
    }

    private Source source(Dimension attribute) {
        return sources.computeIfAbsent(attribute, key -> new Source(key.size(), agents.levels(key)));
    }

    /** Has a list hear of everybody whose levels change. */
    public void tell(Changes changes) {
        for (Source source : sources.values()) {
            if (source.column != null) {
                changes.watch(source.column);
            }
            Arrays.stream(source.layers).forEach(changes::watch);
        }
    }

    /** A person's combination of the levels that matter as a pair. */
    public int group(int person) {
        return combination(pairing, person);
    }

    /** A person's combination of the other levels. */
    public int variety(int person) {
        return combination(personal, person);
    }

    /** Each slot's combination of all levels. */
    public int[] cells() {
        int varieties = layer.personal().size();
        return IntStream.range(0, agents.slots())
                .map(person -> group(person) * varieties + variety(person))
                .toArray();
    }

    private static int combination(Source[] sources, int person) {
        int index = 0;
        for (Source source : sources) {
            index = index * source.size + source.level(person);
        }
        return index;
    }

    /** The number, or position of level, by which a term knows each person. */
    public IntToDoubleFunction reader(Statistic term) {
        if (term.number() != null) {
            return number(term.number());
        }
        return term.dimension() == null ? person -> 0 : source(term.dimension())::level;
    }

    public IntToDoubleFunction number(Attribute number) {
        return number(layer, agents, number);
    }

    private static IntToDoubleFunction number(LayerSpec layer, Agents agents, Attribute number) {
        if (number instanceof Attribute.Whole whole) {
            return agents.wholes(whole)::get;
        }
        Reals column = agents.reals((Attribute.Real) number);
        return person -> {
            double value = column.get(person);
            if (!Double.isFinite(value)) {
                throw layer.refusal("person " + agents.id(person) + " has " + value + " for '" + number.name()
                        + "'. Give everybody a finite value.");
            }
            return value;
        };
    }

    /** The layer's statistics as they stand. */
    public double[] statistics() {
        Ties ties = agents.ties(layer.name());
        double[] totals = new double[layer.goals().size()];
        for (int k = 0; k < totals.length; k++) {
            Statistic term = layer.term(k);
            IntToDoubleFunction value = reader(term);
            double total = 0;
            if (term.kind() == Statistic.Kind.DEGREE) {
                for (int person = 0; person < agents.slots(); person++) {
                    total += agents.isPresent(person) ? term.ofDegree(ties.degree(person)) : 0;
                }
            } else {
                for (int tie = 0; tie < ties.size(); tie++) {
                    total += term.ofTie(value.applyAsDouble(ties.first(tie)), value.applyAsDouble(ties.second(tie)));
                }
            }
            totals[k] = total;
        }
        return totals;
    }
}
