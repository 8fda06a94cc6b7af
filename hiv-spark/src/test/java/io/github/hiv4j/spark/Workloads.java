package io.github.hiv4j.spark;

import io.github.hiv4j.agent.AgentSimulation;
import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Design;
import io.github.hiv4j.calibrate.Priors;
import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.io.Csv;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;

/** Work of each kind, with its results as text in full precision. */
final class Workloads {
    enum Care {
        UNDIAGNOSED,
        SUPPRESSED
    }

    private Workloads() {}

    static Simulation simulation() {
        Parameter perAct = Parameter.named("per_act").value(0.003).prior(Distribution.uniform(0.001, 0.006));
        Parameter testing = Parameter.named("testing").value(0.1).prior(Distribution.uniform(0.02, 0.3));
        Model model = Model.builder()
                .population(Population.builder()
                        .size(100_000)
                        .exitRate(1 / 35.0)
                        .replaceExits()
                        .build())
                .naturalHistory(NaturalHistory.byCd4())
                .cascade(Cascade.builder(Care.class)
                        .step("diagnosis", Care.UNDIAGNOSED, Care.SUPPRESSED, testing)
                        .suppressed(Care.SUPPRESSED)
                        .build())
                .transmission(Partnership.builder("casual")
                        .partnersPerYear(5)
                        .kernel(Kernel.binomial(perAct).acts(12))
                        .build())
                .initialPrevalence(0.01)
                .build();
        return Simulation.of(model).from(2000).to(2020).outputs("prevalence");
    }

    static Calibration calibration() {
        return Calibration.of(simulation()).target(Target.range("prevalence", 2015, 0.02, 0.1));
    }

    static String atlanta(Runner runner) {
        AgentSimulation year = AgentSimulation.of(Atlanta.model(), 1);
        return Csv.text(Ensemble.of(year).replicates(4).runner(runner).run().toTable());
    }

    static String ensemble(Runner runner, int size, Progress progress) {
        Simulation simulation = simulation();
        List<ParameterSet> sets = Priors.of(simulation.parameters()).sample(Design.SOBOL, size, 1);
        Scenario testing = Scenario.named("testing").from(2010).multiply("diagnosis", 2);
        return Csv.text(simulation
                .times(2020)
                .over(sets)
                .runner(runner)
                .progress(progress)
                .run(testing)
                .toTable());
    }
}
