package io.github.hiv4j.agent.contact;

import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Stored;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.result.Table;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Who infected whom, since tick 0. It is saved with the world. */
public final class InfectionLog {
    private static final int FIELDS = 6;

    private final World world;
    private final Hiv hiv;
    private int[] entries = new int[0];
    private int length;

    private InfectionLog(World world) {
        this.world = world;
        hiv = Hiv.in(world);
        world.agents().keep("infection log", new Entries());
    }

    /** The log of a world. */
    public static InfectionLog in(World world) {
        return world.shared(InfectionLog.class, InfectionLog::new);
    }

    /** Notes that one person infects another in this tick, through a tie of a layer. */
    public void record(int source, int recipient, Ties layer) {
        if (length == entries.length) {
            entries = Arrays.copyOf(entries, length + (length / FIELDS / 2 + 64) * FIELDS);
        }
        Agents agents = world.agents();
        entries[length++] = world.tick();
        entries[length++] = agents.id(source);
        entries[length++] = agents.id(recipient);
        entries[length++] = agents.layers().indexOf(layer);
        entries[length++] = hiv.stage().get(source);
        entries[length++] = hiv.care().get(source);
    }

    /**
     * A row for each infection: {@code tick,year,source,recipient,layer,source_stage,source_care}. People are given by
     * their {@linkplain Agents#id numbers in order of entry}.
     */
    public Table toTable() {
        Table.Builder table =
                Table.builder("tick", "year", "source", "recipient", "layer", "source_stage", "source_care");
        List<Ties> layers = world.agents().layers();
        for (int at = 0; at < length; at += FIELDS) {
            table.row(
                    entries[at],
                    world.year() - (world.tick() - entries[at]) / world.ticksPerYear(),
                    entries[at + 1],
                    entries[at + 2],
                    layers.get(entries[at + 3]).name(),
                    hiv.stage().dimension().levels().get(entries[at + 4]),
                    hiv.care().dimension().levels().get(entries[at + 5]));
        }
        return table.build();
    }

    private final class Entries implements Stored {
        @Override
        public void save(DataOutput out) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(length * Integer.BYTES);
            bytes.asIntBuffer().put(entries, 0, length);
            out.writeInt(length);
            out.write(bytes.array());
        }

        @Override
        public void restore(DataInput in) throws IOException {
            length = in.readInt();
            entries = new int[length];
            byte[] bytes = new byte[length * Integer.BYTES];
            in.readFully(bytes);
            ByteBuffer.wrap(bytes).asIntBuffer().get(entries);
        }
    }
}
