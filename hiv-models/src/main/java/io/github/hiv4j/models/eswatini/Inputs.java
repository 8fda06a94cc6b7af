package io.github.hiv4j.models.eswatini;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;

/** The model's groups and parameters. */
final class Inputs {
    /** Women of low and medium activity, sex workers at lower and higher risk, and the same for men and clients. */
    static final Dimension GROUP = Dimension.of("group", "WL", "WM", "FL", "FH", "ML", "MM", "CL", "CH");

    static final Group WOMEN = GROUP.is("WL", "WM", "FL", "FH");
    static final Group MEN = GROUP.is("ML", "MM", "CL", "CH");
    static final Group FSW = GROUP.is("FL", "FH");
    static final Group CLIENTS = GROUP.is("CL", "CH");
    static final Group LOW_WOMEN = GROUP.is("WL", "WM");
    static final Group LOW_MEN = GROUP.is("ML", "MM");
    static final Group LOW = LOW_WOMEN.or(LOW_MEN);

    /** Acute, and then CD4 counts over 500, 350 to 500, 200 to 350, and under 200. */
    static final Dimension STAGE = Dimension.of("stage", "1", "2", "3", "4", "5");

    static final double START = 1980;

    static final ParameterTable TABLE =
            DataFile.resource(Inputs.class, "parameters.csv").parameterTable();

    private Inputs() {}

    static Expression input(String name) {
        return TABLE.get(name);
    }

    /** A smooth curve that starts at a value. */
    static Series curveFrom(double first) {
        return Series.monotoneCubic().at(START, first);
    }

    /** A curve that ends flat, at a value in 2050. */
    static Series levelling(Series curve, Expression last) {
        return curve.at(2050, last).at(2051, last);
    }
}
