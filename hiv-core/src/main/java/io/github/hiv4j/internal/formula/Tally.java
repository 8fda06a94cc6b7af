package io.github.hiv4j.internal.formula;

import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.Route;
import java.util.List;

/** A count that only a model can give: people in states, or people a year in flows or along routes. */
public final class Tally extends Formula {
    private static final long serialVersionUID = 1;
    private static final Dimension PLACEHOLDER = Dimension.of("the reported group", "this");

    /** Stands for each group in turn in an output that is reported by group. */
    public static final Group REPORTED = PLACEHOLDER.is("this");

    /** What is counted. */
    public enum Kind {
        PEOPLE,
        FLOW,
        INFECTIONS
    }

    public final Kind kind;
    /** For people, the source alone; for a flow, its origin, its destination and its name. */
    public final Route route;

    public Tally(Kind kind, Route route, List<Dimension> by) {
        super(Shape.of(by), List.of());
        this.kind = kind;
        this.route = route;
    }

    @Override
    public boolean isPerGroup() {
        return route.source().and(route.recipient()).dimensions().contains(PLACEHOLDER);
    }

    @Override
    boolean isDynamic() {
        return true;
    }

    /** The route when this group is the one reported. */
    public Route routeFor(Group reported) {
        return new Route(
                route.source().replacing(PLACEHOLDER, reported),
                route.recipient().replacing(PLACEHOLDER, reported),
                route.partnerships());
    }

    @Override
    Node lower(Lowering lowering, int index) {
        Node[] counts = lowering.scope.tally(kind, routeFor(lowering.reported), shape, lowering.integrating);
        lowering.remember(this, counts);
        return counts[index];
    }
}
