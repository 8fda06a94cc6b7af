package io.github.hiv4j.calibrate.sampler;

import java.util.List;

/** Named rows of numbers, which a checkpoint keeps to the last bit. */
public interface SamplerState {
    /** Keeps these rows under a name. They are not copied. */
    SamplerState put(String name, List<double[]> rows);

    /** Keeps one row under a name. */
    default SamplerState put(String name, double... numbers) {
        return put(name, List.of(numbers));
    }

    /** The rows of a name, in a list that the caller may change. It is empty if there are none. */
    List<double[]> rows(String name);

    /** The one row of a name. */
    default double[] numbers(String name) {
        return rows(name).get(0);
    }
}
