package io.github.hiv4j.internal.graph;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One scalar of a graph. Equal nodes of a graph are the same object, and arguments have lower ids. */
public final class Node {
    public final int id;
    public final Op op;
    public final Level level;
    public final List<Node> args;
    /** A constant's value, or the position of a parameter, a state or a routine's output. */
    public final double value;

    public final @Nullable Routine routine;
    private final int hash;

    Node(int id, Op op, Level level, List<Node> args, double value, @Nullable Routine routine) {
        this.id = id;
        this.op = op;
        this.level = level;
        this.args = args;
        this.value = value;
        this.routine = routine;
        int mixed = op.ordinal() * 31 + Double.hashCode(value);
        for (int i = 0; i < args.size(); i++) {
            mixed = (mixed + args.get(i).id) * 0x9E3779B9;
        }
        this.hash = mixed;
    }

    public Node arg(int position) {
        return args.get(position);
    }

    public int index() {
        return (int) value;
    }

    public boolean is(double constant) {
        return op == Op.CONSTANT && value == constant;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Node that)
                || op != that.op
                || Double.compare(value, that.value) != 0
                || !Objects.equals(routine, that.routine)
                || args.size() != that.args.size()) {
            return false;
        }
        for (int i = 0; i < args.size(); i++) {
            if (arg(i).id != that.arg(i).id) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
