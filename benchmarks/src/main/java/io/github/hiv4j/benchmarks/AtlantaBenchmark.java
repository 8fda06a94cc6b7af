package io.github.hiv4j.benchmarks;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.models.atlanta.Atlanta;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Atlanta's 60-year burn-in. The line {@code personWeeks} gives person-weeks a second. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 5, time = 2)
public class AtlantaBenchmark {
    private final AgentModel model = Atlanta.model();
    private long seed;

    /** The work done in one iteration. */
    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        /** The men present, summed over weeks. */
        public long personWeeks;

        /** Starts the count again. */
        @Setup(Level.Iteration)
        public void reset() {
            personWeeks = 0;
        }
    }

    /** Makes the men and their first networks, and runs them to the start of PrEP. */
    @Benchmark
    public World burnIn(Work work) {
        World world = model.start(seed++);
        while (world.tick() < world.tickAt(Atlanta.PREP_START)) {
            world.advance();
            work.personWeeks += world.agents().size();
        }
        return world;
    }
}
