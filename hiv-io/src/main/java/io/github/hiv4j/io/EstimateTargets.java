package io.github.hiv4j.io;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Lays published estimates out as a table of targets on one output. */
final class EstimateTargets {
    private static final double Z_975 = 1.959963984540054;

    private final Table.Builder table =
            Table.builder("output", "time", "kind", "value", "sd", "lower", "upper", "source", "assumed");
    private final Faults faults = new Faults();
    private final String source;
    private final String output;

    EstimateTargets(String file, String output) {
        // Without its folder, the same download gives the same targets wherever it lies.
        this.source = file.replaceFirst("^.*[/\\\\]", "");
        this.output = output;
    }

    Table normal(List<Estimate> estimates, OptionalDouble relativeError) {
        return build(estimates, (estimate, value) -> {
            double own = standardError(estimate, value);
            double error = own > 0 ? own : Math.abs(value) * relativeError.orElse(0);
            if (value < estimate.lower().number().orElse(value)
                    || value > estimate.upper().number().orElse(value)) {
                faults.add(place(estimate) + " lies outside its interval, " + estimate.lower() + " to "
                        + estimate.upper() + ". Check their order and units.");
            } else if (!(error > 0)) {
                faults.add(
                        place(estimate) + " has no standard error above 0, and no interval with a width. Leave it out"
                                + (value == 0 ? "" : ", assume an error with toTargets(output, relativeError),")
                                + " or use toCountTargets for counts.");
            }
            add(estimate, "normal", !(own > 0), value, error, null, null);
        });
    }

    Table counts(List<Estimate> estimates) {
        return build(estimates, (estimate, value) -> {
            if (value < 0 || value != Math.rint(value)) {
                faults.add(place(estimate) + " is not a count. Choose a column of counts, or use toTargets.");
            }
            add(estimate, "poisson", false, value, null, null, null);
        });
    }

    private Table build(List<Estimate> estimates, BiConsumer<Estimate, Double> ofNumber) {
        for (Estimate estimate : estimates) {
            Figure value = estimate.value();
            if (value.kind() == Figure.Kind.NUMBER) {
                ofNumber.accept(estimate, value.number().orElseThrow());
            } else if (value.kind() == Figure.Kind.BELOW) {
                add(estimate, "range", false, null, null, null, outermost(value, estimate.upper(), Math::max));
            } else {
                add(estimate, "range", false, null, null, outermost(value, estimate.lower(), Math::min), null);
            }
        }
        faults.throwIfAny();
        return table.build();
    }

    /** A run must meet a range, so it reaches as far as the estimate's own uncertainty does. */
    private static double outermost(Figure value, Figure end, DoubleBinaryOperator further) {
        double bound = value.bound().orElseThrow();
        return further.applyAsDouble(bound, end.number().orElse(end.bound().orElse(bound)));
    }

    /** From one end of the interval alone if the other is only a bound; 0 if there is nothing to go by. */
    private static double standardError(Estimate estimate, double value) {
        OptionalDouble lower = estimate.lower().number();
        OptionalDouble upper = estimate.upper().number();
        int ends = lower.isPresent() && upper.isPresent() ? 2 : 1;
        return estimate.standardError().number().orElse((upper.orElse(value) - lower.orElse(value)) / (ends * Z_975));
    }

    private void add(Estimate estimate, String kind, boolean assumed, @Nullable Double... numbers) {
        List<@Nullable Object> cells =
                new ArrayList<>(List.of(output, estimate.year().orElseThrow(), kind));
        cells.addAll(Arrays.asList(numbers));
        cells.addAll(List.of(source, assumed ? "yes" : "no"));
        table.rowFrom(estimate.origin(), cells);
    }

    private static String place(Estimate estimate) {
        return estimate.origin() + ": " + estimate.value() + " for "
                + Problems.show(estimate.year().orElseThrow());
    }
}
