package io.github.hiv4j.network.internal.model;

import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers the combinations of some attributes' levels, the last attribute changing fastest. */
public record CrossClassification(List<Dimension> dimensions) implements Serializable {
    public int size() {
        long size = 1;
        for (Dimension dimension : dimensions) {
            size = Math.min(size * dimension.size(), Integer.MAX_VALUE);
        }
        return (int) size;
    }

    /** The position of each combination's level of an attribute; all 0 for none. */
    public int[] levelsOf(@Nullable Dimension attribute) {
        int[] levels = new int[size()];
        if (attribute != null) {
            int stride = new CrossClassification(
                            dimensions.subList(dimensions.indexOf(attribute) + 1, dimensions.size()))
                    .size();
            Arrays.setAll(levels, cell -> cell / stride % attribute.size());
        }
        return levels;
    }
}
