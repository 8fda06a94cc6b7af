import io.github.hiv4j.compartment.Flow
import io.github.hiv4j.expression.Parameter
import io.github.hiv4j.expression.People
import io.github.hiv4j.model.Model
import io.github.hiv4j.simulation.Simulation

import static io.github.hiv4j.compartment.Compartment.INFECTED
import static io.github.hiv4j.compartment.Compartment.SUSCEPTIBLE

def spread = Parameter.named('spread').value(0.5)
def condomUse = Parameter.named('condom_use').value(0.5)
def force = spread * (1 - 0.8 * condomUse) * People.in(INFECTED) / People.all()

def model = Model.builder()
        .compartment(SUSCEPTIBLE.initially(990), INFECTED.initially(10))
        .flow(Flow.named('infections').from(SUSCEPTIBLE).to(INFECTED).rate(force))
        .build()
println Simulation.of(model).from(2000).to(2010).run().value('prevalence', 2010)
