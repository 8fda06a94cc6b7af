package io.github.hiv4j.sensitivity;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.run.Batch;
import io.github.hiv4j.run.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A simulator whose measures y0, y1, ... at time 0 are formulas of its parameters and a standard normal draw. */
public record Formulas(
        List<Parameter> parameters, boolean isStochastic, BiFunction<double[], Double, double[]> formulas)
        implements Simulator {
    public static final Measure Y = Measure.of("y0", 0);

    public static Formulas of(int count, double lower, double upper, ToDoubleFunction<double[]> formula) {
        return new Formulas(uniform(count, lower, upper), false, (x, noise) -> new double[] {formula.applyAsDouble(x)});
    }

    public static List<Parameter> uniform(int count, double lower, double upper) {
        return IntStream.range(0, count)
                .mapToObj(i -> Parameter.named("x" + i).prior(Distribution.uniform(lower, upper)))
                .toList();
    }

    @Override
    public List<Measure> measures() {
        return List.of(Y);
    }

    @Override
    public int batchSize() {
        return 500;
    }

    @Override
    public List<Results> run(Batch batch) {
        List<Run> runs = new ArrayList<>();
        for (ParameterSet set : batch.sets()) {
            long number = batch.firstRun() + runs.size();
            double noise = isStochastic
                    ? new Random(RandomStreams.of(batch.seed(), number, "noise").nextLong()).nextGaussian()
                    : 0;
            double[] all =
                    formulas.apply(parameters.stream().mapToDouble(set::get).toArray(), noise);
            double[] asked = batch.measures().stream()
                    .mapToDouble(m -> all[m.output().charAt(1) - '0'])
                    .toArray();
            runs.add(Run.succeeded(number, set, asked));
        }
        return batch.scenarios().stream()
                .map(s -> Results.of(s.name(), batch.measures(), runs))
                .toList();
    }
}
