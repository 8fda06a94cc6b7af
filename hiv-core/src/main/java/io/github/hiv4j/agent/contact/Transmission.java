package io.github.hiv4j.agent.contact;

import io.github.hiv4j.agent.Output;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.Map;

/**
 * The step {@code transmission}: each act between an infected and an uninfected person may infect. A probability per act
 * is scaled by viral load, and its odds by the factors that apply. Infections take effect after all acts, and are
 * counted once each as {@code infections} and put in the {@link InfectionLog}.
 */
public final class Transmission implements Step {
    /** The position of the uninfected person in an act, by which probabilities and recipients' factors may differ. */
    public static final Dimension POSITION = Dimension.of(Position.class);
    /** The leaning to the insertive position. Of two versatile people, one takes it in proportion to this. */
    public static final Attribute.Real INSERTIVITY = new Attribute.Real("insertivity", 0.5);

    private static final long serialVersionUID = 1;

    final Expression perAct;
    final Expression perLog10;
    final Expression referenceLoad;
    final Expression cap;
    final Expression suppressedRisk;
    final Expression suppressedLoad;
    final Expression sourceOdds;
    final Expression recipientOdds;
    final Expression condomOdds;
    final Expression fixedRole;

    private Transmission(Builder builder) {
        perAct = builder.perAct.checkedAsProbability("the probability of transmission in an act");
        perLog10 = builder.perLog10.checkedAsRate("the factor for viral load");
        referenceLoad = builder.referenceLoad;
        cap = builder.cap.checkedAsProbability("the cap on the probability of transmission");
        suppressedRisk = builder.suppressedRisk.checkedAsProbability("the probability of transmission when suppressed");
        suppressedLoad = builder.suppressedLoad;
        sourceOdds = builder.sourceOdds.checkedAsRate("the source's odds factor");
        recipientOdds = builder.recipientOdds.checkedAsRate("the recipient's odds factor");
        condomOdds = builder.condomOdds.checkedAsRate("the condom's odds factor");
        fixedRole = builder.fixedRole;
    }

    /** Starts from a probability per act, which may differ by {@link #POSITION} and the uninfected person's attributes. */
    public static Builder perAct(Expression probability) {
        return new Builder(probability);
    }

    @Override
    public String name() {
        return "transmission";
    }

    @Override
    public Map<String, Output> outputs() {
        Output infections = Output.latest("infections");
        return Map.of(
                "prevalence", Output.share(Hiv.INFECTED, Group.all()),
                "incidence",
                        infections
                                .div(Output.count(Hiv.UNINFECTED).plus(infections))
                                .perYear());
    }

    @Override
    public Action bind(World world, Draws random) {
        return new Exposures(this, world, random);
    }

    /** Gathers the rules. Not thread-safe. */
    public static final class Builder {
        private final Expression perAct;
        private Expression perLog10 = Expression.of(1);
        private Expression referenceLoad = Expression.of(0);
        private Expression cap = Expression.of(1);
        private Expression suppressedRisk = Expression.of(0);
        private Expression suppressedLoad = Expression.of(-Double.MAX_VALUE);
        private Expression sourceOdds = Expression.of(1);
        private Expression recipientOdds = Expression.of(1);
        private Expression condomOdds = Expression.of(1);
        private Expression fixedRole = Expression.of(0);

        private Builder(Expression perAct) {
            this.perAct = perAct;
        }

        /** Multiplies the probability by a factor for each log<sub>10</sub> of viral load above a reference, up to a cap. */
        public Builder byViralLoad(Expression factor, Expression reference, Expression mostProbability) {
            perLog10 = factor;
            referenceLoad = reference;
            cap = mostProbability;
            return this;
        }

        /** For a source on ART with at most this log<sub>10</sub> viral load, the probability is this one instead. */
        public Builder whenSuppressed(Expression mostViralLoad, Expression probability) {
            suppressedLoad = mostViralLoad;
            suppressedRisk = probability;
            return this;
        }

        /** Multiplies the odds by a factor when the infected person is in a group. */
        public Builder sourceOdds(Group group, Expression factor) {
            sourceOdds = sourceOdds.times(Expression.of(1).except(group, factor));
            return this;
        }

        /** Multiplies the odds by a factor when the uninfected person is in a group, which may name a position. */
        public Builder recipientOdds(Group group, Expression factor) {
            recipientOdds = recipientOdds.times(Expression.of(1).except(group, factor));
            return this;
        }

        /** Multiplies the odds by a factor in an act with a condom. */
        public Builder condomOdds(Expression factor) {
            condomOdds = factor;
            return this;
        }

        /** Who is only ever insertive, and who only ever receptive. Everybody else is versatile. */
        public Builder roles(Group insertive, Group receptive) {
            fixedRole = Expression.indicator(insertive).minus(Expression.indicator(receptive));
            return this;
        }

        /** The step. */
        public Transmission build() {
            return new Transmission(this);
        }
    }
}
