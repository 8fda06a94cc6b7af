package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.file.AtomicFile;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.formula.Digest;
import io.github.hiv4j.scenario.Change;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The whole state of a run at one tick, immutable. Its format is big-endian binary: the text {@code HIV4JAGT}, a version,
 * the calendar, the run's settings, every named column, layer and list, and a CRC-32 of all that.
 */
public final class SavedState implements Serializable {
    private static final long serialVersionUID = 1;
    private static final byte[] MAGIC = "HIV4JAGT".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;

    private final byte[] bytes;
    private final Clock clock;
    private final int tick;
    private final long seed;
    private final long run;
    private final String scenario;
    private final String past;
    private final ParameterSet parameters;
    private final int bodyStart;

    private SavedState(byte[] bytes) throws IOException {
        this.bytes = bytes;
        DataInputStream in = from(MAGIC.length + Integer.BYTES);
        clock = new Clock(in.readDouble(), in.readDouble());
        tick = in.readInt();
        seed = in.readLong();
        run = in.readLong();
        scenario = in.readUTF();
        past = scenario.isEmpty() ? "" : in.readUTF();
        List<String> names = new ArrayList<>();
        double[] values = new double[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            names.add(in.readUTF());
            values[i] = in.readDouble();
        }
        parameters = ParameterSet.of(names, values);
        bodyStart = bytes.length - in.available();
    }

    static SavedState of(Agents agents, Clock clock, int tick, Settings settings) {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream(1024 + 160 * Math.min(agents.slots(), 10_000_000));
        try (DataOutputStream out = new DataOutputStream(buffer)) {
            out.write(MAGIC);
            out.writeInt(VERSION);
            out.writeDouble(clock.firstYear());
            out.writeDouble(clock.ticksPerYear());
            out.writeInt(tick);
            out.writeLong(settings.seed());
            out.writeLong(settings.run());
            List<Change> past = clock.past(settings.scenario(), tick);
            out.writeUTF(past.isEmpty() ? "" : settings.scenario().name());
            if (!past.isEmpty()) {
                out.writeUTF(digest(past));
            }
            out.writeInt(settings.parameters().names().size());
            for (String name : settings.parameters().names()) {
                out.writeUTF(name);
                out.writeDouble(settings.parameters().get(name));
            }
            agents.save(out);
            out.writeInt(0);
            byte[] bytes = buffer.toByteArray();
            ByteBuffer.wrap(bytes).putInt(bytes.length - Integer.BYTES, checksum(bytes));
            return new SavedState(bytes);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    /** Reads a file that {@link #write} wrote. One that is foreign, damaged or from a later version is refused. */
    public static SavedState read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        if (bytes.length < MAGIC.length + 2 * Integer.BYTES
                || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new BadInputException(file + " is not a saved state. Give a file that SavedState.write made.");
        }
        int version = ByteBuffer.wrap(bytes).getInt(MAGIC.length);
        if (version != VERSION) {
            throw new BadInputException(file + " has format version " + version + ", and this library reads version "
                    + VERSION + ". Use the release that wrote it.");
        }
        if (ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            throw new BadInputException(file + " is damaged or cut short: its checksum is wrong. Save it again.");
        }
        return new SavedState(bytes);
    }

    /** Writes a file, which appears whole or not at all. */
    public void write(Path file) throws IOException {
        try {
            AtomicFile.write(file, out -> out.write(bytes));
        } catch (UncheckedIOException | BadInputException failed) {
            throw new IOException(failed.getMessage(), failed);
        }
    }

    /** The calendar year at which it was saved. */
    public double year() {
        return clock.year(tick);
    }

    /** The parameter set of the run that it was saved from. */
    public ParameterSet parameters() {
        return parameters;
    }

    /** The number of the run that it was saved from. */
    public long run() {
        return run;
    }

    int tick() {
        return tick;
    }

    long seed() {
        return seed;
    }

    /** The scenario that had already changed the run, or the empty text. */
    String scenario() {
        return scenario;
    }

    /** Whether that scenario had made just these changes. */
    boolean hasPast(List<Change> changes) {
        return past.equals(digest(changes));
    }

    private static String digest(List<Change> changes) {
        return Digest.of(changes.stream().map(Change::fingerprint).toList().toString());
    }

    void restore(Agents agents, Clock expected) {
        if (!clock.equals(expected)) {
            throw new BadInputException("The saved state began in " + Problems.show(clock.firstYear()) + " with "
                    + Problems.show(clock.ticksPerYear()) + " ticks a year, but the model has "
                    + Problems.show(expected.firstYear()) + " and " + Problems.show(expected.ticksPerYear())
                    + ". Restore it into the model that saved it.");
        }
        try {
            DataInputStream in = from(bodyStart);
            agents.restore(in);
            if (in.available() != Integer.BYTES) {
                throw new IOException("The parts read have another length than those saved.");
            }
        } catch (IOException unlike) {
            throw new BadInputException(
                    "The saved state is laid out unlike this model's. Restore it into the model that saved it.");
        }
    }

    private DataInputStream from(int position) {
        return new DataInputStream(new ByteArrayInputStream(bytes, position, bytes.length - position));
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    /** Whether two states are the same bit for bit. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SavedState that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES);
    }

    @Override
    public String toString() {
        return "state at " + Problems.show(year()) + " (" + Integer.toHexString(hashCode()) + ")";
    }
}
