package io.github.hiv4j.internal.driver;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.QuotaSpec;
import io.github.hiv4j.internal.equations.QuotaStatus;
import io.github.hiv4j.internal.plan.Moment;
import io.github.hiv4j.internal.plan.Plan;
import io.github.hiv4j.internal.plan.Sections;
import io.github.hiv4j.internal.solver.MissedQuota;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.internal.solver.Stepper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Notes, at the end of each gap, the quotas that runs have missed. Not thread-safe. */
final class QuotaChecks {
    /** The quotas' values follow the guards that are checked at each stop. */
    private static final int SECTION = Sections.GUARDS + 2;

    // Places among QuotaStatus.watched().
    private static final int MISSING = 0;
    private static final int WANTED = 1;
    private static final int TOLERANCE = 2;
    private static final int ABRUPT = 3;
    private static final int VALUES = 4;

    /** People missed are warned of from this share of a flow's whole number, or the next of one cell's. A cohort's first days can miss less. */
    private static final double OF_FLOW = 0.001;

    private static final double OF_CELL = 0.05;

    private final List<QuotaStatus> quotas;
    private final Map<String, List<Integer>> byFlow = new LinkedHashMap<>();
    private final Stepper stepper;
    private final int first;
    private final double fastest;
    private double end;
    private boolean computed;

    QuotaChecks(Plan plan, Stepper stepper) {
        this.stepper = stepper;
        quotas = plan.quotas;
        first = plan.guards.get(2).size();
        fastest = plan.resolution.fastest() < QuotaSpec.FASTEST ? plan.resolution.fastest() : Double.POSITIVE_INFINITY;
        for (int i = 0; i < quotas.size(); i++) {
            byFlow.computeIfAbsent(quotas.get(i).flow(), unused -> new ArrayList<>())
                    .add(i);
        }
        stepper.changesAbruptly = this::changesAbruptly;
    }

    /** Before a gap that ends at this time. */
    void before(double until) {
        end = until;
        computed = false;
    }

    /** After a gap that began at this time. */
    void after(double from) {
        computed = false;
        int year = (int) Math.floor(from + Moment.ROUNDING);
        for (List<Integer> flow : byFlow.values()) {
            for (int lane = 0; lane < stepper.evaluator.lanes(); lane++) {
                if (stepper.runs[lane].failure != null) {
                    continue;
                }
                if (quotas.get(flow.get(0)).keeps()) {
                    check(flow, MissedQuota.Kind.TOO_FEW_KEPT, lane, year);
                    check(flow, MissedQuota.Kind.TOO_MANY_KEPT, lane, year);
                } else {
                    check(flow, MissedQuota.Kind.TOO_FEW_MOVED, lane, year);
                }
            }
        }
    }

    private void check(List<Integer> flow, MissedQuota.Kind kind, int lane, int year) {
        RunState run = stepper.runs[lane];
        boolean over = kind == MissedQuota.Kind.TOO_MANY_KEPT;
        double people = 0;
        double wanted = 0;
        double largest = 0;
        double whole = 0;
        boolean large = kind != MissedQuota.Kind.TOO_FEW_MOVED;
        QuotaStatus worst = null;
        for (int quota : flow) {
            whole += value(quota, WANTED, lane);
            double miss = (over ? -1 : 1) * value(quota, MISSING, lane);
            // A number of 0 is a programme that has stopped, or not begun.
            if (miss > value(quota, TOLERANCE, lane) + stepper.noise(run.population)
                    && value(quota, WANTED, lane) > stepper.noise(run.population)) {
                people += miss;
                large |= miss > OF_CELL * value(quota, WANTED, lane);
                wanted += value(quota, WANTED, lane);
                worst = miss > largest ? quotas.get(quota) : worst;
                largest = Math.max(largest, miss);
            }
        }
        if (worst == null) {
            return;
        }
        large |= people > OF_FLOW * whole;
        MissedQuota.Size size = new MissedQuota.Size(people, wanted, end, worst.who(), fastest);
        List<MissedQuota> missed = new ArrayList<>(run.missedQuotas);
        for (int i = 0; i < missed.size(); i++) {
            MissedQuota earlier = missed.get(i);
            if (earlier.kind() == kind && earlier.flow().equals(worst.flow())) {
                // Those missed stay in the running total, which says nothing of this gap unless it has grown.
                if (worst.keeps() || people > earlier.worst().people() + tolerance(flow, lane)) {
                    missed.set(i, earlier.plus(year, size, large));
                    run.missedQuotas = missed;
                }
                return;
            }
        }
        run.missedQuotas = Lists.plus(missed, new MissedQuota(worst.flow(), kind, List.of(year), size, large));
    }

    private double tolerance(List<Integer> flow, int lane) {
        return flow.stream()
                .mapToDouble(quota -> value(quota, TOLERANCE, lane))
                .max()
                .orElse(0);
    }

    private boolean changesAbruptly(int state, int lane) {
        for (int quota = 0; quota < quotas.size(); quota++) {
            if (quotas.get(quota).states().get(state) && value(quota, ABRUPT, lane) > 0) {
                return true;
            }
        }
        return false;
    }

    private double value(int quota, int which, int lane) {
        if (!computed) {
            stepper.evaluator.compute(SECTION, end, stepper.state);
            computed = true;
        }
        return stepper.evaluator.result(SECTION, first + VALUES * quota + which, lane);
    }
}
