package io.github.hiv4j.model;

import io.github.hiv4j.cascade.Art;
import io.github.hiv4j.compartment.Effects;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.definition.CompartmentSpec;
import io.github.hiv4j.prevention.Prep;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.strata.Dimension;
import java.util.List;

/** Refuses ready parts that are each sound, but would give wrong numbers together. */
final class PartChecks {
    private PartChecks() {}

    static void run(List<ModelPart> parts, Effects effects, Problems found) {
        List<Prep> preps = only(Prep.class, parts);
        if (preps.size() > 1 && preps.stream().anyMatch(prep -> !prep.products().isEmpty())) {
            found.add("The model is given PrEP twice, so a person could use two products at once. "
                    + "Join them with and(...), and give the model that one part.");
        }
        List<NaturalHistory> histories = only(NaturalHistory.class, parts);
        if (histories.isEmpty() && !effects.addedDeaths().isEmpty()) {
            found.add("A part such as ART adds deaths from HIV, but the model has no natural history to count them in. "
                    + "Give it naturalHistory(...).");
        }
        for (Art art : only(Art.class, parts)) {
            for (NaturalHistory history : histories) {
                List<Dimension> expected = stagesOf(art.naturalHistory());
                if (!stagesOf(history).equals(expected)) {
                    found.add("ART was built on a natural history by " + expected + ", but the model has another, by "
                            + stagesOf(history) + ". Give both the same one.");
                }
            }
        }
    }

    private static List<Dimension> stagesOf(NaturalHistory history) {
        return ((CompartmentSpec) Inside.of(history.compartments().get(0))).dimensions();
    }

    private static <T> List<T> only(Class<T> kind, List<ModelPart> parts) {
        return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
