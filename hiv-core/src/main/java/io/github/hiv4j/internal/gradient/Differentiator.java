package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.internal.course.Cache;
import io.github.hiv4j.internal.course.Course;
import io.github.hiv4j.internal.course.RunFailed;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.ode.Engine;
import io.github.hiv4j.internal.ode.ParameterReader;
import io.github.hiv4j.internal.solver.Method;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Measure;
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
    private final Method method;
    private final double start;
    private final Cache<Workshop> workshops = new Cache<>();

    private record Workspace(Outward outward, Homeward homeward) {}

    /** Workspaces hold every stage of a run, and so are kept only while memory allows. */
    private record Workshop(Adjoint adjoint, Deque<SoftReference<Workspace>> idle) {}

    public Differentiator(Method method, double start) {
        this.method = method;
        this.start = start;
    }

    /**
     * The slope in each named parameter. A run that fails throws {@link RunFailed}.
     *
     * @param weigh from the measures' values to the slope in each
     */
    public double[] slopes(
            Engine engine,
            Scenario scenario,
            ParameterSet set,
            List<String> names,
            List<Measure> measures,
            UnaryOperator<double[]> weigh) {
        Catalogue catalogue = engine.model().structure().catalogue;
        ParameterReader reader = new ParameterReader(catalogue);
        double[] given = reader.values(set);
        int[] wanted = names.stream().mapToInt(catalogue::position).toArray();
        BitSet varying = (BitSet) reader.varying(given).clone();
        Arrays.stream(wanted).forEach(varying::set);
        Workshop workshop = workshops.get(List.of(engine.model(), scenario.changes(), varying, names, measures), () -> {
            engine.check(List.of(), measures);
            Course course = new Course(engine.model().equations(scenario, varying), measures, start);
            return new Workshop(new Adjoint(course, wanted), new ConcurrentLinkedDeque<>());
        });
        Failure failure = reader.failure(given);
        if (failure != null) {
            throw new RunFailed(failure.cause(), failure.detail());
        }
        Adjoint adjoint = workshop.adjoint;
        Workspace space = Optional.ofNullable(workshop.idle.poll())
                .map(SoftReference::get)
                .orElseGet(() -> {
                    Outward outward = new Outward(adjoint, method);
                    return new Workspace(outward, new Homeward(adjoint, outward));
                });
        try {
            double[] parameters = adjoint.jumps.apart(given, adjoint.course);
            return space.homeward.run(parameters, weigh.apply(space.outward.run(parameters)));
        } finally {
            workshop.idle.push(new SoftReference<>(space));
        }
    }
}
