package io.github.hiv4j.spark;

import io.github.hiv4j.input.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A value on its way between driver and executor. It is packed here and not by Spark, which may be set to Kryo, and
 * Kryo cannot copy immutable lists or lambdas.
 */
final class Parcel<T> implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;
    private transient @Nullable T content;

    private Parcel(byte[] bytes) {
        this.bytes = bytes;
    }

    static <T> Parcel<T> of(T value) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(packed)) {
            out.writeObject(value);
        } catch (NotSerializableException refused) {
            throw new BadInputException(
                    "Spark cannot send the work or its result, which holds a " + refused.getMessage()
                            + ". Make that Serializable, or keep it out of the simulator and its lambdas.");
        } catch (StackOverflowError tooDeep) {
            throw new BadInputException("Spark cannot send the work or its result, whose objects nest too deeply."
                    + " Hold them in a list, not in a chain.");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return new Parcel<>(packed.toByteArray());
    }

    static <T> Parcel<T> ofBytes(byte[] bytes) {
        return new Parcel<>(bytes);
    }

    byte[] bytes() {
        return bytes;
    }

    /** Unpacks once, so that an executor's tasks share one compiled model. */
    @SuppressWarnings("unchecked")
    synchronized T open() {
        if (content == null) {
            try (ObjectInputStream in = new Unpacker(new ByteArrayInputStream(bytes))) {
                content = (T) in.readObject();
            } catch (ClassNotFoundException missing) {
                throw new IllegalStateException(
                        "Spark lacks the class " + missing.getMessage() + ". Put it in the jar that you submit.",
                        missing);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return content;
    }

    /** Spark puts an application's jars in the thread's class loader, which a plain stream does not ask. */
    private static final class Unpacker extends ObjectInputStream {
        Unpacker(InputStream in) throws IOException {
            super(in);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(
                        type.getName(), false, Thread.currentThread().getContextClassLoader());
            } catch (ClassNotFoundException notThere) {
                return super.resolveClass(type);
            }
        }
    }
}
