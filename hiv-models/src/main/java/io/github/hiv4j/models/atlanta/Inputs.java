package io.github.hiv4j.models.atlanta;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.strata.Dimension;
import java.util.stream.Stream;

/** The model's parameters, and their weekly units turned into the library's yearly ones. */
final class Inputs {
    static final double WEEKS = 52;
    static final ParameterTable TABLE = ParameterTable.of(Stream.of("parameters.csv", "regressions.csv")
            .flatMap(file -> DataFile.resource(Inputs.class, file).parameterTable().all().stream())
            .map(Inputs::withPrior)
            .toList());

    private Inputs() {}

    /** No posterior was published, so the fitted parameters have assumed priors: half to twice their values. */
    private static Parameter withPrior(Parameter parameter) {
        return parameter.name().matches("(test_prob|link_prob|halt_prob|race_odds_factor_burnin)\\..*")
                ? parameter.prior(Distribution.uniform(parameter.value() / 2, parameter.value() * 2))
                : parameter;
    }

    static Parameter get(String name) {
        return TABLE.get(name);
    }

    /** The parameters {@code name.level}, which a scenario can change together as {@code name}. */
    static Expression by(String name, Dimension dimension) {
        return TABLE.by(name, dimension).called(name);
    }

    /** The rate per year that gives a weekly probability. */
    static Expression weekly(Expression probability) {
        return Rate.fromProbability(probability, 1 / WEEKS);
    }

    /** A parameter in weeks, as years. */
    static Expression years(String name) {
        return get(name).div(WEEKS);
    }

    /** 0 until the week that a parameter names, and 1 from the start of that week. */
    static Expression fromWeek(String name) {
        return Expression.of(1).from(get(name).minus(1).div(WEEKS));
    }
}
