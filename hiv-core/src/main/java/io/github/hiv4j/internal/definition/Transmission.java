package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.scenario.Change;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.Route;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** The force of infection that a model's partnerships give under a scenario, and its division among routes. */
public final class Transmission {
    private static final Group INFECTED = CompartmentSpec.group(CompartmentSpec.INFECTED);
    private static final Group SUSCEPTIBLE = CompartmentSpec.group(CompartmentSpec.SUSCEPTIBLE);

    private final StateSpace space;
    private final boolean compounded;
    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private final Expression acquisition;
    private final Expression hazard;
    private final Expression force;

    /** One kind of partnership. Partners are drawn evenly from within each cell of the pool's dimensions. */
    private record Kind(Expression partners, Expression kernel, List<Dimension> pool, Expression weight) {}

    /** The changes are those to each partnership's partners a year, and the blocks, by the partnership's name. */
    public Transmission(Definition definition, StateSpace space, Map<String, List<Change>> changes) {
        this.space = space;
        this.compounded = definition.compounded();
        Expression relativeRisk = definition.infectiousness().ofPartner().times(definition.susceptibility());
        Problems problems = new Problems();
        for (PartnershipSpec spec : definition.partnerships()) {
            problems.attempt(() ->
                    kinds.put(spec.name(), kind(spec, relativeRisk, changes.getOrDefault(spec.name(), List.of()))));
        }
        problems.throwIfAny();
        Expression total = Expression.of(0);
        for (Kind kind : kinds.values()) {
            total = total.plus(hazard(kind, Group.all()));
        }
        hazard = total;
        acquisition = definition.acquisition();
        force = acquisition.times(compounded ? total.unaryMinus().expm1().unaryMinus() : total);
    }

    private Kind kind(PartnershipSpec spec, Expression relativeRisk, List<Change> changes) {
        Expression perYear = spec.partnersPerYear();
        Expression kernel = spec.kernel().of(relativeRisk);
        for (Change change : changes) {
            if (change.kind() == Change.Kind.BLOCK) {
                Expression cut = change.window()
                        .strength()
                        .times(Expression.indicator(within(change.where(), SUSCEPTIBLE, INFECTED)))
                        .times(Expression.indicator(within(change.source(), INFECTED, SUSCEPTIBLE))
                                .ofPartner());
                kernel = kernel.times(cut.complement());
            } else {
                perYear = perYear.except(change.where(), change.apply(perYear));
            }
        }
        Expression partners =
                spec.mixing().of(perYear.checkedAsRate("the number of '" + spec.name() + "' partners a year"));
        List<Dimension> pool = partnerSide(partners);
        for (Dimension dimension : Lists.concat(pool, perYear.dimensions())) {
            if (!space.isShared(space.known(dimension))) {
                throw new BadInputException("Partnership '" + spec.name() + "' forms by '" + dimension
                        + "', which not everybody has. Choose partners by strata, and put the rest in the kernel.");
            }
        }
        Shape susceptible = space.strata()
                .union(space.compartment(CompartmentSpec.SUSCEPTIBLE).dimensions());
        Shape allowed = susceptible.union(ofPartner(space.strata()
                .union(space.compartment(CompartmentSpec.INFECTED).dimensions())
                .dimensions()));
        for (Dimension dimension : Lists.concat(kernel.dimensions(), partners.dimensions())) {
            if (!allowed.has(dimension)) {
                throw new BadInputException("Partnership '" + spec.name() + "' varies by '" + dimension
                        + "', but only " + allowed.dimensions()
                        + " describe a susceptible and an infected partner. For the partner's, use ofPartner().");
            }
        }
        return new Kind(
                partners,
                kernel,
                pool,
                People.in(Group.all(), pool).inverseOrZero().ofPartner());
    }

    /** A group as it applies inside one compartment. */
    private static Group within(Group group, Group compartment, Group other) {
        return group.replacing(compartment.dimensions().get(0), Group.all())
                .replacing(other.dimensions().get(0), Group.all().not());
    }

    /** The model's dimensions whose partner's copies an expression has. */
    private List<Dimension> partnerSide(Expression expression) {
        Shape shape = Inside.of(expression).shape();
        List<Dimension> found = new ArrayList<>(space.dimensions().values());
        found.removeIf(dimension -> !shape.has(dimension.partner()));
        return found;
    }

    private static List<Dimension> ofPartner(List<Dimension> dimensions) {
        List<Dimension> copies = new ArrayList<>();
        for (Dimension dimension : dimensions) {
            copies.add(dimension.partner());
        }
        return copies;
    }

    /** The chance of infection in one partnership with somebody of a pool, counting only sources in a group. */
    private Expression risk(Kind kind, Group source) {
        Shape sources = Shape.of(kind.pool).union(partnerSide(kind.kernel));
        Expression infected =
                People.in(INFECTED.and(source), sources.dimensions()).ofPartner();
        return kind.weight.times(infected.times(kind.kernel)
                .sum(ofPartner(sources.without(kind.pool).dimensions())));
    }

    private Expression hazard(Kind kind, Group source) {
        Expression risk = risk(kind, source);
        if (compounded) {
            Expression whole = source.isAll() ? risk : risk(kind, Group.all());
            Expression escape = whole.unaryMinus().log1p().unaryMinus();
            risk = source.isAll() ? escape : escape.times(risk.ratio(whole));
        }
        return kind.partners.times(risk).sum(ofPartner(kind.pool));
    }

    /** Infections a year for each susceptible. */
    public Expression force() {
        return force;
    }

    /** The part of the force that comes from a route's sources and partnerships, in proportion to hazard. */
    public Expression force(Route route) {
        Expression part = Expression.of(0);
        for (String name :
                route.partnerships().isEmpty() ? kinds.keySet() : new LinkedHashSet<>(route.partnerships())) {
            Kind kind = kinds.get(name);
            if (kind == null) {
                throw new BadInputException(Problems.unknown("partnership", name, kinds.keySet()));
            }
            part = part.plus(hazard(kind, route.source()));
        }
        return part.times(compounded ? force.ratio(hazard) : acquisition);
    }

    /** The partnerships that all the people of each stratum form in a year with those of each stratum. */
    public Expression formed(String partnership) {
        Kind kind = kinds.get(partnership);
        if (kind == null) {
            throw new BadInputException(Problems.unknown("partnership", partnership, kinds.keySet()));
        }
        List<Dimension> strata = space.strata().dimensions();
        Expression people = People.in(Group.all(), strata);
        // By name, so that it is as the scenario has changed it.
        Expression partners = Expression.quantity(
                partnership + ".partners",
                Lists.concat(strata, ofPartner(kind.pool)).toArray(new Dimension[0]));
        return people.times(partners).times(kind.weight).times(people.ofPartner());
    }

    /** What can be looked up by name. */
    public Map<String, Expression> quantities() {
        Map<String, Expression> named = new LinkedHashMap<>();
        for (Map.Entry<String, Kind> entry : kinds.entrySet()) {
            named.put(Definition.FORCE, force);
            named.put(entry.getKey() + ".partners", entry.getValue().partners);
            named.put(entry.getKey() + ".kernel", entry.getValue().kernel);
            named.put(entry.getKey() + ".risk", risk(entry.getValue(), Group.all()));
        }
        return named;
    }
}
