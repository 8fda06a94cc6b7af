package io.github.hiv4j.internal.equations;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.QuotaSpec;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.formula.Bounds;
import io.github.hiv4j.internal.formula.Digest;
import io.github.hiv4j.internal.formula.Formula;
import io.github.hiv4j.internal.formula.Memory;
import io.github.hiv4j.internal.formula.Tally;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.internal.graph.Reverse;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Turns the quotas of one model under one scenario into transfers. */
final class Quotas {
    /** The rate a year at which a gap closes. A faster one would shorten every step of an adaptive solver. */
    private static final double CLOSING_RATE = 12;

    /** A kept number holds if it is within this share. */
    private static final double KEPT_TOLERANCE = 0.005;

    private static final double ROUNDING = 1e-6;

    final Map<Integer, QuotaStatus> statuses = new TreeMap<>();

    /** The rate a year at which gaps close with these steps. */
    final double closing;

    private final Structure structure;
    private final ModelScope scope;
    private final Resolution resolution;
    private final Graph graph;
    private final StateSpace space;

    /** By flow, the people a year beyond each number that has a withdrawal, in the order of its pools. */
    private final Map<String, List<Node>> surpluses = new HashMap<>();

    private final IdentityHashMap<FlowRule, Boolean> countingFlows = new IdentityHashMap<>();

    Quotas(Structure structure, ModelScope scope, Resolution resolution) {
        this.structure = structure;
        this.scope = scope;
        this.resolution = resolution;
        graph = scope.graph;
        space = structure.catalogue.space;
        closing = Math.min(CLOSING_RATE, resolution.fastest());
    }

    /** Adds a flow's transfers by quota to those that it has by rates. */
    void add(String flow, List<Transfer> transfers) {
        List<Pool> pools = structure.pools(flow);
        List<Node> surplus = new ArrayList<>();
        for (int i = 0; i < pools.size(); i++) {
            Pool pool = pools.get(i);
            Optional<String> keeper = pool.quota().withdrawsFor();
            if (keeper.isPresent()) {
                scope.flow(keeper.get());
                serve(pool, Objects.requireNonNull(surpluses.get(keeper.get())).get(i), transfers);
            } else if (pool.quota().keeps()) {
                Node need = keep(pool, transfers);
                if (pool.quota().withdrawalTo().isPresent()) {
                    surplus.add(atLeastZero(graph.negate(need)));
                }
            } else {
                perYear(pool, transfers);
            }
        }
        surpluses.put(flow, surplus);
    }

    /** A flow's shortfall, within the levels of a cell. */
    Node shortfall(String flow, Cell cell) {
        scope.flow(flow);
        if (structure.pools(flow).isEmpty()
                || structure.pools(flow).get(0).quota().withdrawsFor().isPresent()) {
            throw new BadInputException(
                    "'" + flow + "' has no quota to fall short of. Give it one with people(Quota...).");
        }
        List<Node> parts = new ArrayList<>();
        for (Pool pool : structure.pools(flow)) {
            if (!pool.cell().dimensions().containsAll(cell.dimensions())) {
                throw new BadInputException("The shortfall of '" + flow + "' is asked for by " + cell.dimensions()
                        + ", but its number is given by " + pool.cell().dimensions() + ". Ask by those alone.");
            }
            if (pool.cell().with(cell).equals(pool.cell())) {
                parts.add(atLeastZero(
                        Objects.requireNonNull(statuses.get(pool.id())).missing()));
            }
        }
        return graph.plainSum(parts);
    }

    /** The number as the scenario leaves it. */
    Node number(Pool pool) {
        String flow = pool.rule().name();
        Node declared = scope.read(Inside.of(pool.quota().number()), pool.cell(), "Flow '" + flow + "'");
        Node number = pool.moves().isEmpty()
                ? declared
                : scope.changed(
                        Changes.Target.FLOW,
                        flow,
                        declared,
                        () -> pool.moves().get(0).whereRead(space));
        Bounds bounds = pool.quota().kind() == QuotaSpec.Kind.KEEP_SHARE
                ? Bounds.probability("the share kept by '" + flow + "'")
                : Bounds.rate("the quota of '" + flow + "'");
        scope.lowering.guard(number, bounds, pool::cell);
        return number;
    }

    Node weight(Pool pool, int state) {
        if (pool.quota().weight().isEmpty()) {
            return graph.one();
        }
        String what = "the weight of '" + pool.rule().name() + "'";
        Cell cell = space.states().get(state);
        Node weight = scope.read(Inside.of(pool.quota().weight().get()), cell, "T" + what.substring(1));
        scope.lowering.guard(weight, Bounds.rate(what), () -> cell);
        return weight;
    }

    /**
     * The shortfall is the difference of two running totals. A total of its own would start from 0 at a kink, where
     * adaptive steps stall.
     */
    private void perYear(Pool pool, List<Transfer> transfers) {
        Node number = number(pool);
        Node wanted = scope.remember(memory(pool, 0), number, graph.zero());
        // Chance decides who is reached, and not how many: a run that is behind or ahead makes up for it.
        boolean chance = resolution.person() > 0;
        Node catchingUp = graph.zero();
        if (chance) {
            Node behind = scope.remember(memory(pool, 1), graph.zero(), graph.zero());
            Node fewest = graph.constant(closing * resolution.person());
            Node active = graph.apply(Op.RATIO, number, graph.add(number, fewest));
            catchingUp = graph.product(List.of(graph.constant(closing), active, behind));
        }
        int first = transfers.size();
        Served served = serve(pool, atLeastZero(graph.add(number, catchingUp)), transfers);
        Node possible = graph.apply(Op.MIN, number, graph.subtract(served.allocation.capacity, catchingUp));
        if (chance) {
            List<Node> moved = new ArrayList<>();
            for (int i = first; i < transfers.size(); i++) {
                moved.add(scope.counted(transfers.get(i), i));
            }
            scope.follow(memory(pool, 1), graph.subtract(possible, graph.sum(moved)));
        }
        Node missing = graph.subtract(wanted, scope.remember(memory(pool, 2), possible, graph.zero()));
        Node tolerance = graph.add(scaled(ROUNDING, wanted), graph.constant(resolution.person() / 2));
        note(pool, number, served, missing, wanted, tolerance, served.emptying);
    }

    private Memory memory(Pool pool, int which) {
        return new Memory(
                Memory.Kind.INTEGRAL, Inside.of(pool.quota().number()), -1 - 3 * pool.id() - which, Group.all());
    }

    /** Gives the people a year that would hold the number, which is below 0 if too many are kept. */
    private Node keep(Pool pool, List<Transfer> transfers) {
        Node number = number(pool);
        Node wanted = pool.quota().kind() == QuotaSpec.Kind.KEEP_SHARE
                ? graph.multiply(number, people(pool.whole()))
                : number;
        Node gap = graph.subtract(wanted, people(pool.kept()));
        Node need = graph.add(widening(gap, pool.rule().name(), transfers), scaled(closing, gap));
        Served served = serve(pool, atLeastZero(need), transfers);
        Node chance = graph.add(
                graph.constant(resolution.person()),
                scaled(2 * Math.sqrt(resolution.person()), graph.apply(Op.SQRT, atLeastZero(wanted))));
        Node apart = graph.subtract(graph.apply(Op.MAX, gap, graph.negate(gap)), scaled(KEPT_TOLERANCE / 5, wanted));
        Node tolerance = graph.add(scaled(KEPT_TOLERANCE, wanted), chance);
        note(pool, number, served, gap, wanted, tolerance, graph.add(served.emptying, atLeastZero(apart)));
        return need;
    }

    /** How fast a gap would grow without this quota, a year: its derivative in time and along every other flow. */
    private Node widening(Node gap, String own, List<Transfer> earlier) {
        Map<Node, Node> slopes = Reverse.slopes(
                graph,
                List.of(Map.entry(gap, graph.one())),
                Reverse.dependingOn(List.of(gap), node -> node.op == Op.STATE || node.op == Op.TIME),
                node -> false);
        IntFunction<Node> slope =
                state -> state < 0 ? graph.zero() : slopes.getOrDefault(graph.state(state), graph.zero());
        List<Transfer> others = new ArrayList<>(earlier);
        structure.flows.forEach((flow, moves) -> {
            if (!flow.equals(own)
                    && !flow.equals(QuotaSpec.withdrawal(own))
                    && moves.stream()
                            .anyMatch(move -> move.destination() != Move.NOWHERE
                                    && !slope.apply(move.source()).equals(slope.apply(move.destination())))) {
                others.addAll(scope.flow(flow));
            }
        });
        Map<Node, List<Node>> byEffect = new LinkedHashMap<>();
        for (Transfer transfer : others) {
            Node from = slope.apply(transfer.source());
            Node to = slope.apply(transfer.destination());
            if (!from.equals(to)) {
                byEffect.computeIfAbsent(graph.subtract(to, from), unused -> new ArrayList<>())
                        .add(transfer.people());
            }
        }
        List<Node> terms = new ArrayList<>(List.of(slopes.getOrDefault(graph.time(), graph.zero())));
        byEffect.forEach((effect, people) -> terms.add(graph.multiply(effect, graph.sum(people))));
        List<Node> remembered = scope.memoryDerivative();
        for (int i = 0; i < remembered.size(); i++) {
            terms.add(graph.multiply(slope.apply(space.size() + i), remembered.get(i)));
        }
        return graph.plainSum(terms);
    }

    /** @param emptying 1 while some state is served as fast as the steps allow */
    private record Served(Allocation allocation, Node emptying, List<Node> declared) {}

    private Served serve(Pool pool, Node need, List<Transfer> transfers) {
        List<Group> priority = pool.quota().priority();
        List<Allocation.Claim> claims = new ArrayList<>();
        List<Node> weights = new ArrayList<>();
        for (int state : pool.eligible().stream().toArray()) {
            Cell cell = space.states().get(state);
            int rank = 0;
            while (rank < priority.size() && !priority.get(rank).contains(cell)) {
                rank++;
            }
            Node weight = weight(pool, state);
            claims.add(new Allocation.Claim(state, rank, weight));
            weights.add(scaled(Digest.weight(cell + ";" + rank), weight));
        }
        String what = "the fastest rate of '" + pool.rule().name() + "'";
        Node fastest = pool.quota()
                .fastest()
                .map(rate -> scope.read(Inside.of(rate.checkedAsRate(what)), pool.cell(), "T" + what.substring(1)))
                .orElse(graph.constant(QuotaSpec.FASTEST));
        Node limit = withinSteps(pool, fastest);
        Allocation allocation = new Allocation(graph, claims, need, limit);
        for (Move move : pool.moves()) {
            transfers.addAll(
                    scope.transfers(List.of(move), (rule, cell) -> allocation.rate(move.counted()), rule -> true));
        }
        Node emptying = graph.multiply(
                graph.apply(Op.AT_LEAST, allocation.fullest, graph.constant(1 - ROUNDING)),
                graph.apply(Op.AT_LEAST, fastest, graph.constant(closing)));
        return new Served(allocation, emptying, List.of(graph.plainSum(weights), fastest));
    }

    /** A rate lowered to what fixed steps can follow, beside the other ways out of the same states. */
    private Node withinSteps(Pool pool, Node rate) {
        if (Double.isInfinite(resolution.fastest()) || pool.rule().arriving()) {
            return rate;
        }
        Node room = graph.constant(resolution.fastest());
        if (resolution.withOtherExits()) {
            room = atLeastZero(graph.subtract(room, fastestOtherExit(pool)));
        }
        return graph.apply(Op.MIN, rate, scaled(1.0 / structure.mostQuotasFrom(pool.eligible()), room));
    }

    private Node fastestOtherExit(Pool pool) {
        Map<Integer, List<Node>> exits = new TreeMap<>();
        structure.flows.forEach((flow, moves) -> {
            List<Move> leaving = moves.stream()
                    .filter(move -> move.source() >= 0 && pool.eligible().get(move.source()))
                    .filter(move -> move.rule().perHead() && !countsFlows(move.rule()))
                    .toList();
            for (Transfer transfer : scope.transfers(leaving, null, true)) {
                exits.computeIfAbsent(transfer.source(), unused -> new ArrayList<>())
                        .add(transfer.rate());
            }
        });
        return exits.values().stream()
                .map(graph::sum)
                .distinct()
                .reduce(graph.zero(), (a, b) -> graph.apply(Op.MAX, a, b));
    }

    /** Such a rule may count the quota's own flow, which could then not count it. */
    private boolean countsFlows(FlowRule rule) {
        return countingFlows.computeIfAbsent(
                rule,
                unused -> Formula.reachableFrom(List.of(Inside.of(rule.amount().orElseThrow()))).stream()
                        .anyMatch(part -> part instanceof Tally tally && tally.kind == Tally.Kind.FLOW));
    }

    private void note(Pool pool, Node number, Served served, Node missing, Node wanted, Node tolerance, Node abrupt) {
        BitSet states = (BitSet) pool.eligible().clone();
        pool.moves().stream().mapToInt(Move::destination).filter(to -> to >= 0).forEach(states::set);
        if (pool.quota().withdrawalTo().isPresent()) {
            states.or(pool.kept());
        }
        List<Node> declared = Lists.concat(List.of(number, pool.quota().keeps() ? missing : number), served.declared);
        statuses.put(
                pool.id(),
                new QuotaStatus(
                        pool.rule().name(),
                        pool.describe(),
                        pool.quota().keeps(),
                        missing,
                        wanted,
                        tolerance,
                        abrupt,
                        pool.eligible(),
                        states,
                        declared));
    }

    private Node people(BitSet states) {
        return graph.plainSum(states.stream().mapToObj(graph::state).toList());
    }

    private Node scaled(double factor, Node value) {
        return graph.multiply(graph.constant(factor), value);
    }

    private Node atLeastZero(Node value) {
        return graph.apply(Op.MAX, value, graph.zero());
    }
}
