package io.github.hiv4j.calibrate;

import io.github.hiv4j.calibrate.sampler.Evaluation;
import io.github.hiv4j.calibrate.sampler.Sample;
import io.github.hiv4j.calibrate.sampler.Sampler;
import io.github.hiv4j.calibrate.sampler.SamplerContext;
import io.github.hiv4j.calibrate.sampler.SamplerState;
import io.github.hiv4j.random.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The manual's sampler, on the public API alone. */
record DifferentialEvolution(SamplerContext context, List<double[]> rows) implements Sampler {
    static final int CHAINS = 8, WARM_UP = 500, ITERATIONS = 2500;

    @Override
    public void start() { // A row is a log likelihood, a log prior and a point. The chains' rows take turns.
        var random = RandomStreams.of(context.seed(), 0, "start");
        var points =
                Stream.generate(() -> context.posterior().drawFromPrior(random)).limit(10 * CHAINS);
        context.evaluate(points.toList()).forEach(start -> rows.add(start.row()));
    }

    @Override
    public boolean step() {
        int n = rows.size(), size = context.posterior().names().size();
        if (n == CHAINS * ITERATIONS) {
            return false;
        }
        var random = RandomStreams.of(context.seed(), n, "step");
        double[][] points = new double[CHAINS][size];
        for (int c = 0; c < CHAINS; c++) {
            double[] own = rows.get(n - CHAINS + c), a = rows.get(random.nextInt(n)), b = rows.get(random.nextInt(n));
            Arrays.setAll(points[c], i -> own[i + 2] + 2.38 / Math.sqrt(2 * size) * (a[i + 2] - b[i + 2]));
        }
        for (Evaluation next : context.evaluate(List.of(points))) {
            double[] own = rows.get(rows.size() - CHAINS);
            rows.add(Math.log(random.nextDouble()) < next.logDensity() - own[0] - own[1] ? next.row() : own);
        }
        return true;
    }

    @Override
    public void save(SamplerState state) {
        state.put("rows", rows);
    }

    @Override
    public void restore(SamplerState state) {
        rows.addAll(state.rows("rows"));
    }

    @Override
    public Status status() {
        return new Status("Sampling", rows.size() / CHAINS, ITERATIONS);
    }

    @Override
    public Sample sample() {
        List<List<double[]>> chains = IntStream.range(0, CHAINS)
                .mapToObj(c -> IntStream.range(WARM_UP, ITERATIONS)
                        .mapToObj(i -> rows.get(i * CHAINS + c))
                        .toList())
                .toList();
        return new Sample().addChains(context.posterior(), chains, 1000);
    }
}
