package io.github.hiv4j.compartment;

import java.util.List;

/** A ready piece of a model, such as a natural history or a care cascade, said in plain compartments and flows. */
public interface ModelPart {
    /** Compartments that it adds, or divides further: declarations of one name are merged. */
    default List<Compartment> compartments() {
        return List.of();
    }

    /** What it does to other parts' processes. */
    default Effects effects() {
        return Effects.none();
    }

    /** Its flows, given the effects of all the model's parts. */
    default List<Flow> flows(Effects effects) {
        return List.of();
    }

    /** Its events. At one time they happen in the order of the parts, and before those given to the builder. */
    default List<Event> events() {
        return List.of();
    }

    /** Its outputs. One that the modeller declares under the same name takes its place. */
    default List<Output> outputs() {
        return List.of();
    }
}
