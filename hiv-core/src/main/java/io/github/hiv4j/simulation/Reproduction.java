package io.github.hiv4j.simulation;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.internal.driver.Engine;
import io.github.hiv4j.internal.equations.Checked;
import io.github.hiv4j.internal.plan.Cache;
import io.github.hiv4j.internal.reproduction.InfectedSubsystem;
import io.github.hiv4j.internal.reproduction.NextGeneration;
import io.github.hiv4j.internal.solver.RunFailed;
import io.github.hiv4j.internal.solver.RunState;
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
    private final Cache<BitSet, InfectedSubsystem> compiled = new Cache<>(32);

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
        return find(year, set, (subsystem, run) -> subsystem.infectionFree(run.parameters, run.time));
    }

    /**
     * The effective reproduction number: the infections that one more typical infected person would cause if risks and
     * rates stayed as they are at a calendar year of the run. Imported infections do not count.
     */
    public ReproductionNumber effective(double year, ParameterSet set) {
        return find(year, set, (subsystem, run) -> subsystem.at(run.parameters, run.time, run.state));
    }

    private interface Way {
        NextGeneration matrix(InfectedSubsystem subsystem, RunState run);
    }

    private ReproductionNumber find(double year, ParameterSet set, Way way) {
        Engine engine = simulation.engine().running(List.of(scenario));
        // R0 needs no state, but the run shows that the year and the parameters are sound.
        RunState run = engine.stateAt(year, set, scenario);
        Checked model = engine.model();
        BitSet varying = run.varying;
        InfectedSubsystem subsystem = compiled.get(
                varying,
                () -> new InfectedSubsystem(engine.equations(scenario, varying), infected, simulation.start()));
        try {
            return new ReproductionNumber(
                    way.matrix(subsystem, run), model.structure().catalogue.space, run.warnings());
        } catch (RunFailed failed) {
            throw new IllegalStateException("There is no reproduction number. " + failed.failure.detail(), failed);
        }
    }
}
