package io.github.hiv4j.internal.definition;

import java.io.Serializable;
import java.util.List;

/** A recurring event: flows that move people together, all from the state just before. */
public record StepSpec(List<FlowSpec> flows, Recurrence times) implements Serializable {
    public List<String> names() {
        return flows.stream().map(FlowSpec::name).toList();
    }

    @Override
    public String toString() {
        return String.join(", ", names()) + ": " + times;
    }
}
