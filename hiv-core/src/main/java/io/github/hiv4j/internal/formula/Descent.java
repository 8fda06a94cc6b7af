package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Interrupts;
import io.github.hiv4j.internal.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Lets lowering recurse to any depth on a small stack. When calls nest too far, the stack is unwound and the unfinished
 * calls are made again, innermost first. What they had finished is remembered, so nodes are made in the order of plain
 * recursion, on which the order of sums, and so the last bits of results, depend. A call must be safe to repeat.
 */
final class Descent {
    private static final int MOST_ON_STACK = 128;

    private final List<Supplier<Node>> unfinished = new ArrayList<>();

    /** How many of the unfinished calls are no longer on the stack. */
    private int unwound;

    private int calls;

    Node call(Supplier<Node> work) {
        Interrupts.checkAt(calls++);
        int depth = unfinished.size();
        unfinished.add(work);
        if (depth == 0) {
            return finishAll();
        }
        if (depth - unwound >= MOST_ON_STACK) {
            throw new Unwind();
        }
        return finish(depth);
    }

    private Node finishAll() {
        try {
            while (true) {
                unwound = unfinished.size() - 1;
                try {
                    Node node = finish(unwound);
                    if (unfinished.isEmpty()) {
                        return node;
                    }
                } catch (Unwind tooDeep) {
                    // No formula is this deep by itself, so quantities must be referring to one another.
                    if (unfinished.size() > 2 * Formula.MOST_DEPTH) {
                        throw new BadInputException("A quantity depends on itself, or on a chain of more than "
                                + Formula.MOST_DEPTH + " operations. Declare it from other values.");
                    }
                }
            }
        } finally {
            unfinished.clear();
        }
    }

    private Node finish(int depth) {
        Node node = unfinished.get(depth).get();
        while (unfinished.size() > depth) {
            unfinished.remove(unfinished.size() - 1);
        }
        return node;
    }

    private static final class Unwind extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unwind() {
            super(null, null, false, false);
        }
    }
}
