package io.github.hiv4j.agent.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes and reads the used part of an array in one piece. */
final class Bulk {
    private Bulk() {}

    static void write(DataOutput out, int[] values, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES);
        bytes.asIntBuffer().put(values, 0, count);
        out.writeInt(count);
        out.write(bytes.array());
    }

    static int[] readInts(DataInput in) throws IOException {
        int[] values = new int[in.readInt()];
        read(in, values.length * Integer.BYTES).asIntBuffer().get(values);
        return values;
    }

    static ByteBuffer read(DataInput in, int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    /** A copy of at least this length, with room to spare, whose new places hold {@code blank}. */
    static int[] grown(int[] values, int least, int blank) {
        int[] longer = Arrays.copyOf(values, roomFor(least));
        Arrays.fill(longer, values.length, longer.length, blank);
        return longer;
    }

    static int roomFor(int count) {
        return count + count / 4 + 16;
    }
}
