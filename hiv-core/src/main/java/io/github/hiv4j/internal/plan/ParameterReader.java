package io.github.hiv4j.internal.plan;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.result.Failure;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lays parameter sets out in the model's order. Thread-safe. */
public final class ParameterReader {
    private final Catalogue catalogue;
    private final double[] defaults;
    private final BitSet uncertain;
    private volatile @Nullable Layout last = null;

    @SuppressWarnings("ArrayRecordComponent")
    private record Layout(List<String> names, int[] positions, BitSet named) {}

    public ParameterReader(Catalogue catalogue) {
        this.catalogue = catalogue;
        this.defaults = catalogue.defaults();
        this.uncertain = catalogue.uncertain();
    }

    /** Every parameter's value. An unknown name is refused. */
    public double[] values(ParameterSet set) {
        Layout layout = layout(set);
        double[] given = set.values();
        double[] values = defaults.clone();
        for (int i = 0; i < given.length; i++) {
            values[layout.positions[i]] = given[i];
        }
        return values;
    }

    /** The parameters that have priors or are in the set. The result must not be changed. */
    public BitSet named(ParameterSet set) {
        return layout(set).named;
    }

    private Layout layout(ParameterSet set) {
        Layout layout = last;
        if (layout == null || !layout.names.equals(set.names())) {
            layout = layoutOf(set.names());
            last = layout;
        }
        return layout;
    }

    private Layout layoutOf(List<String> names) {
        Problems problems = new Problems();
        int[] positions = new int[names.size()];
        for (int i = 0; i < positions.length; i++) {
            int index = i;
            problems.attempt(() -> positions[index] = catalogue.position(names.get(index)));
        }
        problems.throwIfAny();
        BitSet named = (BitSet) uncertain.clone();
        for (int position : positions) {
            named.set(position);
        }
        return new Layout(names, positions, named);
    }

    /** The parameters that have priors or are off their defaults. The result must not be changed. */
    public BitSet moved(double[] values) {
        BitSet varying = uncertain;
        for (int i = uncertain.nextClearBit(0); i < values.length; i = uncertain.nextClearBit(i + 1)) {
            if (values[i] != defaults[i]) {
                varying = varying.get(i) ? varying : (BitSet) varying.clone();
                varying.set(i);
            }
        }
        return varying;
    }

    /** Why these values make no sense, if they do not. */
    public @Nullable Failure failure(double[] values) {
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = catalogue.parameters.get(i);
            Optional<String> problem = parameter.problemWith(values[i]);
            if (problem.isPresent()) {
                return new Failure(parameter.name() + " is out of range", problem.get());
            }
        }
        return null;
    }
}
