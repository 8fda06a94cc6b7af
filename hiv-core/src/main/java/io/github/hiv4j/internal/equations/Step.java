package io.github.hiv4j.internal.equations;

import io.github.hiv4j.internal.definition.Recurrence;
import io.github.hiv4j.internal.formula.Guard;
import java.util.List;

/**
 * A movement at an instant that is counted as flows are: a recurring event, or a scenario's move.
 *
 * @param guards the bounds on its sizes that can only be checked when it is taken
 * @param overdrawable the states from which it might take more people than there are
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Step(
        List<String> flows, Recurrence times, List<Transfer> transfers, List<Guard> guards, int[] overdrawable) {}
