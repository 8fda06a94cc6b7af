package io.github.hiv4j.benchmarks;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.mixing.Mixing;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.stream.IntStream;

/** A model that is none of the bundled ones: single years of age by sex and risk. Its numbers are made up. */
final class Ages {
    private enum Care {
        UNDIAGNOSED,
        DIAGNOSED,
        ON_ART
    }

    private Ages() {}

    private static Parameter uncertain(String name, double lower, double upper) {
        return Parameter.named(name).value((lower + upper) / 2).prior(Distribution.uniform(lower, upper));
    }

    /** It has 40 states for each year of age. */
    static Simulation simulation(int years) {
        Dimension age = Dimension.of(
                "age",
                IntStream.range(15, 15 + years).mapToObj(Integer::toString).toList());
        Dimension sex = Dimension.of("sex", "female", "male");
        Dimension risk = Dimension.of("risk", "low", "high");
        Dimension stage = Dimension.of("stage", "acute", "chronic", "late");
        Model model = Model.builder()
                .population(Population.builder()
                        .size(1e6)
                        .stratify(age, Expression.of(1.0 / years))
                        .stratify(sex, 0.5, 0.5)
                        .stratify(risk, 0.9, 0.1)
                        .entryRate(0.03)
                        .exitRate(0.01)
                        .ageing(age, Expression.of(1))
                        .build())
                .naturalHistory(NaturalHistory.builder(stage)
                        .meanYears(Expression.by(stage, 0.25, 8, 2))
                        .infectiousness(Expression.by(stage, 10, 1, 3))
                        .initialShares(Expression.by(stage, 0, 1, 0))
                        .build())
                .cascade(Cascade.builder(Care.class)
                        .step("diagnosis", Care.UNDIAGNOSED, Care.DIAGNOSED, uncertain("testing", 0.1, 0.6))
                        .step("starting", Care.DIAGNOSED, Care.ON_ART, uncertain("art_start", 0.2, 1.5))
                        .step("stopping", Care.ON_ART, Care.DIAGNOSED, uncertain("art_stop", 0.02, 0.2))
                        .infectiousness(Group.of(Care.ON_ART), Expression.of(0.05))
                        .progression(Group.of(Care.ON_ART), Expression.of(0))
                        .build())
                .transmission(Partnership.builder("sex")
                        .partnersPerYear(Expression.by(risk, Expression.of(1.5), uncertain("partners_high", 5, 20)))
                        .mixing(Mixing.opposite(sex))
                        .kernel(Kernel.perPartnership(uncertain("risk_per_partner", 0.01, 0.04)))
                        .build())
                .initialPrevalence(0.01)
                .build();
        return Simulation.of(model)
                .from(1990)
                .to(2020)
                .solver(Solver.rungeKutta4(8))
                .times(2020)
                .outputs("prevalence", "population");
    }
}
