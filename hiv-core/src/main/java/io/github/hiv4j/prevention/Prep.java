package io.github.hiv4j.prevention;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Effects;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Pre-exposure prophylaxis in a compartmental model: {@linkplain #asCoverage as a share} of susceptibles, or {@linkplain
 * #asStates as states} that people enter and leave. Its outputs are {@code prep_coverage}, the share of susceptibles
 * who use it, and {@code cum_prep_years}, the person-years of use.
 */
public final class Prep implements ModelPart {
    /** The dimension that PrEP as states adds, with the levels {@code off_prep} and {@code on_prep}. */
    public static final Dimension USE = Dimension.of("prep", "off_prep", "on_prep");

    /** Those on PrEP, when it is modelled as states. */
    public static final Group USERS = USE.is("on_prep");

    /** Those not on PrEP, when it is modelled as states, among the people who have the dimension {@link #USE}. */
    public static final Group OTHERS = USE.is("off_prep");

    private static final Expression ONE = Expression.of(1);

    private final List<Compartment> compartments;
    private final Effects effects;
    private final List<Flow> flows;
    private final Function<Group, Expression> users;

    private Prep(List<Compartment> compartments, Effects effects, List<Flow> flows, Function<Group, Expression> users) {
        this.compartments = List.copyOf(compartments);
        this.effects = effects;
        this.flows = List.copyOf(flows);
        this.users = users;
    }

    /**
     * PrEP that adds no states. Scenarios change its share as the quantity {@code prep_coverage}.
     *
     * @param coverage the share of susceptibles who use it, from 0 to 1; it may vary by strata and time
     * @param effectiveness the share of a user's rate of infection that it removes, from 0 to 1, adherence included
     */
    public static Prep asCoverage(Expression coverage, Expression effectiveness) {
        Expression covered = coverage.called("prep_coverage").checkedAsProbability("the coverage of PrEP");
        Expression left = covered.times(effectiveness.checkedAsProbability("the effectiveness of PrEP"))
                .complement();
        List<Dimension> by = covered.dimensions();
        return new Prep(
                List.of(),
                Effects.onAcquisition(left),
                List.of(),
                group -> People.in(Compartment.SUSCEPTIBLE.and(group), by)
                        .times(covered)
                        .sum(by));
    }

    /** {@link #asCoverage(Expression, Expression)} with plain numbers. */
    public static Prep asCoverage(double coverage, double effectiveness) {
        return asCoverage(Expression.of(coverage), Expression.of(effectiveness));
    }

    /**
     * Starts PrEP with states of its own. Its flows are {@code prep_start}, {@code prep_stop} and, with testing, {@code
     * prep_diagnosis}. Scenarios change adherence as the quantity {@code prep_adherence}.
     *
     * @param efficacy the share of the risk of each act that it removes when taken, from 0 to 1
     */
    public static Builder asStates(Expression efficacy) {
        return new Builder(efficacy);
    }

    /** {@link #asStates(Expression)} with a plain number. */
    public static Builder asStates(double efficacy) {
        return asStates(Expression.of(efficacy));
    }

    @Override
    public List<Compartment> compartments() {
        return compartments;
    }

    @Override
    public Effects effects() {
        return effects;
    }

    @Override
    public List<Flow> flows(Effects all) {
        return flows;
    }

    @Override
    public List<Output> outputs() {
        return List.of(
                Output.byGroup("prep_coverage", group -> {
                            Group atRisk = Compartment.SUSCEPTIBLE.and(group);
                            return users.apply(atRisk).ratio(People.in(atRisk));
                        })
                        .unit("share"),
                Output.byGroup("cum_prep_years", group -> users.apply(group).cumulative())
                        .unit("person-years"));
    }

    /** Gathers PrEP as states. Rates are per year, and any value may vary by strata and time. Not thread-safe. */
    public static final class Builder {
        private final Expression efficacy;
        private Group eligible = Group.all();
        private Expression uptake = Expression.of(0);
        private Expression dropout = Expression.of(0);
        private Expression adherence = ONE;
        private @Nullable Testing testing;

        private record Testing(Group undiagnosed, Flow flow) {}

        private Builder(Expression efficacy) {
            this.efficacy = efficacy;
        }

        /** Who can use it; by default, everybody. Users who leave this group stop. */
        public Builder eligible(Group people) {
            eligible = people;
            return this;
        }

        /** The rate at which eligible susceptibles start; by default 0, for scenarios to raise. */
        public Builder startsAt(Expression perYear) {
            uptake = perYear;
            return this;
        }

        /** {@link #startsAt(Expression)} with a plain number. */
        public Builder startsAt(double perYear) {
            return startsAt(Expression.of(perYear));
        }

        /** The rate at which users stop; by default 0. */
        public Builder stopsAt(Expression perYear) {
            dropout = perYear;
            return this;
        }

        /** {@link #stopsAt(Expression)} with a plain number. */
        public Builder stopsAt(double perYear) {
            return stopsAt(Expression.of(perYear));
        }

        /** The share of users' acts that are covered, from 0 to 1; by default 1. */
        public Builder adherence(Expression share) {
            adherence = share;
            return this;
        }

        /** {@link #adherence(Expression)} with a plain number. */
        public Builder adherence(double share) {
            return adherence(Expression.of(share));
        }

        /**
         * Users who are infected stay on PrEP while undiagnosed, and are tested at this rate on top of any other testing
         * that applies to them. Without testing, users stop when they are infected.
         *
         * @param diagnosed where a positive test leads, which must be outside {@code undiagnosed}
         */
        public Builder testing(Expression perYear, Group undiagnosed, Group diagnosed) {
            if (diagnosed.toCell().filter(undiagnosed::contains).isPresent()) {
                throw new BadInputException("Tests on PrEP lead to [" + diagnosed
                        + "], who are still undiagnosed. Name a later state of care.");
            }
            testing = new Testing(undiagnosed, tests(perYear, undiagnosed).to(diagnosed));
            return this;
        }

        /** {@link #testing(Expression, Group, Group)} with a plain number. */
        public Builder testing(double perYear, Group undiagnosed, Group diagnosed) {
            return testing(Expression.of(perYear), undiagnosed, diagnosed);
        }

        /** As {@link #testing(Expression, Group, Group)}, with positive tests divided among states of care by shares. */
        public Builder testing(Expression perYear, Group undiagnosed, Expression shares, Dimension care) {
            testing = new Testing(undiagnosed, tests(perYear, undiagnosed).split(shares, care));
            return this;
        }

        private static Flow tests(Expression perYear, Group undiagnosed) {
            return Flow.named("prep_diagnosis")
                    .from(Compartment.INFECTED.and(USERS).and(undiagnosed))
                    .rate(perYear);
        }

        /** The part. Its numbers are checked when the model is built. */
        public Prep build() {
            List<Compartment> compartments = new ArrayList<>(List.of(divided(Compartment.SUSCEPTIBLE, eligible)));
            List<Flow> flows = new ArrayList<>(List.of(
                    Flow.named("prep_start")
                            .from(Compartment.SUSCEPTIBLE.and(OTHERS).and(eligible))
                            .to(USERS)
                            .rate(uptake),
                    Flow.named("prep_stop").from(USERS).to(OTHERS).rate(dropout)));
            if (testing != null) {
                compartments.add(divided(Compartment.INFECTED, eligible.and(testing.undiagnosed)));
                flows.add(testing.flow);
            }
            Expression protection = efficacy.checkedAsProbability("the efficacy of PrEP")
                    .times(adherence.called("prep_adherence").checkedAsProbability("the adherence to PrEP"));
            Effects effects = Effects.onSusceptibility(ONE.except(USERS, protection.complement()));
            return new Prep(compartments, effects, flows, group -> People.in(USERS.and(group)));
        }

        private static Compartment divided(Compartment compartment, Group possible) {
            // Eligibility is written for susceptibles, and may name their compartment.
            Group allowed =
                    possible.replacing(Compartment.SUSCEPTIBLE.dimensions().get(0), Group.all());
            return compartment.by(USE).merging(USERS.and(allowed.not()), OTHERS);
        }
    }
}
