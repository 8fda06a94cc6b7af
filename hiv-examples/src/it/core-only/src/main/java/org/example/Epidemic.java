package org.example;

import static io.github.hiv4j.compartment.Compartment.INFECTED;
import static io.github.hiv4j.compartment.Compartment.SUSCEPTIBLE;

import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.simulation.Simulation;

/** Logistic growth at 0.3 a year. So many runs make the engine generate its code, which needs ASM. */
public final class Epidemic {
    public static void main(String[] arguments) {
        Parameter spread = Parameter.named("spread").value(0.3);
        Model model = Model.builder()
                .compartment(SUSCEPTIBLE.initially(990), INFECTED.initially(10))
                .flow(Flow.named("infections")
                        .from(SUSCEPTIBLE)
                        .to(INFECTED)
                        .rate(spread.times(People.in(INFECTED)).div(People.all())))
                .build();
        Simulation simulation = Simulation.of(model).from(2000).to(2010);
        double prevalence = 0;
        for (int run = 0; run < 500; run++) {
            prevalence = simulation.run().value("prevalence", 2010);
        }
        System.out.println(prevalence);
    }
}
