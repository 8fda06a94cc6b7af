package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.internal.driver.Engine;
import io.github.hiv4j.internal.plan.Cache;
import io.github.hiv4j.internal.plan.Request;
import io.github.hiv4j.internal.solver.RunFailed;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.internal.solver.RungeKutta;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.scenario.Scenario;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.UnaryOperator;

/** Finds gradients of one model's measures by the discrete adjoint of its solver, and keeps what it has compiled. Thread-safe. */
public final class Differentiator {
    private final RungeKutta method;
    private final Cache<List<Object>, Compiled> compiled = new Cache<>(32);

    /** The derivative of an objective in each parameter, and the reasons to doubt the run. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Result(double[] slopes, List<Warning> warnings) {}

    private record Workspace(ForwardPass forward, AdjointPass backward) {}

    /** Workspaces hold every stage of a run, and so are kept only while memory allows. */
    private record Compiled(AdjointPlan adjoint, Deque<SoftReference<Workspace>> idle) {}

    public Differentiator(RungeKutta method) {
        this.method = method;
    }

    /**
     * The gradient in the named parameters. A run that fails throws {@link RunFailed}.
     *
     * @param weigh from the measures' values to the slope in each
     */
    public Result gradient(
            Engine engine,
            Scenario scenario,
            ParameterSet set,
            List<String> names,
            List<Measure> measures,
            UnaryOperator<double[]> weigh) {
        Request request = engine.request(measures, List.of());
        RunState run = engine.start(set, request, RandomStreams.DEFAULT_SEED, 0);
        int[] wanted = names.stream()
                .mapToInt(engine.model().structure().catalogue::position)
                .toArray();
        BitSet varying = (BitSet) engine.varying(run).clone();
        Arrays.stream(wanted).forEach(varying::set);
        Compiled found = compiled.get(
                List.of(engine.model(), scenario.changes(), varying, names, measures),
                () -> new Compiled(
                        new AdjointPlan(engine.equations(scenario, varying), request, method, wanted),
                        new ConcurrentLinkedDeque<>()));
        if (run.failure != null) {
            throw new RunFailed(run.failure);
        }
        AdjointPlan adjoint = found.adjoint;
        Workspace space = Optional.ofNullable(found.idle.poll())
                .map(SoftReference::get)
                .orElseGet(() -> {
                    ForwardPass forward = new ForwardPass(adjoint);
                    return new Workspace(forward, new AdjointPass(adjoint, forward));
                });
        try {
            adjoint.jumps.part(run.parameters, request);
            space.forward.run(run);
            return new Result(space.backward.run(run.parameters, weigh.apply(run.measured)), run.warnings());
        } finally {
            found.idle.push(new SoftReference<>(space));
        }
    }
}
