package io.github.hiv4j.population;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Effects;
import io.github.hiv4j.compartment.Event;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The people of a model, whatever their HIV state. Its flows are {@code entry}, {@code exit}, {@code ageing},
 * {@code immigration} and {@code emigration}. */
public final class Population implements ModelPart {
    private final Optional<Expression> size;
    private final List<Dimension> strata;
    private final Expression shares;
    private final List<Flow> flows;
    private final List<Event> events;

    private Population(Builder builder) {
        size = builder.size;
        strata = List.copyOf(builder.strata.keySet());
        shares = builder.shares();
        flows = builder.flows();
        events = builder.events();
    }

    /** Starts a population with no strata, no entry and no exit. */
    public static Builder builder() {
        return new Builder();
    }

    /** The number of people at the start, unless compartments give their own. */
    public Optional<Expression> size() {
        return size;
    }

    /** The dimensions that everybody has. */
    public List<Dimension> strata() {
        return strata;
    }

    /** The share of the population in each stratum at the start. */
    public Expression shares() {
        return shares;
    }

    @Override
    public List<Flow> flows(Effects effects) {
        return flows;
    }

    @Override
    public List<Event> events() {
        return events;
    }

    /** Gathers a population. Not thread-safe. */
    public static final class Builder {
        private final Map<Dimension, Expression> strata = new LinkedHashMap<>();
        private final Map<Dimension, Expression> entryShares = new LinkedHashMap<>();
        private final List<Flow> movements = new ArrayList<>();
        private final Problems problems = new Problems();
        private Optional<Expression> size = Optional.empty();
        private @Nullable Expression entry;
        private @Nullable Expression exit;
        private @Nullable Ageing ageing;
        private @Nullable Cohorts cohorts;
        private @Nullable Turnover turnover;
        private @Nullable Migration migration;
        private boolean replacing;

        private record Ageing(Dimension age, Expression rate, List<Dimension> redrawn) {}

        private Builder() {}

        /** The number of people at the start. */
        public Builder size(double people) {
            return size(Expression.of(people));
        }

        /** The number of people at the start. If it varies by dimensions, they become strata of those sizes. */
        public Builder size(Expression people) {
            List<Dimension> by = people.dimensions();
            Expression checked = people.checkedAsRate("the population's size");
            for (int i = 0; i < by.size(); i++) {
                Expression part = checked.sum(by.subList(i + 1, by.size()));
                // Within an empty stratum any shares serve, so long as they sum to 1.
                Expression even = part.plus(1e-200);
                stratify(by.get(i), even.div(even.sum(by.get(i))));
            }
            size = Optional.of(checked.sum(by));
            return this;
        }

        /** Divides everybody by a dimension, with a share for each level. */
        public Builder stratify(Dimension dimension, double... shares) {
            problems.attempt(() -> stratify(dimension, Expression.by(dimension, shares)));
            return this;
        }

        /** Divides everybody by a dimension. The shares sum to 1 over it, and may vary by the other strata. */
        public Builder stratify(Dimension dimension, Expression shares) {
            if (strata.keySet().stream().anyMatch(known -> known.name().equals(dimension.name()))) {
                problems.add("The population is stratified by '" + dimension + "' twice. Remove one.");
            }
            problems.attempt(() -> strata.put(
                    dimension, shares.checkedAsShares("the population's shares by " + dimension, List.of(dimension))));
            return this;
        }

        /** New susceptibles per head of the population per year. */
        public Builder entryRate(double perYear) {
            return entryRate(Expression.of(perYear));
        }

        /**
         * New susceptibles per head of the population per year. They enter at the youngest age, if there is ageing, and
         * otherwise by the starting shares.
         */
        public Builder entryRate(Expression perYear) {
            return entrants(perYear.checkedAsRate("the entry rate").times(People.all()));
        }

        /** New susceptibles a year, in all. */
        public Builder entrants(Expression perYear) {
            if (!perYear.dimensions().isEmpty()) {
                problems.add("Entry varies by " + perYear.dimensions()
                        + ". Give one total, and divide it with entryShares(...).");
            }
            entry = perYear;
            return this;
        }

        /** {@link #entrants(Expression)} with a plain number. */
        public Builder entrants(double perYear) {
            return entrants(Expression.of(perYear));
        }

        /** As many new susceptibles as leave by exit or by ageing out. Deaths from HIV are not replaced. A cohort
         * that ages out is replaced at once, in the flow {@code replacement}. */
        public Builder replaceExits() {
            replacing = true;
            return this;
        }

        /** The shares by which entrants divide over a dimension, in place of the default. */
        public Builder entryShares(Dimension dimension, Expression shares) {
            entryShares.put(dimension, shares);
            return this;
        }

        /** The rate per year of leaving for reasons other than HIV. */
        public Builder exitRate(double perYear) {
            return exitRate(Expression.of(perYear));
        }

        /** The rate per year of leaving for reasons other than HIV. It may vary by strata and time. */
        public Builder exitRate(Expression perYear) {
            exit = perYear;
            return this;
        }

        /**
         * People move to the next age at a rate per year, and from the last they leave; give it a rate of 0 to keep them.
         * Stays are exponential, so cohorts spread out: with five-year bands and a rate of 0.2, a third of ten-year-olds are
         * counted as 15 or over. Where ages matter, use {@link #ageingByCohort}.
         *
         * @param redrawn strata, such as risk, that people draw afresh from the starting shares of the age they enter
         */
        public Builder ageing(Dimension age, Expression perYear, Dimension... redrawn) {
            ageing = new Ageing(age, perYear, List.of(redrawn));
            cohorts = null;
            return this;
        }

        /**
         * Everybody moves up one year of age as each calendar year opens, just after outputs are read. So on 1 January ages are
         * exact, and during a year they are the ages reached in it. The levels must be single years. People stay in a last
         * level such as {@code 80+}, and leave from one such as {@code 49}.
         *
         * @param redrawn strata, such as risk, that people draw afresh each year from the starting shares of their new age
         */
        public Builder ageingByCohort(Dimension age, Dimension... redrawn) {
            ageing = new Ageing(age, Expression.of(1), List.of(redrawn));
            problems.attempt(() -> cohorts = new Cohorts(age));
            return this;
        }

        /** {@link #ageing(Dimension, Expression, Dimension[])} with a plain number. */
        public Builder ageing(Dimension age, double perYear, Dimension... redrawn) {
            return ageing(age, Expression.of(perYear), redrawn);
        }

        /**
         * People a year who move in, less those who move out: one total, or a number for each cell of some strata. Migrants
         * are like the residents of their cell in all else, HIV and care included. Scenarios change it as the quantity {@code
         * net_migration}. No more leave than there are, and none arrive in an empty cell; either is a shortfall and a warning.
         */
        public Builder netMigration(Expression peoplePerYear) {
            return migrating(new Migration(peoplePerYear, false));
        }

        /** {@link #netMigration(Expression)} with a plain number. */
        public Builder netMigration(double peoplePerYear) {
            return netMigration(Expression.of(peoplePerYear));
        }

        /** {@link #netMigration(Expression)} as a rate of either sign, per resident per year. */
        public Builder netMigrationRate(Expression perYear) {
            return migrating(new Migration(perYear, true));
        }

        /** {@link #netMigrationRate(Expression)} with a plain number. */
        public Builder netMigrationRate(double perYear) {
            return netMigrationRate(Expression.of(perYear));
        }

        /** Movement between two levels of the strata, at a rate per year. */
        public Builder movement(String name, Group from, Group to, Expression perYear) {
            movements.add(Flow.named(name).from(from).to(to).rate(perYear));
            return this;
        }

        /** {@link #movement(String, Group, Group, Expression)} with a plain number. */
        public Builder movement(String name, Group from, Group to, double perYear) {
            return movement(name, from, to, Expression.of(perYear));
        }

        /** Movement between all levels of a dimension, at rates per year over it and its {@code destination()}. */
        public Builder movement(String name, Dimension dimension, Expression perYear) {
            movements.add(Flow.named(name).from(Group.all()).across(dimension).rate(perYear));
            return this;
        }

        /** Movement between the levels of one stratum that keeps their starting shares steady. */
        public Builder turnover(Turnover moves) {
            if (turnover != null) {
                problems.add("The population has two turnovers. Declare one, and use movement(...) for the rest.");
            }
            turnover = moves;
            return this;
        }

        /** The population. Its numbers are checked when the model is built. */
        public Population build() {
            List<Dimension> used = new ArrayList<>(entryShares.keySet());
            if (ageing != null) {
                used.add(ageing.age);
                used.addAll(ageing.redrawn);
            }
            if (turnover != null) {
                used.add(turnover.groups);
            }
            used.stream()
                    .filter(dimension -> !strata.containsKey(dimension))
                    .forEach(dimension -> problems.add(
                            "The population uses '" + dimension + "' but is not stratified by it. Add stratify(...)."));
            if (replacing && (entry != null || (exit == null && ageing == null))) {
                problems.add("replaceExits() needs an exit rate or ageing, and no other entry.");
            }
            problems.throwIfAny();
            return new Population(this);
        }

        private Builder migrating(Migration net) {
            if (migration != null) {
                problems.add("The population has two net migrations. Add them up, and declare one.");
            }
            migration = net;
            return this;
        }

        private Expression shares() {
            return strata.values().stream().reduce(Expression.of(1), Expression::times);
        }

        private List<Flow> flows() {
            List<Flow> flows = new ArrayList<>(movements);
            Expression leaving = Expression.of(0);
            if (exit != null) {
                flows.add(Flow.named("exit").from(Group.all()).rate(exit));
                leaving = leaving.plus(People.moving("exit", Group.all()));
            }
            if (ageing != null && cohorts == null) {
                Group oldest = ageing.age.is(Lists.last(ageing.age.levels()));
                Flow flow = Flow.named("ageing").from(oldest).rate(ageing.rate);
                if (ageing.age.size() > 1) {
                    flow = growingOlder(flow.and(), ageing);
                }
                flows.add(flow);
                leaving = leaving.plus(People.moving("ageing", oldest));
            }
            if (entry != null || replacing) {
                flows.add(entryFlow("entry", entry == null ? leaving : entry));
            }
            if (turnover != null) {
                flows.add(turnoverFlow(turnover));
            }
            if (migration != null) {
                flows.addAll(migration.flows());
            }
            return List.copyOf(flows);
        }

        private List<Event> events() {
            if (cohorts == null || ageing == null) {
                return List.of();
            }
            Flow older = cohorts.withLeavers(growingOlder(Flow.named("ageing"), ageing));
            return List.of(cohorts.leavers()
                    .filter(oldest -> replacing)
                    .map(oldest -> Event.every(1, older, entryFlow("replacement", People.moving("ageing", oldest))))
                    .orElse(Event.every(1, older)));
        }

        /** Finishes a flow with the rules that take people to the next age. */
        private Flow growingOlder(Flow start, Ageing ageing) {
            if (turnover == null || !changesWithAge(turnover.groups)) {
                return toNextAge(start.from(Group.all()), ageing);
            }
            Flow flow = null;
            for (Map.Entry<Group, Expression> level : SharesByAge.onAgeing(
                            held(turnover.groups), ageing.age, turnover.groups)
                    .entrySet()) {
                flow = toNextAge((flow == null ? start : flow.and()).from(level.getKey()), ageing)
                        .split(level.getValue(), turnover.groups);
            }
            return Objects.requireNonNull(flow);
        }

        private Flow toNextAge(Flow from, Ageing ageing) {
            Flow flow = from.along(ageing.age).rate(ageing.rate);
            for (Dimension dimension : ageing.redrawn) {
                flow = flow.split(Objects.requireNonNull(strata.get(dimension)), dimension);
            }
            return flow;
        }

        /** Whether no other stratum's shares vary by this one. */
        private boolean isLast(Dimension groups) {
            return strata.values().stream()
                            .filter(share -> share.dimensions().contains(groups))
                            .count()
                    == 1;
        }

        /** A stratum's starting shares within all the others. */
        private Expression held(Dimension groups) {
            return isLast(groups) ? Objects.requireNonNull(strata.get(groups)) : shares().ratio(shares().sum(groups));
        }

        /** Whether people must change level as they age, if a stratum is to keep its shares. */
        private boolean changesWithAge(Dimension groups) {
            return ageing != null
                    && !ageing.age.equals(groups)
                    && !ageing.redrawn.contains(groups)
                    && held(groups).dimensions().contains(ageing.age);
        }

        private Flow turnoverFlow(Turnover moves) {
            Dimension groups = moves.groups;
            List<Dimension> all = List.copyOf(strata.keySet());
            Expression held = held(groups);
            boolean byAge = changesWithAge(groups);
            if (ageing != null
                    && (ageing.age.equals(groups)
                            || ageing.rate.dimensions().contains(groups)
                            || (byAge
                                    ? ageing.redrawn.stream().anyMatch(held.dimensions()::contains)
                                    : held.dimensions().contains(ageing.age) && !isLast(groups)))) {
                throw new BadInputException(
                        "Ageing changes the shares of '" + groups + "', so turnover cannot keep them"
                                + " steady. Let neither age nor its rate depend on it and redraw no stratum that it varies by, or use movement(...).");
            }
            if (migration != null && migration.net().dimensions().contains(groups)) {
                throw new BadInputException(
                        "Net migration varies by '" + groups
                                + "', so turnover cannot keep its shares steady. Give migration by the other strata, or use movement(...).");
            }
            Expression leaving = exit == null ? Expression.of(0) : exit;
            Expression drift = Expression.of(0);
            if (leaving.dimensions().contains(groups)) {
                drift = held.times(held.times(leaving).sum(groups).minus(leaving));
            }
            if (!entryShares.isEmpty() && (entry != null || replacing)) {
                Expression entering = People.moving("entry", Group.all(), all.toArray(Dimension[]::new));
                Expression perHead = People.in(Group.all(), all).sum(groups).inverseOrZero();
                drift = drift.plus(
                        entering.minus(held.times(entering.sum(groups))).times(perHead));
            }
            // At ages where a level is empty, exit may well be faster than its mean years allow.
            return new SteadyMoves(moves, held, byAge ? leaving.times(held.ratio(held)) : leaving, drift).flow(all);
        }

        private Flow entryFlow(String name, Expression people) {
            Map<Dimension, Expression> shares = new LinkedHashMap<>(strata);
            if (ageing != null) {
                shares.put(
                        ageing.age,
                        Expression.indicator(ageing.age.is(ageing.age.levels().get(0))));
                // The other strata's shares among the youngest, in whichever order they were declared.
                Dimension age = ageing.age;
                List<Dimension> others = strata.keySet().stream()
                        .filter(other -> !other.equals(age))
                        .toList();
                boolean ageComesFirst =
                        Objects.requireNonNull(strata.get(age)).dimensions().size() == 1;
                if (!ageComesFirst) {
                    for (int i = 0; i < others.size(); i++) {
                        Expression part = shares().plus(1e-200).sum(others.subList(i + 1, others.size()));
                        shares.put(others.get(i), part.div(part.sum(others.get(i))));
                    }
                }
            }
            shares.putAll(entryShares);
            Flow flow = Flow.named(name).to(Compartment.SUSCEPTIBLE).people(people);
            for (Map.Entry<Dimension, Expression> split : shares.entrySet()) {
                flow = flow.split(split.getValue(), split.getKey());
            }
            return flow;
        }
    }
}
