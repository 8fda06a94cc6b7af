package io.github.hiv4j.internal.access;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.RandomAccess;

/**
 * The immutable list of a tree node's children. Java serialises a tree by recursion, which overflows the stack a few
 * hundred levels down, so the first such list that a stream meets writes all those below it, one after another. Shared
 * nodes stay shared.
 */
public final class Children<T> extends AbstractList<T> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    /** Set only during a call of writeObject, which has no other way to reach the calls nested in it. */
    private static final ThreadLocal<Backlog> WRITING = new ThreadLocal<>();

    private record Backlog(ObjectOutputStream stream, Queue<Children<?>> lists) {}

    private transient Object[] elements;

    private Children(Object[] elements) {
        this.elements = elements;
    }

    public static <T> List<T> copyOf(List<T> children) {
        return children.isEmpty() ? List.of() : new Children<>(children.toArray());
    }

    @Override
    @SuppressWarnings("unchecked")
    public T get(int index) {
        return (T) elements[index];
    }

    @Override
    public int size() {
        return elements.length;
    }

    @Override
    public Object[] toArray() {
        return elements.clone();
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeInt(elements.length);
        Backlog outer = WRITING.get();
        if (outer != null && outer.stream.equals(out)) {
            outer.lists.add(this);
        } else {
            Backlog backlog = new Backlog(out, new ArrayDeque<>(List.of(this)));
            WRITING.set(backlog);
            try {
                while (!backlog.lists.isEmpty()) {
                    Children<?> next = backlog.lists.remove();
                    out.writeBoolean(true);
                    out.writeObject(next);
                    for (Object element : next.elements) {
                        out.writeObject(element);
                    }
                }
            } finally {
                WRITING.set(outer);
            }
        }
        out.writeBoolean(false);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        elements = new Object[in.readInt()];
        while (in.readBoolean()) {
            Object[] unfilled = ((Children<?>) in.readObject()).elements;
            for (int i = 0; i < unfilled.length; i++) {
                unfilled[i] = in.readObject();
            }
        }
    }
}
