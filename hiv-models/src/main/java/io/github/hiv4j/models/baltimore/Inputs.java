package io.github.hiv4j.models.baltimore;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;

/** The model's dimensions and parameters. */
final class Inputs {
    /** 18 to 24 years, and older. */
    static final Dimension AGE = Dimension.of("age", "y", "o");

    /** Black and white. */
    static final Dimension RACE = Dimension.of("race", "b", "w");

    /** Acute, and then CD4 counts over 500, 350 to 500, 200 to 350, and under 200. On ART, the count at its start. */
    static final Dimension CD4 = Dimension.of("cd4", "acute", "1", "2", "3", "4");

    /** Log10 set-point viral load: not yet set, and then under 4, 4 to 4.5, 4.5 to 5, and over 5. */
    static final Dimension SPVL = Dimension.of("spvl", "unset", "1", "2", "3", "4");

    static final Group ACUTE = CD4.is("acute");
    static final Group LATE = CD4.is("4");
    static final Group CHRONIC = CD4.is("1", "2", "3", "4").and(SPVL.is("1", "2", "3", "4"));

    static final ParameterTable TABLE =
            DataFile.resource(Inputs.class, "parameters.csv").parameterTable();

    /** The share of men who settle in each band of CD4 count and viral load as acute infection ends. */
    static final Expression SETTLED = TABLE.matching("theta_{spvl}", CHRONIC, CD4, SPVL)
            .times(TABLE.matching("f_{cd4}_{spvl}", CHRONIC, CD4, SPVL));

    private Inputs() {}

    static Expression input(String pattern, Dimension... by) {
        return by.length == 0 ? TABLE.get(pattern) : TABLE.matching(pattern, by);
    }
}
