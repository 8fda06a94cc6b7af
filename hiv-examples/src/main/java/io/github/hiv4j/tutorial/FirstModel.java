package io.github.hiv4j.tutorial;

import io.github.hiv4j.cascade.Art;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.mixing.Mixing;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;

/** The README's model. Its numbers are made up. */
public final class FirstModel {
    private FirstModel() {}

    /** The model from 1990 to 2040. */
    public static Simulation simulation() {
        var risk = Dimension.of("risk", "low", "high");
        var perAct = Parameter.named("per_act_risk").value(0.002).prior(Distribution.uniform(0.001, 0.004));
        var testing = Parameter.named("testing").value(0.3).prior(Distribution.uniform(0.1, 0.6));
        var history = NaturalHistory.byCd4();

        Model model = Model.builder()
                .population(Population.builder()
                        .size(100_000)
                        .stratify(risk, 0.9, 0.1)
                        .exitRate(1 / 35.0)
                        .replaceExits()
                        .build())
                .naturalHistory(history)
                .cascade(Art.builder(history)
                        .testing(testing)
                        .startsAt(Series.linear().at(2004, 0).at(2016, 1.5))
                        .build())
                .transmission(Partnership.builder("casual")
                        .partnersPerYear(Expression.by(risk, 1.5, 20))
                        .mixing(Mixing.assortative(risk, 0.3))
                        .kernel(Kernel.binomial(perAct).acts(12).protectedBy("condoms", 0.5, 0.8))
                        .build())
                .initialPrevalence(0.01)
                .build();
        Simulation simulation = Simulation.of(model).from(1990).to(2040);
        return simulation;
    }
}
