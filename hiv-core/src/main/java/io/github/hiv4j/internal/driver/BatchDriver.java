package io.github.hiv4j.internal.driver;

import io.github.hiv4j.internal.plan.Moment;
import io.github.hiv4j.internal.plan.Plan;
import io.github.hiv4j.internal.plan.Request;
import io.github.hiv4j.internal.plan.Schedule;
import io.github.hiv4j.internal.solver.RunFailed;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.internal.tape.Machine;
import io.github.hiv4j.run.Limit;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * Drives any number of runs of one plan and one request. It takes them in legs that end at each limit, and packs the
 * survivors together again, so that lanes are not spent on runs that have failed. Thread-safe.
 */
final class BatchDriver {
    private final Plan plan;
    private final Request request;
    private final double end;
    /** Single runs are so short that making their workspace would show. */
    private final Deque<Driver> idleSingles = new ConcurrentLinkedDeque<>();

    private volatile @Nullable Schedule fixedSchedule;

    BatchDriver(Plan plan, Request request, double end) {
        this.plan = plan;
        this.request = request;
        this.end = end;
    }

    void advance(List<RunState> runs, Moment from, Moment to) {
        Map<Object, List<RunState>> bySchedule = new LinkedHashMap<>();
        for (RunState run : from.isBefore(to) ? alive(runs) : List.<RunState>of()) {
            bySchedule
                    .computeIfAbsent(
                            plan.hasFixedJumps() ? this : plan.jumpsOf(run.parameters), key -> new ArrayList<>())
                    .add(run);
        }
        for (List<RunState> group : bySchedule.values()) {
            try {
                advance(group, schedule(group.get(0)), from, to);
            } catch (RunFailed impossible) {
                group.forEach(run -> run.failure = impossible.failure);
            }
        }
    }

    private Schedule schedule(RunState run) {
        Schedule schedule = fixedSchedule;
        if (schedule == null) {
            schedule = plan.schedule(run.parameters, request, end);
            fixedSchedule = plan.hasFixedJumps() ? schedule : null;
        }
        return schedule;
    }

    private void advance(List<RunState> runs, Schedule schedule, Moment from, Moment to) {
        Driver lanes = plan.suitsLanes(runs.size()) ? new Driver(plan, Machine.LANES) : null;
        if (lanes != null && from.equals(request.start)) {
            lanes.rejectInvalid(runs);
        }
        for (Moment at = from; at.isBefore(to); ) {
            List<RunState> alive = alive(runs);
            Moment next = nextPause(at, to);
            int first = 0;
            for (; lanes != null && plan.suitsLanes(alive.size() - first); first += Machine.LANES) {
                List<RunState> group = alive.subList(first, Math.min(alive.size(), first + Machine.LANES));
                lanes.advance(group, schedule, at, next, request, action -> {});
            }
            for (; first < alive.size(); first++) {
                Driver single = idleSingles.poll();
                single = single == null ? new Driver(plan, 1) : single;
                single.advance(List.of(alive.get(first)), schedule, at, next, request, action -> {});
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

    private void applyLimits(List<RunState> runs, Moment at) {
        for (int index : request.limitsAt.getOrDefault(at, List.of())) {
            Limit limit = request.limits.get(index);
            for (RunState run : runs) {
                double value = run.measured[request.measureOf[index]];
                if (run.failure == null && !limit.allows(value)) {
                    run.failure = limit.missedBy(value);
                }
            }
        }
    }

    private static List<RunState> alive(List<RunState> runs) {
        List<RunState> alive = new ArrayList<>(runs);
        alive.removeIf(run -> run.failure != null);
        return alive;
    }
}
