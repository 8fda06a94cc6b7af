package io.github.hiv4j.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.run.Limit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Failed and doubtful runs are summed by cause, and placed in parameter space. */
class WarningsTest {
    private static final Measure Y = Measure.of("y", 2020);

    /** k counts from 0 to 999, and is the output; the noise has no bearing on anything. */
    private static Results results(UnaryOperator<Run> change) {
        Random random = new Random(1);
        List<Run> runs = IntStream.range(0, 1000)
                .mapToObj(k -> Run.succeeded(
                        k,
                        ParameterSet.of(Map.of("k", (double) k, "noise", Math.exp(3 * random.nextGaussian()))),
                        new double[] {k}))
                .map(change)
                .toList();
        return Results.of("base", List.of(Y), runs);
    }

    private static Run failIf(Run run, Predicate<Double> test) {
        return test.test(run.value(0))
                ? Run.failed(run.number(), run.parameters(), new Failure("stalled", "Run " + run.number() + "."))
                : run;
    }

    private static Run doubt(Run run, String detail) {
        return run.withWarnings(List.of(new Warning("long steps", detail)));
    }

    @Test
    void soundRunsAndMissedLimitsAreQuiet() {
        assertThat(results(run -> run).warnings()).isEmpty();
        Failure miss = new Limit(Y, 0, 1).missedBy(2);
        assertThat(results(run -> Run.failed(run.number(), run.parameters(), miss))
                        .warnings())
                .isEmpty();
        assertThat(new Failure("missed a deadline", "It was late.").isMissedLimit())
                .isFalse();
    }

    @Test
    void failuresAreCountedAndPlaced() {
        Results results = results(run -> failIf(run, k -> k >= 600));
        assertThat(results.warnings())
                .singleElement()
                .asString()
                .contains(
                        "400 of 1000 runs of 'base' failed (stalled)", "They have k from 600 to 999", "k from 0 to 599")
                .doesNotContain("noise");
        assertThat(results.values(Y).times(2).warnings()).isEqualTo(results.warnings());
    }

    @Test
    void failuresAtBothEndsArePlacedAndScatteredOnesAreNot() {
        assertThat(results(run -> failIf(run, k -> k < 100 || k >= 900))
                        .warnings()
                        .get(0))
                .contains("the others have k from 100 to 899");
        assertThat(results(run -> failIf(run, k -> k % 5 == 0)).warnings().get(0))
                .contains("No one parameter sets them apart");
        assertThat(results(run -> failIf(run, k -> k == 7)).warnings().get(0)).contains("k = 7", "Run 7.");
    }

    @Test
    void whatEveryRunSaysIsSaidOnce() {
        Results results = results(run -> doubt(doubt(run, "One."), "Two."));
        assertThat(results.warnings()).containsExactly("One.", "Two.");
        assertThat(results.against(results(run -> doubt(run, "One."))).warnings())
                .containsExactly("One.", "Two.");
        assertThat(results(run -> run.number() < 300 ? doubt(run, "One.") : run).warnings())
                .singleElement()
                .asString()
                .contains("300 of 1000 runs of 'base' are in doubt (long steps)", "k from 0 to 299", "One.");
    }

    @Test
    void undefinedValuesArePlaced() {
        Values values = results(run -> run).values(Y);
        assertThat(values.div(values.map(k -> k < 200 ? 0 : 1)).warnings())
                .singleElement()
                .asString()
                .contains("200 of 1000", "undefined", "k from 0 to 199");
    }

    @Test
    void orderBatchesAndStorageChangeNothing() {
        List<Run> runs = new ArrayList<>(results(run ->
                        failIf(run.number() < 200 ? doubt(run, "At " + run.number()) : run, k -> k > 700))
                .runs());
        RunTally whole = new RunTally();
        runs.forEach(whole::add);
        Collections.shuffle(runs, new Random(2));
        RunTally pieced = new RunTally();
        for (int first = 0; first < runs.size(); first += 125) {
            RunTally piece = new RunTally();
            runs.subList(first, first + 125).forEach(piece::add);
            pieced = RunTally.fromTable(pieced.toTable());
            pieced.addAll(piece);
        }
        assertThat(pieced.warnings("it", "")).hasSize(2).isEqualTo(whole.warnings("it", ""));
    }
}
