package io.github.hiv4j.internal.equations;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.definition.CompartmentSpec;
import io.github.hiv4j.internal.definition.Definition;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.FlowSpec;
import io.github.hiv4j.internal.definition.Recurrence;
import io.github.hiv4j.internal.definition.StepSpec;
import io.github.hiv4j.internal.formula.Lowering;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.scenario.Change;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.scenario.Window;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A scenario's changes, sorted by what they change and checked against the model. */
public final class Changes {
    enum Target {
        PARAMETER,
        FLOW,
        PARTNERSHIP,
        QUANTITY;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Structure structure;
    private final Catalogue catalogue;
    private final String scenario;
    private final Map<Target, Map<String, List<Change>>> byTarget = new HashMap<>();

    /** The moves at an instant, in order, each with the bare name of its flow. */
    final List<Map.Entry<String, Change>> moves = new ArrayList<>();

    public Changes(Structure structure, Scenario scenario) {
        this.structure = structure;
        this.catalogue = structure.catalogue;
        this.scenario = scenario.name();
        Problems problems = new Problems();
        for (Change change : scenario.changes()) {
            try {
                add(change);
            } catch (BadInputException refused) {
                refused.problems().forEach(problem -> problems.add("Scenario '" + this.scenario + "': " + problem));
            }
        }
        problems.throwIfAny();
    }

    Map<String, List<Change>> of(Target target) {
        return byTarget.computeIfAbsent(target, unused -> new HashMap<>());
    }

    List<Change> to(Target target, String name) {
        return of(target).getOrDefault(name, List.of());
    }

    private void add(Change change) {
        catalogue.space.check(change.where().and(change.source()));
        if (change.kind() == Change.Kind.BLOCK) {
            addBlock(change);
            return;
        }
        List<String> known = new ArrayList<>();
        List<Target> matches = new ArrayList<>();
        String name = change.target();
        for (Target target : Target.values()) {
            known.addAll(names(target));
            String bare = change.target().startsWith(target.word() + ":")
                    ? change.target().substring(target.word().length() + 1)
                    : change.target();
            if (names(target).contains(bare)) {
                matches.add(target);
                name = bare;
            }
        }
        if (matches.isEmpty()) {
            throw new BadInputException(Problems.unknown("parameter, flow, partnership or quantity", name, known));
        }
        if (matches.size() > 1) {
            throw new BadInputException("'" + name + "' is both a "
                    + matches.get(0).word() + " and a "
                    + matches.get(1).word() + ". Write '" + matches.get(0).word() + ":" + name + "' or '"
                    + matches.get(1).word() + ":" + name + "'.");
        }
        checkReach(matches.get(0), name, change);
        if (change.kind() == Change.Kind.MOVE) {
            moves.add(Map.entry(name, change));
        } else {
            record(matches.get(0), name, change);
        }
    }

    private void addBlock(Change change) {
        List<String> names = catalogue.definition.partnershipNames();
        if (names.isEmpty() || (!change.target().isEmpty() && !names.contains(change.target()))) {
            throw new BadInputException(Problems.unknown("partnership", change.target(), names));
        }
        requireSomebody(change.where().and(CompartmentSpec.group(CompartmentSpec.SUSCEPTIBLE)), "a block");
        requireSomebody(change.source().and(CompartmentSpec.group(CompartmentSpec.INFECTED)), "a block");
        for (String name : change.target().isEmpty() ? names : List.of(change.target())) {
            record(Target.PARTNERSHIP, name, change);
        }
    }

    private void record(Target target, String name, Change change) {
        for (Change earlier : to(target, name)) {
            if (change.kind() == Change.Kind.SET && earlier.kind() == Change.Kind.SET && clash(earlier, change)) {
                throw new BadInputException(
                        "'" + name + "' is set twice for the same people from the same time. Remove one.");
            }
        }
        of(target).computeIfAbsent(name, unused -> new ArrayList<>()).add(change);
    }

    // A later start takes over, as a staged roll-out means it to. Otherwise the earlier value would be lost unseen.
    private boolean clash(Change earlier, Change later) {
        return later.window().from() <= earlier.window().from() + Recurrence.SAME_TIME
                && later.window().until() > earlier.window().from() + Recurrence.SAME_TIME
                && catalogue.space.select(earlier.where().and(later.where().not())).length == 0;
    }

    private Collection<String> names(Target target) {
        return switch (target) {
            case PARAMETER -> catalogue.parameterNames();
            case FLOW -> catalogue.definition.flowNames();
            case PARTNERSHIP -> catalogue.definition.partnershipNames();
            case QUANTITY -> catalogue.quantities().keySet();
        };
    }

    private void checkReach(Target target, String name, Change change) {
        if (target == Target.FLOW) {
            requireSomebody(change.where().and(movers(name)), "the change to '" + name + "'");
            checkTimes(name, change);
            new FlowChange(name, change, catalogue.space)
                    .check(
                            change.kind() == Change.Kind.MOVE
                                    ? structure.movesAt(name, change.window().from())
                                    : structure.moves(name));
            return;
        }
        if (change.kind() == Change.Kind.CAMPAIGN) {
            throw new BadInputException("A campaign adds to the rate of a flow, but '" + name + "' is a "
                    + target.word() + ". Name the flow that moves the people.");
        }
        if (change.kind() == Change.Kind.MOVE) {
            throw new BadInputException(
                    "People move along a flow, but '" + name + "' is a " + target.word() + ". Name the flow.");
        }

        requireSomebody(change.where(), "the change to '" + name + "'");
        Shape shape = target == Target.QUANTITY
                ? Objects.requireNonNull(catalogue.quantities().get(name)).shape()
                : Shape.SCALAR;
        for (Dimension dimension :
                Lists.concat(change.where().dimensions(), change.amount().dimensions())) {
            if (target == Target.PARTNERSHIP ? !catalogue.space.isShared(dimension) : !shape.has(dimension)) {
                throw new BadInputException("The " + target.word() + " '" + name + "' does not vary by '" + dimension
                        + "', so it cannot change for only some of its levels. Change the flow that uses it instead"
                        + (target == Target.QUANTITY ? ", or declare it by '" + dimension + "' with over(...)." : "."));
            }
        }
    }

    private void checkTimes(String flow, Change change) {
        Window window = change.window();
        if (change.kind() == Change.Kind.MOVE) {
            if (Double.isInfinite(window.from()) || window.rampYears() > 0) {
                throw new BadInputException(
                        "The move along '" + flow + "' happens at one instant. Give it from(year), and no ramp.");
            }
            return;
        }
        List<Recurrence> times = catalogue.definition.steps().stream()
                .filter(step -> step.names().contains(flow))
                .map(StepSpec::times)
                .toList();
        if (!times.isEmpty() && change.kind() == Change.Kind.CAMPAIGN) {
            throw new BadInputException("A campaign adds to a rate, but '" + flow
                    + "' moves people in steps. Use move(...), or add to its share in each step with add(...).");
        }
        if (!times.isEmpty() && times.stream().noneMatch(one -> one.happensIn(window.from(), window.until()))) {
            throw new BadInputException("'" + flow + "' happens " + times.get(0)
                    + ", and never while it is changed. Make the change span one of its steps.");
        }
    }

    private Group movers(String flow) {
        Group movers = Group.all().not();
        for (FlowSpec spec : catalogue.definition.allFlows()) {
            for (FlowRule rule : spec.name().equals(flow) ? spec.rules() : List.<FlowRule>of()) {
                movers = movers.or(rule.source().orElse(Group.all()));
            }
        }
        return flow.equals(Definition.INFECTIONS)
                        && !catalogue.definition.partnerships().isEmpty()
                ? CompartmentSpec.group(CompartmentSpec.SUSCEPTIBLE)
                : movers;
    }

    private void requireSomebody(Group group, String what) {
        if (catalogue.space.select(group).length == 0) {
            throw new BadInputException(
                    "Nobody is in the group of " + what + ", so it changes nothing. Check its where(...).");
        }
    }

    /** A value in a cell, after these changes. */
    static Node apply(List<Change> changes, Node declared, Cell cell, Graph graph, Lowering lowering) {
        Node value = declared;
        for (Change change : changes) {
            if (!change.where().contains(cell)) {
                continue;
            }
            Node amount = lowering.at(Inside.of(change.amount()), cell);
            Node strength = lowering.node(Inside.of(change.window().strength()), 0);
            Node neutral = switch (change.kind()) {
                case SET -> value;
                case MULTIPLY, BLOCK -> graph.one();
                case ADD, CAMPAIGN, MOVE -> graph.zero();
            };
            Node active = change.window().rampYears() == 0
                    ? graph.choose(strength, amount, neutral)
                    : graph.add(
                            graph.multiply(graph.subtract(graph.one(), strength), neutral),
                            graph.multiply(strength, amount));
            value = switch (change.kind()) {
                case SET -> active;
                case MULTIPLY, BLOCK -> graph.multiply(value, active);
                case ADD, CAMPAIGN -> graph.add(value, active);
                case MOVE -> value;
            };
        }
        return value;
    }
}
