package io.github.hiv4j.network;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.network.internal.diagnostics.GoodnessOfFit;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.run.Progress;
import java.io.Serializable;
import java.util.List;

/**
 * Simulated statistics and durations beside their targets. Each layer runs alone among people who never age, arrive or
 * leave, with stand-ins for its degrees in other layers, so a miss is the fault of the fit or of the tick. Immutable.
 */
public final class Diagnostics implements Serializable {
    private static final long serialVersionUID = 1;

    private final Table table;
    private final Table traces;

    private Diagnostics(Table table, Table traces) {
        this.table = table;
        this.traces = traces;
    }

    /** Starts diagnostics among the people whom a step makes, afresh for each run. */
    public static Builder of(NetworkFit fit, Step people) {
        return new Builder(fit, people);
    }

    /**
     * A row for each statistic and each mean duration, under {@code layer}, {@code statistic}, {@code target},
     * {@code simulated}, {@code difference_pct}, {@code standard_error} (between runs) and {@code sd} (between ticks).
     * Durations are in years, and are time at risk over endings, so unfinished ties do not bias them. What cannot be
     * worked out is blank.
     */
    public Table table() {
        return table;
    }

    /**
     * Each statistic at up to 100 ticks of each run, under {@code layer}, {@code statistic}, {@code run}, {@code time}
     * (years), {@code value} and {@code target}.
     */
    public Table traces() {
        return traces;
    }

    /** A sentence for each row of {@link #table()} that misses its target by over 5% and four standard errors. */
    public List<String> warnings() {
        return table.rows().stream()
                .filter(row -> row.has("difference_pct") && Math.abs(row.number("difference_pct")) > 5)
                .filter(row -> Math.abs(row.number("simulated") - row.number("target")) > 4 * error(row))
                .map(row -> "Layer '" + row.text("layer") + "' has " + row.text("statistic") + " = "
                        + Problems.show(row.number("simulated")) + " against a target of "
                        + Problems.show(row.number("target")) + ". Shorten the tick, or fit to people like these.")
                .toList();
    }

    /** One run has no standard error, but the spread between its ticks stands in. */
    private static double error(Table.Row row) {
        return row.has("standard_error")
                ? row.number("standard_error")
                : row.has("sd") ? row.number("sd") : Double.POSITIVE_INFINITY;
    }

    /** Gathers the settings. Not thread-safe. */
    public static final class Builder {
        private final NetworkFit fit;
        private final Step people;
        private double ticksPerYear = 52;
        private int ticks = 500;
        private int runs = 5;
        private long seed = RandomStreams.DEFAULT_SEED;
        private Progress progress = Progress.none();

        private Builder(NetworkFit fit, Step people) {
            this.fit = fit;
            this.people = people;
        }

        /** How many ticks make a year; 52 unless set. */
        public Builder ticksPerYear(double count) {
            ticksPerYear = count;
            return this;
        }

        /** The ticks in each run; 500 unless set. */
        public Builder ticks(int count) {
            ticks = count;
            return this;
        }

        /** The number of runs; 5 unless set. */
        public Builder runs(int count) {
            runs = count;
            return this;
        }

        /** The seed. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** Who hears of each finished run. */
        public Builder progress(Progress listener) {
            progress = listener;
            return this;
        }

        /** Runs the layers. */
        public Diagnostics run() {
            if (ticks < 1 || runs < 1 || !(ticksPerYear > 0 && Double.isFinite(ticksPerYear))) {
                throw new BadInputException("Diagnostics ask for " + runs + " runs of " + ticks + " ticks, at "
                        + Problems.show(ticksPerYear) + " ticks a year. Make each a finite number above 0.");
            }
            List<GoodnessOfFit> watches = fit.layers.stream()
                    .map(layer -> new GoodnessOfFit(layer, ticksPerYear, ticks))
                    .toList();
            Table.Builder traces = Table.builder("layer", "statistic", "run", "time", "value", "target");
            for (int run = 0; run < runs; run++) {
                Agents agents =
                        World.start(List.of(people), ticksPerYear, seed, run).agents();
                for (GoodnessOfFit watch : watches) {
                    watch.run(agents, seed, run, traces);
                }
                progress.report("network diagnostics", run + 1L, runs);
            }
            Table.Builder table = Table.builder(
                    "layer", "statistic", "target", "simulated", "difference_pct", "standard_error", "sd");
            watches.forEach(watch -> watch.summarise(table));
            return new Diagnostics(table.build(), traces.build());
        }
    }
}
