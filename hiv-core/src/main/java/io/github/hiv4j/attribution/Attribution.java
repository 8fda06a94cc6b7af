package io.github.hiv4j.attribution;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.definition.Definition;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.Route;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Attributes the infections of any compartmental model to routes. The model needs nothing declared for it. Infections
 * are all movements from susceptible to infected, but for events such as seeding. Each setter returns a changed copy.
 */
public final class Attribution {
    private static final String TOTAL = "attributed infections";

    private final Simulation simulation;
    private final List<ParameterSet> sets;
    private final Scenario scenario;
    private final Runner runner;
    private final Progress progress;

    private Attribution(
            Simulation simulation, List<ParameterSet> sets, Scenario scenario, Runner runner, Progress progress) {
        this.simulation = simulation;
        this.sets = sets;
        this.scenario = scenario;
        this.runner = runner;
        this.progress = progress;
    }

    /** For the base scenario at the default parameters, on all cores. */
    public static Attribution of(Simulation simulation) {
        if (simulation.model().partnerships().isEmpty()) {
            throw new BadInputException("The model has no partnership, so its infections have no sources."
                    + " Declare transmission as a Partnership; Kernel.rate(...) gives a plain mass-action term.");
        }
        return new Attribution(
                simulation, List.of(ParameterSet.defaults()), Scenario.base(), Runner.allCores(), Progress.none());
    }

    /** For each of these parameter sets, such as those of a fit. */
    public Attribution over(Iterable<ParameterSet> parameterSets) {
        List<ParameterSet> copy = new ArrayList<>();
        parameterSets.forEach(copy::add);
        return new Attribution(simulation, List.copyOf(copy), scenario, runner, progress);
    }

    /** Within this scenario. */
    public Attribution under(Scenario other) {
        return new Attribution(simulation, sets, other, runner, progress);
    }

    /** Where to run. */
    public Attribution runner(Runner other) {
        return new Attribution(simulation, sets, scenario, other, progress);
    }

    /** Who hears of progress. */
    public Attribution progress(Progress other) {
        return new Attribution(simulation, sets, scenario, runner, other);
    }

    /**
     * The transmission population attributable fraction: the share of all infections between two calendar years that
     * would not happen if these routes transmitted nothing from the first year on. It counts onward transmission, so
     * the fractions of several routes can add up to more than 1.
     */
    public Values tpaf(double from, double to, Route route, Route... more) {
        Scenario blocked =
                Scenario.named("blocked").from(checkedStart(from, to)).block(route);
        for (Route other : more) {
            blocked = blocked.block(other);
        }
        Expression infections = People.moving(Compartment.SUSCEPTIBLE, Compartment.INFECTED);
        List<Results> both = run(
                List.of(Output.of(TOTAL, infections.cumulative())), from, to, List.of(scenario, scenario.and(blocked)));
        Values expected = rise(both.get(0), TOTAL, from, to);
        return expected.minus(rise(both.get(1), TOTAL, from, to)).div(expected);
    }

    /** The infections between two calendar years, among the same groups as sources and as recipients. */
    public Infections whoInfectedWhom(double from, double to, String... groups) {
        return whoInfectedWhom(from, to, List.of(groups), List.of(groups));
    }

    /**
     * The infections between two calendar years, by source, recipient and partnership. They add up to all infections.
     * Groups are named as in {@link Simulation#groups}. Those of one list must not overlap, and whoever they leave out
     * is {@link Infections#OTHERS}.
     *
     * @param sources groups of the infected, as they are when they transmit
     * @param recipients groups of the susceptible, as they are just before infection
     */
    public Infections whoInfectedWhom(double from, double to, List<String> sources, List<String> recipients) {
        checkedStart(from, to);
        Map<String, Group> givers = partition(sources, Compartment.INFECTED);
        Map<Infections.Key, Output> outputs = new LinkedHashMap<>();
        BiConsumer<Infections.Key, Expression> count =
                (key, perYear) -> outputs.put(key, Output.of(TOTAL + " " + outputs.size(), perYear.cumulative()));
        List<String> otherFlows = otherFlows();
        partition(recipients, Compartment.SUSCEPTIBLE).forEach((recipient, takers) -> {
            for (String partnership : simulation.model().partnerships()) {
                givers.forEach((source, people) -> count.accept(
                        new Infections.Key(source, recipient, partnership),
                        People.infected(Route.any().from(people).to(takers).via(partnership))));
            }
            for (String flow : otherFlows) {
                count.accept(
                        new Infections.Key(Infections.UNKNOWN, recipient, flow),
                        People.moving(flow, Compartment.SUSCEPTIBLE.and(takers), Compartment.INFECTED));
            }
        });
        Results results =
                run(List.copyOf(outputs.values()), from, to, List.of(scenario)).get(0);
        Map<Infections.Key, Values> counts = new LinkedHashMap<>();
        outputs.forEach((key, output) -> counts.put(key, rise(results, output.name(), from, to)));
        return new Infections(counts);
    }

    /** Flows that infect people outside any partnership, such as infection abroad. */
    private List<String> otherFlows() {
        return simulation.model().moves().stream()
                .filter(move -> move.from()
                                .filter(Compartment.SUSCEPTIBLE::contains)
                                .isPresent()
                        && move.to().filter(Compartment.INFECTED::contains).isPresent()
                        && (!move.flow().equals(Definition.INFECTIONS)
                                || simulation.model().partnerships().isEmpty()))
                .map(Model.Move::flow)
                .distinct()
                .toList();
    }

    private Map<String, Group> partition(List<String> names, Compartment side) {
        Catalogue catalogue = Inside.of(simulation.model()).structure().catalogue;
        List<Cell> states =
                simulation.model().states().stream().filter(side::contains).toList();
        Map<String, Group> parts = new LinkedHashMap<>();
        Group rest = Group.all();
        for (String name : names) {
            Group group = catalogue.group(name);
            if (states.stream().noneMatch(group::contains)) {
                throw new BadInputException("Nobody " + side.name() + " is in the group '" + name
                        + "'. List sources and recipients apart.");
            }
            parts.forEach((earlier, people) -> {
                if (states.stream().anyMatch(group.and(people)::contains)) {
                    throw new BadInputException("The groups '" + earlier + "' and '" + name
                            + "' overlap, so infections would count twice. Remove one.");
                }
            });
            parts.put(name, group);
            rest = rest.and(group.not());
        }
        if (states.stream().anyMatch(rest::contains) && parts.putIfAbsent(Infections.OTHERS, rest) != null) {
            throw new BadInputException("The groups " + names + " leave people out, and the name '" + Infections.OTHERS
                    + "' is taken. List them all.");
        }
        return parts;
    }

    private double checkedStart(double from, double to) {
        if (!(simulation.start() <= from && from < to && to <= simulation.end())) {
            throw new BadInputException(
                    "Infections are attributed from " + Problems.show(from) + " to " + Problems.show(to)
                            + ". Give a period, earlier year first, within the simulation's "
                            + Problems.show(simulation.start())
                            + " to " + Problems.show(simulation.end()) + ".");
        }
        return from;
    }

    private List<Results> run(List<Output> outputs, double from, double to, List<Scenario> scenarios) {
        return Simulation.of(simulation.model().withOutputs(outputs))
                .from(simulation.start())
                .to(to)
                .solver(simulation.solver())
                .outputs(outputs.stream().map(Output::name).toArray(String[]::new))
                .times(from, to)
                .over(sets)
                .runner(runner)
                .progress(progress)
                .run(scenarios);
    }

    private static Values rise(Results results, String output, double from, double to) {
        return results.values(output, to).minus(results.values(output, from));
    }
}
