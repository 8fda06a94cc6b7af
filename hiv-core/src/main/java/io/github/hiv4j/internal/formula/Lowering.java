package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Group;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the cells of formulas into nodes, each once and only when needed, noting jumps and guards on the way. */
public final class Lowering {
    final Graph graph;
    final Scope scope;
    final Group reported;

    /** Whether this lowers integrands, in which steps' people are counted apart. */
    final boolean integrating;

    private final @Nullable Lowering shared;
    private final IdentityHashMap<Formula, Node[]> lowered = new IdentityHashMap<>();
    private final Map<Group, Lowering> byGroup = new HashMap<>();
    private final Descent descent;
    private final Set<Node> jumps;
    private final Map<List<Object>, Guard> guards;

    /** For the whole population, the lowering that differs from this one in {@link #integrating}. */
    private @Nullable Lowering twin;

    public Lowering(Graph graph, Scope scope) {
        this(graph, scope, Group.all(), false, null, null);
    }

    private Lowering(
            Graph graph,
            Scope scope,
            Group reported,
            boolean integrating,
            @Nullable Lowering shared,
            @Nullable Lowering parent) {
        this.graph = graph;
        this.scope = scope;
        this.reported = reported;
        this.integrating = integrating;
        this.shared = shared;
        this.descent = parent == null ? new Descent() : parent.descent;
        this.jumps = parent == null ? new LinkedHashSet<>() : parent.jumps;
        this.guards = parent == null ? new LinkedHashMap<>() : parent.guards;
    }

    /** The lowering for integrands, or for all else. They are one unless the model has steps. */
    Lowering integrating(boolean wanted) {
        if (wanted == integrating || !scope.hasSteps()) {
            return this;
        }
        Lowering whole = shared == null ? this : shared;
        Lowering other = whole.twin;
        if (other == null) {
            other = new Lowering(graph, scope, Group.all(), wanted, null, whole);
            other.twin = whole;
            whole.twin = other;
        }
        return other.reporting(reported);
    }

    /** The lowering in which {@link Tally#REPORTED} is this group. */
    public Lowering reporting(Group group) {
        return group.isAll()
                ? this
                : byGroup.computeIfAbsent(group, g -> new Lowering(graph, scope, g, integrating, this, this));
    }

    public Node node(Formula formula, int index) {
        if (shared != null && !formula.isPerGroup()) {
            return shared.node(formula, index);
        }
        Node[] nodes = lowered.computeIfAbsent(formula, unused -> new Node[formula.shape.size()]);
        return nodes[index] != null ? nodes[index] : descent.call(() -> nodes[index] = formula.lower(this, index));
    }

    public Node at(Formula formula, Cell cell) {
        return node(formula, formula.shape.index(cell));
    }

    public Node[] all(Formula formula) {
        Node[] nodes = new Node[formula.shape.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = node(formula, i);
        }
        return nodes;
    }

    void remember(Formula formula, Node[] nodes) {
        lowered.put(formula, nodes);
    }

    /** 0 before a time and 1 from it on, with the jump declared. */
    public Node from(Node time) {
        if (Level.SEGMENT.slowerThan(time.level)) {
            throw new BadInputException(
                    "The time of a jump depends on time or on people. Make it a number or a function of parameters.");
        }
        if (time.op == Op.CONSTANT && Double.isInfinite(time.value)) {
            return time.value < 0 ? graph.one() : graph.zero();
        }
        jumps.add(time);
        return graph.apply(Op.AT_LEAST, graph.clock(), time);
    }

    public void guard(Node node, Bounds bounds, Supplier<Cell> cell) {
        if (node.op != Op.CONSTANT || !bounds.holds(node.value)) {
            guards.computeIfAbsent(List.of(node, bounds.name()), unused -> new Guard(node, bounds, cell.get()));
        }
    }

    public List<Node> jumps() {
        return List.copyOf(jumps);
    }

    public List<Guard> guards() {
        return List.copyOf(guards.values());
    }
}
