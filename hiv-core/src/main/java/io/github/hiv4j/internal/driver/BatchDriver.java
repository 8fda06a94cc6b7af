package io.github.hiv4j.internal.driver;

import io.github.hiv4j.internal.plan.Moment;
import io.github.hiv4j.internal.plan.Plan;
import io.github.hiv4j.internal.plan.Request;
import io.github.hiv4j.internal.plan.Schedule;
import io.github.hiv4j.internal.solver.RunFailed;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.run.Limit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Drives any number of runs of one plan and one request. It takes them in legs that end at each limit, and packs the
 * survivors together again, so that lanes are not spent on runs that have failed. Thread-safe.
 */
final class BatchDriver {
    private final Plan plan;
    private final Request request;
    private final double end;
    private final Workspaces<Driver> drivers;

    private volatile @Nullable Schedule fixedSchedule;

    BatchDriver(Plan plan, Request request, double end) {
        this.plan = plan;
        this.request = request;
        this.end = end;
        drivers = new Workspaces<>(kind -> new Driver(plan, kind));
    }

    void advance(List<RunState> runs, Moment from, Moment to) {
        Map<Object, List<RunState>> bySchedule = new LinkedHashMap<>();
        for (RunState run : from.isBefore(to) ? alive(runs) : List.<RunState>of()) {
            bySchedule
                    .computeIfAbsent(plan.jumpsOf(run.parameters), key -> new ArrayList<>())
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
        if (runs.size() > 1 && from.equals(request.start) && !plan.guards.get(0).isEmpty()) {
            drivers.inGroups(runs, plan::machineFor, Driver::rejectInvalid);
        }
        for (Moment at = from; at.isBefore(to); ) {
            List<RunState> alive = alive(runs);
            Moment start = at;
            Moment next = nextPause(at, to);
            drivers.inGroups(
                    alive,
                    plan::machineFor,
                    (driver, group) -> driver.advance(group, schedule, start, next, request, action -> {}));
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
