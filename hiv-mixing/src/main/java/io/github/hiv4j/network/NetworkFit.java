package io.github.hiv4j.network;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.network.internal.fitting.LayerFit;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.result.Table;
import java.io.Serializable;
import java.util.List;

/** A network's fitted coefficients, ready to run at any length of tick and any size of population. Immutable. */
public final class NetworkFit implements Serializable {
    private static final long serialVersionUID = 1;

    final List<LayerFit> layers;

    NetworkFit(List<LayerFit> layers) {
        this.layers = List.copyOf(layers);
    }

    /**
     * The step of an agent model, named {@code networks}, that draws the first ties and keeps every layer up to date.
     * Put it after the step that makes the people.
     */
    public Step step() {
        return new NetworkStep(layers);
    }

    /**
     * The same step for targets that depend on parameters. Runs that agree on these inputs share one fit.
     *
     * @param inputs every parameter that the fitter reads
     */
    public static Step stepFor(List<Parameter> inputs, Fitter fitter) {
        return new RefittingStep(inputs, fitter);
    }

    /** Declares and fits a network. */
    @FunctionalInterface
    public interface Fitter extends Serializable {
        /** The fit for a set that gives a value for each input. */
        NetworkFit fit(ParameterSet set);
    }

    /** What a term adds to the log odds of a tie: minus infinity if it forbids, and 0 if the other targets imply it. */
    public double coefficient(String layer, Term term) {
        LayerFit fit = layer(layer);
        return fit.odds.coefficients[position(fit, term)];
    }

    /** A coefficient's standard error, had the targets been seen in one network. It is 0 for one that is not fitted. */
    public double standardError(String layer, Term term) {
        LayerFit fit = layer(layer);
        return fit.errors[position(fit, term)];
    }

    /**
     * Every term, under {@code layer}, {@code term}, {@code target} (among the people fitted), {@code coefficient},
     * {@code standard_error} and {@code method}. The method is {@code exact}, {@code mean field}, {@code simulation},
     * {@code implied} or {@code forbidden}; the last has a blank coefficient.
     */
    public Table coefficients() {
        Table.Builder table = Table.builder("layer", "term", "target", "coefficient", "standard_error", "method");
        for (LayerFit fit : layers) {
            LayerSpec layer = fit.odds.layer;
            for (int k = 0; k < fit.targets.length; k++) {
                boolean forbids = layer.goals().get(k).forbids();
                boolean fitted = fit.errors[k] > 0;
                table.row(
                        layer,
                        layer.term(k),
                        fit.targets[k],
                        forbids ? null : fit.odds.coefficients[k],
                        fitted ? fit.errors[k] : null,
                        fitted ? fit.method : forbids ? "forbidden" : "implied");
            }
        }
        return table.build();
    }

    private LayerFit layer(String name) {
        List<String> names = layers.stream().map(fit -> fit.odds.layer.name()).toList();
        return layers.get(Problems.indexOf("layer", name, names));
    }

    private static int position(LayerFit fit, Term term) {
        List<String> names =
                fit.odds.layer.goals().stream().map(goal -> goal.term().name()).toList();
        return Problems.indexOf("term", term.name(), names);
    }
}
