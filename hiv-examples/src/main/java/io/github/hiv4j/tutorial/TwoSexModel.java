package io.github.hiv4j.tutorial;

import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.mixing.TwoSexMixing;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Births;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;

/** Women and men by five-year age band, with births, mother-to-child transmission and circumcision. Its numbers are made up. */
public final class TwoSexModel {
    static final Dimension SEX = Dimension.of("sex", "female", "male");
    static final Dimension AGE =
            Dimension.of("age", "0-4", "5-9", "10-14", "15-19", "20-24", "25-29", "30-34", "35-39", "40-44", "45-49");
    static final Dimension CIRCUMCISION = Dimension.of("circumcision", "uncircumcised", "circumcised");
    static final Dimension STAGE = Dimension.of("stage", "acute", "chronic");
    static final Group WOMEN = SEX.is("female");
    static final Group MEN = SEX.is("male");

    private TwoSexModel() {}

    /** The model from 2000 to 2020. */
    public static Simulation simulation() {
        Model model = Model.builder()
                .population(Population.builder()
                        .size(100_000)
                        .stratify(SEX, 0.5, 0.5)
                        .stratify(AGE, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1)
                        .stratify(CIRCUMCISION, 1, 0)
                        .ageing(AGE, Rate.meanYears(5))
                        .exitRate(0.01)
                        .build())
                .naturalHistory(NaturalHistory.builder(STAGE)
                        .meanYears(Expression.by(STAGE, 0.25, 10))
                        .infectiousness(Expression.by(STAGE, 10, 1))
                        .build())
                .transmission(Partnership.builder("heterosexual")
                        .partnersPerYear(Expression.by(AGE, 0, 0, 0, 1, 2, 2, 1.5, 1, 1, 0.5))
                        .mixing(TwoSexMixing.between(WOMEN, MEN))
                        .kernel(Kernel.binomial(Expression.by(SEX, 0.002, 0.001))
                                .acts(50)
                                .susceptibility(Expression.by(CIRCUMCISION, 1, 0.4)))
                        .build())
                .part(births())
                .flow(Flow.named("circumcisions")
                        .from(MEN.and(AGE.is("15-19", "20-24")).and(CIRCUMCISION.is("uncircumcised")))
                        .to(CIRCUMCISION.is("circumcised"))
                        .rate(Series.steps(0).at(2010, 0.1)))
                .initialPrevalence(Expression.of(0.02).except(AGE.is("0-4", "5-9", "10-14"), 0))
                .build();
        return Simulation.of(model).from(2000).to(2020);
    }

    private static Births births() {
        Expression fertility = Expression.by(AGE, 0, 0, 0, 0.1, 0.2, 0.2, 0.15, 0.1, 0.05, 0.01);
        return Births.of(WOMEN, fertility, AGE.is("0-4").and(CIRCUMCISION.is("uncircumcised")))
                .split(Expression.by(SEX, 0.5, 0.5), SEX)
                .motherToChild(0.3, STAGE.is("chronic"));
    }
}
