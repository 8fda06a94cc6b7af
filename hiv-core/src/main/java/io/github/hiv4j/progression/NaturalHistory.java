package io.github.hiv4j.progression;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Effects;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.strata.Dimension;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stages of infection, in order; the last ends in death. Its flows are {@code progression} and {@code hiv_deaths}.
 */
public final class NaturalHistory implements ModelPart {
    private final Dimension stages;
    private final Expression years;
    private final Expression infectiousness;
    private final Expression deathRate;
    private final Expression initialShares;

    private NaturalHistory(Builder builder, Expression years) {
        this.stages = builder.stages;
        this.years = years;
        this.infectiousness = builder.infectiousness;
        this.deathRate = builder.deathRate;
        this.initialShares = builder.initialShares != null
                ? builder.initialShares
                : years.div(years.over(List.of(stages)).sum(stages));
    }

    /** Starts a natural history whose stages are the levels of a dimension. */
    public static Builder builder(Dimension stages) {
        return new Builder(stages);
    }

    /**
     * Five stages of the dimension {@code stage}: {@code acute}, {@code cd4_over_500}, {@code cd4_350_500}, {@code
     * cd4_200_350} and {@code cd4_under_200}. They last 0.25, 1.12, 3.7, 4.2 and 2.95 years, with infectiousness 26, 1,
     * 1, 1 and 3, as in Dimitrov et al. (2019). Check that these suit your setting.
     */
    public static NaturalHistory byCd4() {
        Dimension stage = Dimension.of("stage", "acute", "cd4_over_500", "cd4_350_500", "cd4_200_350", "cd4_under_200");
        return builder(stage)
                .meanYears(Expression.by(stage, 0.25, 1.12, 3.7, 4.2, 2.95))
                .infectiousness(Expression.by(stage, 26, 1, 1, 1, 3))
                .build();
    }

    /** The dimension of the stages. */
    public Dimension stages() {
        return stages;
    }

    @Override
    public List<Compartment> compartments() {
        return List.of(Compartment.INFECTED.by(stages).initialSplit(initialShares, stages));
    }

    @Override
    public Effects effects() {
        return Effects.onInfectiousness(infectiousness.checkedAsRate("the infectiousness of a stage"));
    }

    @Override
    public List<Flow> flows(Effects effects) {
        Expression leaving = Rate.meanYears(years).times(effects.progression());
        Expression dying =
                deathRate.times(effects.mortality()).plus(leaving.onlyIn(stages.is(Lists.last(stages.levels()))));
        Flow deaths = Flow.named("hiv_deaths").from(Compartment.INFECTED).rate(dying);
        return stages.size() == 1
                ? List.of(deaths)
                : List.of(
                        Flow.named("progression")
                                .from(Compartment.INFECTED)
                                .along(stages)
                                .rate(leaving),
                        deaths);
    }

    /** Gathers a natural history. Not thread-safe. */
    public static final class Builder {
        private final Dimension stages;
        private @Nullable Expression years;
        private @Nullable Expression initialShares;
        private Expression infectiousness = Expression.of(1);
        private Expression deathRate = Expression.of(0);

        private Builder(Dimension stages) {
            this.stages = stages;
        }

        /** The mean years in each stage, untreated. A last stage of infinite length never ends in death. */
        public Builder meanYears(Expression byStage) {
            years = byStage;
            return this;
        }

        /** The factor on the risk of each act, by stage; 1 by default. */
        public Builder infectiousness(Expression byStage) {
            infectiousness = byStage;
            return this;
        }

        /** The rate per year of dying of HIV within a stage, on top of the last stage's end; 0 by default. */
        public Builder deathRate(Expression byStage) {
            deathRate = byStage.checkedAsRate("the HIV death rate");
            return this;
        }

        /** How those infected at the start divide among the stages; by default, in proportion to their lengths. */
        public Builder initialShares(Expression byStage) {
            initialShares = byStage;
            return this;
        }

        /** The natural history. Its numbers are checked when the model is built. */
        public NaturalHistory build() {
            if (years == null) {
                throw new BadInputException("The stages " + stages.levels() + " have no lengths. Give meanYears(...).");
            }
            return new NaturalHistory(this, years);
        }
    }
}
