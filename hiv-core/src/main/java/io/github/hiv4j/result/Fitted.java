package io.github.hiv4j.result;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import java.util.List;
import java.util.Map;

/** Parameter sets of equal weight that were fitted to data: what a report needs of a calibration's {@code Fit}. */
public interface Fitted extends Iterable<ParameterSet> {
    /** The sets. */
    List<ParameterSet> sets();

    /** The sets with any parameters that belong to a likelihood, and not to the model. */
    default List<ParameterSet> setsWithNuisanceParameters() {
        return sets();
    }

    /** The parameters in the sets, with the priors that were used. */
    List<Parameter> parameters();

    /** The data. */
    List<? extends Observation> targets();

    /** The method and its settings, in words. */
    String method();

    /** The seed. */
    long seed();

    /** Reasons not to trust the fit, in plain words. */
    List<String> warnings();

    /** Summaries and diagnostics, by name. */
    Map<String, Table> tables();

    /** The draws of each chain in order, after warm-up; none if the method has no chains. */
    List<List<ParameterSet>> traces();
}
