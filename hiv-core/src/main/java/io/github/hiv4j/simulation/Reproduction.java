package io.github.hiv4j.simulation;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.internal.course.Cache;
import io.github.hiv4j.internal.course.RunFailed;
import io.github.hiv4j.internal.equations.Checked;
import io.github.hiv4j.internal.ode.Engine;
import io.github.hiv4j.internal.ode.ParameterReader;
import io.github.hiv4j.internal.reproduction.Epidemic;
import io.github.hiv4j.internal.reproduction.NextGeneration;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Group;
import java.util.BitSet;
import java.util.List;

/**
 * Finds reproduction numbers from a model's next-generation matrix, with every rate held at that of one year. Any flow
 * into the infected group is an infection. It is immutable and thread-safe, and each setter returns a changed copy.
 */
public final class Reproduction {
    private final Simulation simulation;
    private final Group infected;
    private final Scenario scenario;
    private final Cache<Epidemic> compiled = new Cache<>();

    private Reproduction(Simulation simulation, Group infected, Scenario scenario) {
        this.simulation = simulation;
        this.infected = infected;
        this.scenario = scenario;
    }

    /** For the compartment {@code infected}, in the base scenario. */
    public static Reproduction of(Simulation simulation) {
        return new Reproduction(simulation, Compartment.INFECTED, Scenario.base());
    }

    /** Who is infected, whether infectious yet or not, in a model with compartments of its own. */
    public Reproduction infected(Group people) {
        return new Reproduction(simulation, people, scenario);
    }

    /** Under a scenario. */
    public Reproduction under(Scenario other) {
        return new Reproduction(simulation, infected, other);
    }

    /** R0 at the default parameters and the rates of the first year. */
    public ReproductionNumber basic() {
        return basic(simulation.start(), ParameterSet.defaults());
    }

    /**
     * R0: the infections that a typical infected person causes in the population to which the model would settle with no
     * infection, at a calendar year's rates. One that grows or shrinks for ever is taken at its lasting shares and its
     * starting size. A model that imports infections has no such state, and is refused.
     */
    public ReproductionNumber basic(double year, ParameterSet set) {
        return find(year, set, (epidemic, values, state) -> epidemic.infectionFree(values, year));
    }

    /**
     * The effective reproduction number: the infections that one more typical infected person would cause if risks and
     * rates stayed as they are at a calendar year of the run. Imported infections do not count.
     */
    public ReproductionNumber effective(double year, ParameterSet set) {
        return find(year, set, (epidemic, values, state) -> epidemic.at(values, year, state));
    }

    private interface Way {
        NextGeneration matrix(Epidemic epidemic, double[] parameters, double[] state);
    }

    private ReproductionNumber find(double year, ParameterSet set, Way way) {
        Engine engine = simulation.engine().running(List.of(scenario));
        // R0 needs no state, but the run shows that the year and the parameters are sound.
        double[] state = engine.stateAt(year, set, scenario);
        Checked model = engine.model();
        ParameterReader reader = new ParameterReader(model.structure().catalogue);
        double[] values = reader.values(set);
        BitSet varying = reader.varying(values);
        Epidemic epidemic = compiled.get(
                List.of(varying), () -> new Epidemic(model.equations(scenario, varying), infected, simulation.start()));
        try {
            return new ReproductionNumber(way.matrix(epidemic, values, state), model.structure().catalogue.space);
        } catch (RunFailed failed) {
            throw new IllegalStateException("There is no reproduction number. " + failed.failure.detail(), failed);
        }
    }
}
