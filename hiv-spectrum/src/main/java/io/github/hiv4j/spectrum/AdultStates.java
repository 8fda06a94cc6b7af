package io.github.hiv4j.spectrum;

import static io.github.hiv4j.spectrum.SpectrumStrata.AGE;
import static io.github.hiv4j.spectrum.SpectrumStrata.ART_DURATION;
import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;
import java.util.stream.Stream;

/** The states of the adult model, and ways to select them. */
final class AdultStates {
    /** Off ART, and then the durations on it. */
    static final Dimension TREATMENT = Dimension.of(
            "treatment",
            Stream.concat(Stream.of("untreated"), ART_DURATION.levels().stream())
                    .toList());

    static final Group UNTREATED = TREATMENT.is("untreated");
    static final Group ON_ART = TREATMENT.is(ART_DURATION.levels().toArray(String[]::new));
    static final Group WOMEN = SEX.is("female");

    private AdultStates() {}

    /** From one age to another inclusive, where 80 stands for 80 and over. */
    static Group ages(int first, int last) {
        return AGE.is(AGE.levels().subList(first - 15, last - 14).toArray(String[]::new));
    }

    /** One value off ART, and one for each duration on it. */
    static Expression byTreatment(Expression untreated, Expression byDuration) {
        return Expression.tabulate(
                List.of(TREATMENT),
                cell -> UNTREATED.contains(cell) ? untreated : byDuration.at(ART_DURATION.is(cell.level(TREATMENT))));
    }

    /** The sum of a value over all its dimensions. */
    static Expression total(Expression value) {
        return value.sum(value.dimensions());
    }
}
