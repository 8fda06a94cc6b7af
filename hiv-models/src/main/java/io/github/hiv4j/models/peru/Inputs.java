package io.github.hiv4j.models.peru;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;

/** The model's dimensions and parameters. */
final class Inputs {
    static final Dimension RISK = Dimension.of("risk", "low", "high");
    static final Dimension ROLE = Dimension.of("role", "insertive", "receptive", "versatile");
    static final Dimension AGE = Dimension.of("age", "young", "middle", "old");

    /** Acute, and then CD4 counts over 500, 350 to 500, 200 to 350, and under 200. */
    static final Dimension STAGE = Dimension.of("stage", "1", "2", "3", "4", "5");

    static final Group ACUTE = STAGE.is("1");
    static final Group AIDS = STAGE.is("5");

    static final double PROGRAMME_START = 2018;

    static final ParameterTable TABLE =
            DataFile.resource(Inputs.class, "parameters.csv").parameterTable();

    private Inputs() {}

    static Expression input(String name, Dimension... by) {
        return by.length == 0 ? TABLE.get(name) : TABLE.by(name, by);
    }
}
