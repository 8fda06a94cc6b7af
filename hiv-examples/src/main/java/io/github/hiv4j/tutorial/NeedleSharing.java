package io.github.hiv4j.tutorial;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;

/** People who inject drugs, and who inject less while on opioid agonist therapy. Its numbers are made up. */
public final class NeedleSharing {
    private NeedleSharing() {}

    /** The model from 2000 to 2030. */
    public static Simulation simulation() {
        var therapy = Dimension.of("therapy", "off_therapy", "on_therapy");
        Group off = therapy.is("off_therapy");
        Group on = therapy.is("on_therapy");
        Expression injections = Expression.by(therapy, 500, 200);
        Parameter shared = Parameter.named("shared").value(0.1);

        Model model = Model.builder()
                .population(Population.builder()
                        .size(10_000)
                        .stratify(therapy, 0.75, 0.25)
                        .movement("therapy_start", off, on, 0.5)
                        .movement("therapy_stop", on, off, 1.5)
                        .exitRate(0.1)
                        .replaceExits()
                        .build())
                // Each borrowed needle is a partnership of one act, with whoever used it last.
                .transmission(Partnership.builder("needles")
                        .partnersPerYear(injections.times(shared))
                        .kernel(Kernel.binomial(0.007))
                        .build())
                .initialPrevalence(0.01)
                .build();
        return Simulation.of(model).from(2000).to(2030);
    }
}
