package io.github.hiv4j.internal.ode;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.equations.Changes;
import io.github.hiv4j.internal.equations.Checked;
import io.github.hiv4j.internal.solver.Method;
import io.github.hiv4j.internal.tape.Machine;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.run.Batch;
import io.github.hiv4j.run.Limit;
import io.github.hiv4j.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Runs batches of one model over one span of years with one solver, and keeps what it has compiled. Thread-safe. */
public final class Engine {
    private final Checked model;
    private final Catalogue catalogue;
    private final Method method;
    private final double from;
    private final double to;
    private final boolean tuned;
    private final ParameterReader reader;
    private final Recent<List<Object>, Request> requests = new Recent<>(32);
    private final Recent<List<Object>, Program> programs;
    private final Recent<List<Object>, Journey> journeys;
    private final Recent<List<Parameter>, Engine> extended = new Recent<>(4);
    private volatile @Nullable Request lastRequest;

    public Engine(Checked model, Method method, double from, double to, boolean tuned) {
        this.model = model;
        this.catalogue = model.structure().catalogue;
        this.method = method;
        this.from = from;
        this.to = to;
        this.tuned = tuned;
        this.reader = new ParameterReader(catalogue);
        int kept = Math.max(4, Math.min(128, 100_000 / catalogue.space.size()));
        programs = new Recent<>(kept);
        journeys = new Recent<>(kept);
    }

    /** The engine for these scenarios: this one, unless they bring parameters of their own. */
    public Engine running(List<Scenario> scenarios) {
        List<Parameter> more = model.newParameters(scenarios);
        return more.isEmpty() ? this : extended.get(more, () -> new Engine(model.with(more), method, from, to, tuned));
    }

    /** Whole rounds of lanes, as many as keep a batch's states within about 30 MB. */
    public static int batchSize(int states) {
        int sets = 4_000_000 / states;
        return sets < Machine.LANES ? Math.max(1, sets) : Math.min(16, sets / Machine.LANES) * Machine.LANES;
    }

    public Checked model() {
        return model;
    }

    /** Refuses scenarios and measures that cannot be run. */
    public void check(List<Scenario> scenarios, List<Measure> measures) {
        Problems problems = new Problems();
        problems.attempt(() -> request(measures, List.of()));
        for (Scenario scenario : scenarios) {
            problems.attempt(() -> new Changes(model.structure(), scenario));
        }
        problems.throwIfAny();
        if (!scenarios.isEmpty()) {
            program(scenarios.get(0), catalogue.uncertain(), request(measures, List.of()));
        }
    }

    public List<Results> run(Batch batch) {
        Request request = request(batch.measures(), batch.limits());
        Moment end = request.measuresAt.isEmpty() ? new Moment(from, true) : request.measuresAt.lastKey();
        int count = batch.sets().size();
        Trajectory[] starts = new Trajectory[count];
        Map<BitSet, List<Integer>> byVarying = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            starts[i] = start(batch.sets().get(i), request);
            byVarying
                    .computeIfAbsent(reader.varying(starts[i].parameters), unused -> new ArrayList<>())
                    .add(i);
        }
        Run[][] runs = new Run[batch.scenarios().size()][count];
        for (Map.Entry<BitSet, List<Integer>> group : byVarying.entrySet()) {
            List<Integer> members = group.getValue();
            List<Trajectory> history = new ArrayList<>(members.size());
            for (int member : members) {
                history.add(starts[member]);
            }
            follow(history, batch.scenarios(), group.getKey(), request, end, (scenario, finished) -> {
                for (int i = 0; i < members.size(); i++) {
                    int member = members.get(i);
                    runs[scenario][member] =
                            run(batch.firstRun() + member, batch.sets().get(member), finished.get(i));
                }
            });
        }
        List<Results> results = new ArrayList<>();
        for (int i = 0; i < runs.length; i++) {
            results.add(Results.of(batch.scenarios().get(i).name(), batch.measures(), Arrays.asList(runs[i])));
        }
        return results;
    }

    /** Every state of a run on leaving a time. A run that fails throws, with its reason. */
    public double[] stateAt(double time, ParameterSet set, Scenario scenario) {
        if (!(time >= from && time <= to)) {
            throw new BadInputException(Problems.show(time) + " is outside the simulated years, " + Problems.show(from)
                    + " to " + Problems.show(to) + ".");
        }
        Request request = request(List.of(), List.of());
        Trajectory trajectory = start(set, request);
        List<Trajectory> result = new ArrayList<>();
        follow(
                List.of(trajectory),
                List.of(scenario),
                reader.varying(trajectory.parameters),
                request,
                new Moment(time, true),
                (unused, finished) -> result.addAll(finished));
        Failure failure = result.get(0).failure;
        if (failure != null) {
            throw new IllegalStateException("The run failed before " + Problems.show(time) + ". " + failure.detail());
        }
        return result.get(0).state;
    }

    private Trajectory start(ParameterSet set, Request request) {
        Trajectory trajectory = new Trajectory(reader.values(set), request.measures.size());
        trajectory.failure = reader.failure(trajectory.parameters);
        return trajectory;
    }

    private static Run run(long number, ParameterSet set, Trajectory trajectory) {
        Failure failure = trajectory.failure;
        return failure == null ? Run.succeeded(number, set, trajectory.measured) : Run.failed(number, set, failure);
    }

    /**
     * Runs the base as far as the scenarios share it, and each scenario from the 1 January at or before its start. The
     * base stops there anyway, so no scenario's result depends on which others are run with it.
     */
    private void follow(
            List<Trajectory> history,
            List<Scenario> scenarios,
            BitSet varying,
            Request request,
            Moment end,
            BiConsumer<Integer, List<Trajectory>> receiver) {
        Moment start = new Moment(from, false);
        TreeMap<Moment, List<Integer>> forks = new TreeMap<>();
        for (int i = 0; i < scenarios.size(); i++) {
            Scenario scenario = scenarios.get(i);
            Moment fork = new Moment(Math.floor(scenario.start()), false);
            if (!fork.isBefore(end)) {
                fork = end;
            } else if (!start.isBefore(fork) || !sharesStates(scenario, varying, request)) {
                fork = start;
            }
            forks.computeIfAbsent(fork, unused -> new ArrayList<>()).add(i);
        }
        Moment reached = start;
        for (Map.Entry<Moment, List<Integer>> fork : forks.entrySet()) {
            if (reached.isBefore(fork.getKey())) {
                journey(Scenario.base(), varying, request, end).travel(history, reached, fork.getKey());
                reached = fork.getKey();
            }
            for (int scenario : fork.getValue()) {
                List<Trajectory> branch = history;
                if (reached.isBefore(end)) {
                    branch = history.stream().map(Trajectory::copy).toList();
                    journey(scenarios.get(scenario), varying, request, end).travel(branch, reached, end);
                }
                receiver.accept(scenario, branch);
            }
        }
    }

    private boolean sharesStates(Scenario scenario, BitSet varying, Request request) {
        return program(scenario, varying, request).memories.equals(program(Scenario.base(), varying, request).memories);
    }

    private Request request(List<Measure> measures, List<Limit> limits) {
        Request request = lastRequest;
        if (request == null || !request.measures.equals(measures) || !request.limits.equals(limits)) {
            request = requests.get(
                    List.of(measures, limits), () -> new Request(catalogue, List.copyOf(measures), limits, from, to));
            lastRequest = request;
        }
        return request;
    }

    private Program program(Scenario scenario, BitSet varying, Request request) {
        return programs.get(
                List.of(scenario.changes(), varying, request.columns),
                () -> new Program(model.equations(scenario, varying), request.columns, tuned));
    }

    private Journey journey(Scenario scenario, BitSet varying, Request request, Moment end) {
        return journeys.get(
                List.of(scenario.changes(), varying, request, end.time()),
                () -> new Journey(program(scenario, varying, request), request, method, from, end));
    }
}
