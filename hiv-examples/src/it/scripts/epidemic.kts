import io.github.hiv4j.compartment.Compartment.INFECTED
import io.github.hiv4j.compartment.Compartment.SUSCEPTIBLE
import io.github.hiv4j.compartment.Flow
import io.github.hiv4j.expression.Parameter
import io.github.hiv4j.expression.People
import io.github.hiv4j.model.Model
import io.github.hiv4j.simulation.Simulation

val spread = Parameter.named("spread").value(0.5)
val condomUse = Parameter.named("condom_use").value(0.5)
val force = (spread - spread * condomUse * 0.8) * People.`in`(INFECTED) / People.all()

val model = Model.builder()
    .compartment(SUSCEPTIBLE.initially(990.0), INFECTED.initially(10.0))
    .flow(Flow.named("infections").from(SUSCEPTIBLE).to(INFECTED).rate(force))
    .build()
println(Simulation.of(model).from(2000.0).to(2010.0).run().value("prevalence", 2010.0))
