package io.github.hiv4j.network;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.network.internal.fitting.LayerFit;
import io.github.hiv4j.network.internal.model.Dissolution;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Layers of partnerships among the same people, before they are fitted. Immutable. */
public final class Network implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<LayerSpec> layers;

    private Network(List<LayerSpec> layers) {
        this.layers = layers;
        Problems problems = new Problems();
        if (layers.isEmpty()) {
            problems.add("A network has no layers. Give at least one.");
        }
        Set<String> names = new LinkedHashSet<>();
        for (LayerSpec layer : layers) {
            if (!names.add(layer.name())) {
                problems.add("Two layers are called '" + layer + "'. Rename one.");
            }
        }
        for (LayerSpec layer : layers) {
            layer.otherDegrees().stream()
                    .flatMap(degree -> degree.layers().stream())
                    .filter(other -> !names.contains(other))
                    .forEach(other -> problems.add("Layer '" + layer + "' depends on another's degree. "
                            + Problems.unknown("layer", other, names)));
        }
        problems.throwIfAny();
    }

    /** These layers, which each tick updates in this order. */
    public static Network of(Layer... layers) {
        return new Network(Stream.of(layers).map(layer -> layer.spec).toList());
    }

    /**
     * Finds the coefficients with which every layer's expected statistics equal its targets, among the people whom a step
     * makes at its start, such as a {@link Census}. The same people give the same fit. Interrupting the thread cancels it.
     *
     * @throws BadInputException if targets are impossible, alone or together, or a model degenerates
     */
    public NetworkFit fit(Step founders) {
        Agents people = World.start(List.of(founders), 52, RandomStreams.DEFAULT_SEED, 0)
                .agents();
        if (people.size() < 2) {
            throw new BadInputException("There are " + people.size() + " people to fit a network to. Give at least 2.");
        }
        Problems problems = new Problems();
        List<LayerFit> fits = new ArrayList<>();
        for (LayerSpec layer : layers) {
            problems.attempt(() -> fits.add(LayerFit.of(NodeAttributes.standIns(layer, people))));
        }
        problems.throwIfAny();
        return new NetworkFit(fits);
    }

    /**
     * How ties last from one tick to the next. The columns are {@code layer}, {@code ties}, {@code duration_years},
     * {@code coefficient} (the log odds of lasting), {@code adjusted_coefficient} (the same if both partners stay) and
     * {@code ending_probability} (if both stay).
     *
     * @throws BadInputException if a duration is not longer than a tick, or is longer than exits allow
     */
    public Table dissolution(double ticksPerYear) {
        Table.Builder table = Table.builder(
                "layer", "ties", "duration_years", "coefficient", "adjusted_coefficient", "ending_probability");
        for (LayerSpec layer : layers) {
            for (LayerSpec.Duration duration : layer.durations()) {
                Dissolution lasting = Dissolution.of(layer, duration, layer.exitRate(), ticksPerYear);
                table.row(
                        layer,
                        duration.ties(),
                        duration.years(),
                        Dissolution.coefficient(lasting.hazard()),
                        Dissolution.coefficient(lasting.ownHazard()),
                        -Math.expm1(-lasting.ownHazard()));
            }
        }
        return table.build();
    }
}
