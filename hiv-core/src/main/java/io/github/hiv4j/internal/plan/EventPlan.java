package io.github.hiv4j.internal.plan;

import io.github.hiv4j.internal.definition.Recurrence;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.equations.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What running an event or a step needs.
 *
 * @param times those of a step; an event's are among the jumps
 * @param replaced the states that its deterministic section replaces
 * @param overdrawable the states to check after a step
 * @param firstGuard where its guards start among those of all steps
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EventPlan(
        String name, Optional<Recurrence> times, int[] replaced, int[] overdrawable, int firstGuard, int endOfGuards) {
    private static final int[] NONE = {};

    static List<EventPlan> of(Sections sections) {
        List<EventPlan> all = new ArrayList<>();
        Supplier<int[]> replaced = () -> sections.replaced.isEmpty() ? NONE : sections.replaced.get(all.size());
        for (Equations.Event event : sections.equations.events) {
            all.add(new EventPlan(event.name(), Optional.empty(), replaced.get(), NONE, 0, 0));
        }
        int guards = 0;
        for (Step step : sections.equations.steps) {
            int end = guards + step.guards().size();
            all.add(new EventPlan(
                    step.flows().get(0), Optional.of(step.times()), replaced.get(), step.overdrawable(), guards, end));
            guards = end;
        }
        return List.copyOf(all);
    }
}
