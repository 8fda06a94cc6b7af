package io.github.hiv4j.models;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.models.baltimore.Baltimore;
import io.github.hiv4j.models.denmark.Denmark;
import io.github.hiv4j.models.eswatini.Eswatini;
import io.github.hiv4j.models.peru.Peru;
import io.github.hiv4j.models.published.PublishedModel;
import java.util.ArrayList;
import java.util.List;

/** The published models that come with the library. */
public final class Models {
    private Models() {}

    /** All of them. */
    public static List<PublishedModel> all() {
        List<PublishedModel> models = new ArrayList<>();
        models.add(Peru.published());
        models.add(Baltimore.published());
        models.add(Denmark.published());
        models.add(Eswatini.published());
        models.add(Atlanta.published());
        return List.copyOf(models);
    }

    /** The one of this name, such as {@code peru}, in any letter case. */
    public static PublishedModel named(String name) {
        return all().stream()
                .filter(model -> model.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(Problems.unknown(
                        "model", name, all().stream().map(PublishedModel::name).toList())));
    }
}
