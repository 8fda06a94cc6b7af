package io.github.hiv4j.network.internal.sampling;

import io.github.hiv4j.network.internal.model.Dissolution;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.model.TieOdds;
import java.util.List;

/** How fast a persistent layer's ties form and end, for one length of tick. */
public final class TurnoverRates {
    /** Between groups: odds per tick if the layer is separable, and otherwise rates. */
    final double[][] formation;

    final double highestHazard;
    // Between groups: the position of the duration that applies.
    private final int[][] kinds;
    private final double[] endingShares;

    TurnoverRates(TieOdds odds, double exitRate, double ticksPerYear) {
        LayerSpec layer = odds.layer;
        List<Dissolution> lasting = layer.durations().stream()
                .map(duration -> Dissolution.of(layer, duration, exitRate, ticksPerYear))
                .toList();
        highestHazard =
                lasting.stream().mapToDouble(Dissolution::ownHazard).max().orElseThrow();
        endingShares = lasting.stream()
                .mapToDouble(ties -> layer.separable()
                        ? StrictMath.expm1(-ties.ownHazard()) / StrictMath.expm1(-highestHazard)
                        : ties.ownHazard() / highestHazard)
                .toArray();
        int groups = layer.pairing().size();
        kinds = new int[groups][groups];
        formation = new double[groups][groups];
        for (int kind = lasting.size() - 1; kind >= 0; kind--) {
            Statistic ties = layer.durations().get(kind).ties();
            int[] levels = layer.pairing().levelsOf(ties.dimension());
            double pace = layer.separable()
                    ? 1 / (lasting.get(kind).ticks() - 1)
                    : lasting.get(kind).hazard();
            for (int one = 0; one < groups; one++) {
                for (int other = 0; other < groups; other++) {
                    if (ties.ofTie(levels[one], levels[other]) > 0) {
                        kinds[one][other] = kind;
                        formation[one][other] = odds.byGroups[one][other] * pace;
                    }
                }
            }
        }
    }

    public int kind(int group, int partners) {
        return kinds[group][partners];
    }

    /** The share of endings drawn at the highest hazard that really happen between two groups. */
    double endingShare(int group, int partners) {
        return endingShares[kinds[group][partners]];
    }
}
