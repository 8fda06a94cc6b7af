// The methods whose names Kotlin reserves, or has as extensions of every object.
import io.github.hiv4j.agent.care.Hiv
import io.github.hiv4j.agent.demography.Ages
import io.github.hiv4j.agent.contact.Encounters
import io.github.hiv4j.agent.contact.InfectionLog
import io.github.hiv4j.compartment.*
import io.github.hiv4j.expression.*
import io.github.hiv4j.model.Model
import io.github.hiv4j.population.Population
import io.github.hiv4j.result.Comparison
import io.github.hiv4j.scenario.Scenario
import io.github.hiv4j.simulation.Simulation
import io.github.hiv4j.strata.*

val sex = Dimension.of("sex", "female", "male")
val women = People.`in`(sex.`is`("female"))
val model = Model.builder()
    .population(Population.builder().size(1000.0).stratify(sex, 0.6, 0.4).build())
    .output(Output.of("women", women))
    .build()
val simulation: Simulation = Simulation.of(model).from(2000.0).to(2001.0)
check(Math.abs(simulation.run().value("women", 2000.0) - 600) < 1e-9)
check(!sex.`is`("female") == sex.`is`("female").not())
check(Route.any().to(sex.`is`("male", "female")).recipient() == sex.`is`("male", "female"))
check(ParameterSet.defaults().with("a", 2.0)["a"] == 2.0)
val change = Scenario.named("twice").multiply("a", 2.0).changes()[0]
check(change.apply(Expression.of(3.0)).valueAt(2000.0, ParameterSet.defaults()) == 6.0)
val flow: Flow = Flow.named("f").to(sex.`is`("male"))
val reserved = listOf(Hiv::`in`, Ages::`in`, Encounters::`in`, InfectionLog::`in`, Comparison::`in`)
println("names work")
