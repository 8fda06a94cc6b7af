package io.github.hiv4j.network.internal.diagnostics;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.network.internal.fitting.LayerFit;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.sampling.LayerDynamics;
import io.github.hiv4j.network.internal.sampling.TurnoverRates;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.run.Runner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one layer by itself and gathers its diagnostics. */
public final class GoodnessOfFit {
    private static final int MOST_POINTS = 100;

    /** A running mean and spread. */
    private static final class Moments {
        private long count;
        private double mean;
        private double squares;

        void add(double value) {
            double offset = value - mean;
            mean += offset / (double) ++count;
            squares += offset * (value - mean);
        }

        @Nullable
        Double sd() {
            return count < 2 ? null : Math.sqrt(squares / (double) (count - 1));
        }

        @Nullable
        Double standardError() {
            return count < 2 ? null : Math.sqrt(squares / (double) (count - 1) / (double) count);
        }
    }

    private final LayerFit fit;
    private final LayerSpec layer;
    private final double ticksPerYear;
    private final int ticks;
    private final Moments growth = new Moments();
    private final Moments[] byTick;
    private final Moments[] byRun;
    // By kind of duration, in tie-ticks.
    private final double[] atRisk;
    private final double[] lasted;

    public GoodnessOfFit(LayerFit fit, double ticksPerYear, int ticks) {
        this.fit = fit;
        this.ticksPerYear = ticksPerYear;
        this.ticks = ticks;
        layer = fit.odds.layer;
        byTick = Stream.generate(Moments::new).limit(fit.targets.length).toArray(Moments[]::new);
        byRun = Stream.generate(Moments::new).limit(fit.targets.length).toArray(Moments[]::new);
        atRisk = new double[layer.durations().size()];
        lasted = new double[layer.durations().size()];
    }

    public void run(Agents people, long seed, int run, Table.Builder traces) {
        NodeAttributes traits = NodeAttributes.standIns(layer, people);
        Draws random = new Draws(seed, run, "diagnostics of " + layer);
        LayerDynamics running = new LayerDynamics(fit.odds, traits, 0, ticksPerYear, random);
        running.start();
        double size = (double) people.size() / fit.odds.people;
        growth.add(size);
        int[] groups = IntStream.range(0, people.size()).map(traits::group).toArray();
        double[] sums = new double[fit.targets.length];
        for (int tick = 1; tick <= ticks; tick++) {
            Runner.stopIfCancelled();
            countOlder(running, groups, tick, atRisk);
            running.advance(tick);
            countOlder(running, groups, tick, lasted);
            double[] statistics = traits.statistics();
            for (int k = 0; k < sums.length; k++) {
                sums[k] += statistics[k];
                byTick[k].add(statistics[k]);
                if (tick % (1 + (ticks - 1) / MOST_POINTS) == 0) {
                    traces.row(layer, layer.term(k), run, tick / ticksPerYear, statistics[k], fit.targets[k] * size);
                }
            }
        }
        for (int k = 0; k < sums.length; k++) {
            byRun[k].add(sums[k] / ticks);
        }
    }

    private static void countOlder(LayerDynamics running, int[] groups, int tick, double[] counts) {
        TurnoverRates turnover = running.turnover;
        Ties ties = running.ties;
        for (int tie = 0; turnover != null && tie < ties.size(); tie++) {
            if (ties.start(tie) < tick) {
                counts[turnover.kind(groups[ties.first(tie)], groups[ties.second(tie)])]++;
            }
        }
    }

    public void summarise(Table.Builder table) {
        for (int k = 0; k < fit.targets.length; k++) {
            double target = fit.targets[k] * growth.mean;
            row(table, layer.term(k).name(), target, byRun[k].mean, byRun[k].standardError(), byTick[k].sd());
        }
        for (int kind = 0; kind < atRisk.length; kind++) {
            LayerSpec.Duration duration = layer.durations().get(kind);
            String name = duration.ties().kind() == Statistic.Kind.EDGES ? "duration" : "duration." + duration.ties();
            double endings = atRisk[kind] - lasted[kind];
            if (endings == 0) {
                row(table, name, duration.years(), null, null, null);
            } else {
                double years = atRisk[kind] / endings / ticksPerYear;
                row(
                        table,
                        name,
                        duration.years(),
                        years,
                        years * Math.sqrt(lasted[kind] / atRisk[kind] / endings),
                        null);
            }
        }
    }

    private void row(
            Table.Builder table,
            String name,
            double target,
            @Nullable Double simulated,
            @Nullable Double error,
            @Nullable Double sd) {
        Double difference = simulated == null || target == 0 ? null : 100 * (simulated - target) / Math.abs(target);
        table.row(layer, name, target, simulated, difference, error, sd);
    }
}
