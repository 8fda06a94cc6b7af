package io.github.hiv4j.calibrate.internal.mcmc;

import io.github.hiv4j.calibrate.internal.math.MultivariateNormal;
import io.github.hiv4j.calibrate.internal.math.UnitPoints;
import io.github.hiv4j.calibrate.internal.math.Vectors;
import io.github.hiv4j.calibrate.sampler.Evaluation;
import io.github.hiv4j.calibrate.sampler.LogPosterior;
import io.github.hiv4j.random.RandomStreams;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/**
 * One chain's fixed proposal and its position: an {@link Evaluation#row}. Each iteration of each chain has a random stream
 * of its own.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MetropolisKernel(int chain, MultivariateNormal proposal, double[] position) implements Serializable {
    /** One chain's way through some iterations. */
    record Stretch(int chain, List<double[]> visited, int accepted) implements Serializable {}

    /** Moves neighbouring chains, out of so many in all, in step: their proposals share a batch. */
    static List<Stretch> advance(
            List<MetropolisKernel> kernels, LogPosterior posterior, long seed, int chains, long first, int length) {
        double[][] positions = kernels.stream().map(MetropolisKernel::position).toArray(double[][]::new);
        double[][][] visited = new double[positions.length][length][];
        int[] accepted = new int[positions.length];
        double[] thresholds = new double[positions.length];
        for (int done = 0; done < length; done++) {
            long number = (first + done) * chains + kernels.get(0).chain;
            List<double[]> proposals = new ArrayList<>();
            for (int i = 0; i < positions.length; i++) {
                UniformRandomProvider random = RandomStreams.of(seed, number + i, "step");
                thresholds[i] = FastMath.log(UnitPoints.share(random));
                proposals.add(kernels.get(i).proposal.step(Vectors.after(2, positions[i]), random));
            }
            List<Evaluation> proposed = posterior.evaluate(proposals, number);
            for (int i = 0; i < positions.length; i++) {
                if (thresholds[i] < proposed.get(i).logDensity() - positions[i][0] - positions[i][1]) {
                    positions[i] = proposed.get(i).row();
                    accepted[i]++;
                }
                visited[i][done] = positions[i];
            }
        }
        return IntStream.range(0, positions.length)
                .mapToObj(i -> new Stretch(kernels.get(i).chain, List.of(visited[i]), accepted[i]))
                .toList();
    }
}
