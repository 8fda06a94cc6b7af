package io.github.hiv4j.internal.ode;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.solver.Method;
import io.github.hiv4j.internal.tape.Machine;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.run.Limit;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * One program under one solver and one request. It takes trajectories in legs that end at each limit, and packs the
 * survivors together again, so that lanes are not spent on runs that have failed. Thread-safe.
 */
final class Journey {
    final Program program;

    private final Request request;
    private final Method method;
    private final double start;
    private final Moment end;
    private final Stop @Nullable [] fixedStops;
    /** Single runs are so short that making their workspace would show. */
    private final Deque<Convoy> idleSingles = new ConcurrentLinkedDeque<>();

    Journey(Program program, Request request, Method method, double start, Moment end) {
        this.program = program;
        this.request = request;
        this.method = method;
        this.start = start;
        this.end = end;
        List<Timing.Jump> jumps = program.fixedJumps;
        fixedStops = jumps == null || tooEarly(jumps) != null ? null : Stop.between(start, end.time(), jumps, request);
    }

    void travel(List<Trajectory> trajectories, Moment from, Moment to) {
        if (!from.isBefore(to)) {
            return;
        }
        if (fixedStops != null) {
            travel(trajectories, fixedStops, from, to);
            return;
        }
        Map<List<Timing.Jump>, List<Trajectory>> byJumps = new LinkedHashMap<>();
        for (Trajectory trajectory : alive(trajectories)) {
            byJumps.computeIfAbsent(program.timing.jumps(trajectory.parameters), unused -> new ArrayList<>())
                    .add(trajectory);
        }
        byJumps.forEach((jumps, group) -> {
            Failure failure = tooEarly(jumps);
            if (failure == null) {
                travel(group, Stop.between(start, end.time(), jumps, request), from, to);
            } else {
                group.forEach(trajectory -> trajectory.failure = failure);
            }
        });
    }

    private @Nullable Failure tooEarly(List<Timing.Jump> jumps) {
        for (Timing.Jump jump : jumps) {
            if (Double.isNaN(jump.time())) {
                return new Failure("the time of a jump is not a number", "The time of a jump or an event is NaN.");
            }
            if (jump.time() < start && !jump.events().isEmpty()) {
                return new Failure(
                        "an event is before the start",
                        "The event '" + program.eventNames.get(jump.events().get(0)) + "' is in "
                                + Problems.show(jump.time()) + ", before the run starts in " + Problems.show(start)
                                + ".");
            }
        }
        return null;
    }

    private void travel(List<Trajectory> trajectories, Stop[] stops, Moment from, Moment to) {
        Convoy lanes = program.suitsLanes(trajectories.size()) ? new Convoy(program, method, Machine.LANES) : null;
        if (lanes != null && from.time() == start && !from.leaving()) {
            lanes.weed(alive(trajectories));
        }

        for (Moment at = from; at.isBefore(to); ) {
            List<Trajectory> alive = alive(trajectories);
            Moment next = nextPause(at, to);
            int first = 0;
            for (; lanes != null && program.suitsLanes(alive.size() - first); first += Machine.LANES) {
                lanes.travel(
                        alive.subList(first, Math.min(alive.size(), first + Machine.LANES)), stops, at, next, request);
            }
            for (; first < alive.size(); first++) {
                Convoy single = idleSingles.poll();
                single = single == null ? new Convoy(program, method, 1) : single;
                single.travel(List.of(alive.get(first)), stops, at, next, request);
                idleSingles.push(single);
            }
            applyLimits(alive, next);
            at = next;
        }
    }

    private Moment nextPause(Moment at, Moment to) {
        Moment limit = request.limitsAt.higherKey(at);
        return limit != null && limit.isBefore(to) ? limit : to;
    }

    private void applyLimits(List<Trajectory> trajectories, Moment at) {
        for (int index : request.limitsAt.getOrDefault(at, List.of())) {
            Limit limit = request.limits.get(index);
            for (Trajectory trajectory : trajectories) {
                double value = trajectory.measured[request.measureOf[index]];
                if (trajectory.failure == null && !limit.allows(value)) {
                    trajectory.failure = limit.missedBy(value);
                }
            }
        }
    }

    private static List<Trajectory> alive(List<Trajectory> trajectories) {
        List<Trajectory> alive = new ArrayList<>(trajectories.size());
        for (Trajectory trajectory : trajectories) {
            if (trajectory.failure == null) {
                alive.add(trajectory);
            }
        }
        return alive;
    }
}
