package io.github.hiv4j.simulation;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.reproduction.NextGeneration;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.Arrays;
import java.util.List;

/** A reproduction number, and the part that each group plays in it. Infections grow when it is above 1. */
public final class ReproductionNumber {
    private final NextGeneration matrix;
    private final StateSpace space;
    private final double value;
    private final double[] shares;
    private final List<Warning> warnings;

    ReproductionNumber(NextGeneration matrix, StateSpace space, List<Warning> warnings) {
        this.warnings = warnings;
        this.matrix = matrix;
        this.space = space;
        value = matrix.radius(state -> true);
        shares = matrix.shares();
    }

    /** Infections per infected person. */
    public double value() {
        return value;
    }

    /**
     * The share due to transmission by people while they are in a group, such as a risk group or a stage. Cutting their
     * transmission by 1% cuts the number by this share of 1%. The shares of groups that divide the infected sum to 1.
     */
    public double share(Group sources) {
        return Arrays.stream(space.select(sources))
                .mapToDouble(state -> shares[state])
                .sum();
    }

    /** Reasons to doubt the run behind it, in plain words. */
    public List<String> warnings() {
        return warnings.stream().map(Warning::detail).toList();
    }

    /** What the number would be if people did not transmit while in a group. */
    public double without(Group sources) {
        space.check(sources);
        return matrix.radius(state -> !sources.contains(matrix.cells.get(state)));
    }

    /** A row for each level: {@code level,share,contribution,without}. The contribution is the share times the number. */
    public Table by(Dimension dimension) {
        Table.Builder table = Table.builder("level", "share", "contribution", "without");
        for (String level : dimension.levels()) {
            Group group = dimension.is(level);
            table.row(level, share(group), share(group) * value, without(group));
        }
        return table.build();
    }

    @Override
    public String toString() {
        return Problems.show(value);
    }
}
