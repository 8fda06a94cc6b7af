package io.github.hiv4j.network;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The networks of each run's own parameter set. The latest fits are remembered, which never changes a result. */
final class RefittingStep implements Step {
    private static final long serialVersionUID = 1;
    private static final int MOST_REMEMBERED = 32;

    private final List<Parameter> inputs;
    private final NetworkFit.Fitter fitter;
    private transient @Nullable Map<ParameterSet, NetworkFit> remembered;

    RefittingStep(List<Parameter> inputs, NetworkFit.Fitter fitter) {
        this.inputs = List.copyOf(inputs);
        this.fitter = fitter;
    }

    @Override
    public String name() {
        return NetworkStep.NAME;
    }

    @Override
    public List<Expression> inputs() {
        return List.copyOf(inputs);
    }

    @Override
    public Action bind(World world, Draws random) {
        ParameterSet set = ParameterSet.of(
                inputs.stream().map(Parameter::name).toList(),
                inputs.stream().mapToDouble(world.parameters()::get).toArray());
        NetworkFit fit = recall(set);
        if (fit == null) {
            fit = fitter.fit(set);
            remember(set, fit);
        }
        return fit.step().bind(world, random);
    }

    private synchronized @Nullable NetworkFit recall(ParameterSet set) {
        return remembered == null ? null : remembered.get(set);
    }

    private synchronized void remember(ParameterSet set, NetworkFit fit) {
        if (remembered == null || remembered.size() >= MOST_REMEMBERED) {
            remembered = new HashMap<>();
        }
        remembered.put(set, fit);
    }
}
