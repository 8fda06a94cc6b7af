package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Stored;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.agent.Strata;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Counts an event, such as a test, in each reported group. A counter called x gives the output {@code cum_x}. */
public final class Counter {
    private final World world;
    private final String name;
    private Strata strata = new Strata(new Agents(), List.of());
    private long[] total = {};
    private long[] beforeLatest = {};
    private int latestTick = Attribute.NEVER;

    Counter(World world, String name) {
        this.world = world;
        this.name = name;
        world.agents().keep("counter " + name, new Counts());
    }

    void link(Strata reported) {
        strata = reported;
        total = new long[reported.cells().size()];
        beforeLatest = total.clone();
    }

    /** Counts the event once, in the groups that a person is now in. */
    public void record(int person) {
        if (latestTick != world.tick()) {
            latestTick = world.tick();
            System.arraycopy(total, 0, beforeLatest, 0, total.length);
        }
        total[strata.of(person)]++;
    }

    DoubleSupplier reader(Group group, boolean thisTickOnly) {
        for (Dimension dimension : group.dimensions()) {
            if (!strata.cells().get(0).has(dimension.name())) {
                throw new BadInputException("'" + name + "' are not counted by " + dimension + ". Add reportBy("
                        + dimension + ") to the model.");
            }
        }
        boolean[] inside = strata.within(group);
        return () -> {
            long sum = 0;
            for (int cell = 0; cell < inside.length; cell++) {
                sum += inside[cell] ? total[cell] - (thisTickOnly ? beforeLatest[cell] : 0) : 0;
            }
            return thisTickOnly && latestTick != world.tick() ? 0 : (double) sum;
        };
    }

    private final class Counts implements Stored {
        @Override
        public void save(DataOutput out) throws IOException {
            out.writeInt(strata.cells().toString().hashCode());
            out.writeInt(latestTick);
            for (int cell = 0; cell < total.length; cell++) {
                out.writeLong(total[cell]);
                out.writeLong(beforeLatest[cell]);
            }
        }

        @Override
        public void restore(DataInput in) throws IOException {
            if (in.readInt() != strata.cells().toString().hashCode()) {
                throw new BadInputException("The saved state counts '" + name
                        + "' in other groups than the model reports. Restore it into the model that saved it.");
            }
            latestTick = in.readInt();
            for (int cell = 0; cell < total.length; cell++) {
                total[cell] = in.readLong();
                beforeLatest[cell] = in.readLong();
            }
        }
    }
}
