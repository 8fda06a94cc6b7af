package io.github.hiv4j.network.internal.fitting;

import static io.github.hiv4j.input.Problems.show;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Meets all of a layer's targets, or finds the first that cannot join those before it. That term's coefficient is then
 * pushed ever further, with the others refitted, which either reaches the target or shows the limit.
 */
final class FeasibilitySearch {
    private static final int MOST_PUSHES = 25;
    private static final double ROUNDING = 1e-3;
    private static final int MOST_NAMED = 6;

    private final NewtonRaphson newton;
    private final LayerSpec layer;
    private final List<Integer> wanted = new ArrayList<>();

    private FeasibilitySearch(NewtonRaphson newton) {
        this.newton = newton;
        layer = newton.layer;
        IntStream.range(0, layer.goals().size())
                .filter(k -> !layer.goals().get(k).forbids())
                .forEach(wanted::add);
    }

    static NewtonRaphson.Solution solve(NewtonRaphson newton) {
        FeasibilitySearch search = new FeasibilitySearch(newton);
        NewtonRaphson.Solution all = search.solveFirst(search.wanted.size(), newton.origin());
        return all != null ? all : search.oneByOne();
    }

    private NewtonRaphson.@Nullable Solution solveFirst(int count, double[] from) {
        return newton.solve(
                from, wanted.stream().limit(count).mapToInt(Integer::intValue).toArray());
    }

    private NewtonRaphson.Solution oneByOne() {
        NewtonRaphson.Solution good = solveFirst(1, newton.origin());
        if (good == null) {
            good = pushEdges();
        }
        while (good.free().length < wanted.size()) {
            for (int bad = wanted.size() + 1; bad - good.free().length > 1; ) {
                int middle = (good.free().length + bad) / 2;
                NewtonRaphson.Solution tried = solveFirst(middle, good.point());
                bad = tried == null ? middle : bad;
                good = tried == null ? good : tried;
            }
            if (good.free().length < wanted.size()) {
                good = push(good);
            }
        }
        return good;
    }

    private NewtonRaphson.Solution pushEdges() {
        double[] sparse = newton.origin();
        sparse[0] -= 2;
        NewtonRaphson.Solution start = solveFirst(0, sparse);
        if (start == null) {
            throw layer.refusal(
                    "the fit of edges to " + show(newton.targets[0]) + " does not converge. Ask for fewer.");
        }
        return push(start);
    }

    private NewtonRaphson.Solution push(NewtonRaphson.Solution start) {
        int count = start.free().length;
        int k = wanted.get(count);
        double target = newton.targets[k];
        double first = start.expected().values[k];
        double direction = target >= first ? 1 : -1;
        double stride = direction / newton.ranges[k];
        double unit = Math.max(Math.abs(target), 1e-3 * newton.ranges[k]);
        NewtonRaphson.Solution at = start;
        double moved = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MOST_PUSHES; i++, stride *= 1.3) {
            double[] point = at.point().clone();
            point[k] += stride;
            NewtonRaphson.Solution next = solveFirst(count, point);
            if (next == null) {
                break;
            }
            double before = moved;
            moved = Math.abs(next.expected().values[k] - at.expected().values[k]);
            if (direction * (next.expected().values[k] - target) > 1e-5 * unit && moved > 1e-5 * unit) {
                NewtonRaphson.Solution met = solveFirst(count + 1, at.point());
                if (met != null) {
                    return met;
                }
                break;
            }
            at = next;
            if (i > 0 && moved <= Math.max(before, 1e-9 * unit) && moved < 1e-6 * unit) {
                break;
            }
        }
        double reached = at.expected().values[k];
        boolean fixed = moved < 1e-6 * unit && Math.abs(reached - first) < 1e-5 * unit;
        if (fixed && Math.abs(target - first) <= ROUNDING * unit) {
            wanted.remove(count);
            return start;
        }
        throw refusal(count, reached, direction > 0, fixed, moved < 0.01 * Math.max(unit, Math.abs(reached)));
    }

    private BadInputException refusal(int count, double reached, boolean upper, boolean fixed, boolean settled) {
        int k = wanted.get(count);
        double target = newton.targets[k];
        double noise = 1e-5 * Math.max(Math.abs(target), newton.ranges[k]);
        String limit = show(Math.abs(reached) < noise ? 0 : reached, 4);
        String stated = "the target for " + layer.term(k) + " is " + show(target) + ", but given " + given(count);
        if (fixed) {
            return layer.refusal(stated + " it can only be " + limit + ". Remove it, or change those.");
        }
        String fix = (upper ? "Lower" : "Raise") + " it, or change those.";
        if (!settled) {
            return layer.refusal(stated + " the fit does not converge: it gets no further than " + limit + ". " + fix);
        }
        if (Math.abs(target - reached) <= Math.max(noise, ROUNDING * Math.abs(target))) {
            return layer.refusal(stated + " it lies on the limit of " + limit + ". " + fix
                    + " To rule some ties out, forbid them instead.");
        }
        return layer.refusal(stated + " its " + (upper ? "upper" : "lower") + " limit is about " + limit + ". " + fix);
    }

    private String given(int count) {
        List<String> parts = new ArrayList<>(List.of("these people"));
        if (layer.maxDegree() != Statistic.UNLIMITED) {
            parts.add("the degree limit of " + layer.maxDegree());
        }
        if (layer.goals().stream()
                .anyMatch(goal -> goal.forbids() && goal.term().countsTies())) {
            parts.add("the forbidden ties");
        }
        if (count > 0) {
            String named = wanted.stream()
                    .limit(Math.min(count, MOST_NAMED))
                    .map(k -> layer.term(k).name())
                    .collect(Collectors.joining(", "));
            parts.add("the targets before it (" + named + (count > MOST_NAMED ? ", ..." : "") + ")");
        }
        String last = parts.remove(parts.size() - 1);
        return parts.isEmpty() ? last : String.join(", ", parts) + " and " + last;
    }
}
