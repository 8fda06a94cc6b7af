package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterArray;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Arrays whose posteriors are normal, and so known exactly. */
class ParameterArraysTest {
    private static final Dimension REGION = Dimension.of("region", "north", "far south, coast", "50+");

    private static Simulation showing(Expression first, Expression second) {
        Model model = Model.builder()
                .compartment(Compartment.named("people").initially(1))
                .output(Output.of("first", first), Output.of("second", second))
                .build();
        return Simulation.of(model).from(2000).to(2010);
    }

    static Stream<Method> likelihoodMethods() {
        return Stream.of(
                Method.metropolis().chains(2).warmUp(1000).iterations(5000),
                Method.nuts().chains(2).warmUp(200).iterations(500),
                Method.laplace(),
                Method.imis());
    }

    @ParameterizedTest
    @MethodSource("likelihoodMethods")
    void aCellWithoutDataBorrowsFromOneWithIt(Method method, @TempDir Path folder) {
        Parameter mean = Parameter.named("mean").prior(Distribution.normal(0, 1));
        Expression level = ParameterArray.hierarchical("level", mean, Expression.of(1), REGION);
        Simulation simulation = showing(level.at(REGION.is("north")), level.at(REGION.is("50+")));
        Fit fit = Calibration.of(simulation)
                .target(Target.normal("first", 2005, 3, 1))
                .method(method)
                .run();
        fit.save(folder);
        Fit loaded = Fit.load(folder, simulation);
        Results results = simulation.over(loaded).run();

        assertThat(loaded.sets()).isEqualTo(fit.sets());
        assertThat(loaded.names()).contains("level_z[far south, coast]");
        // Each has a prior variance of 2, and they have a covariance of 1.
        assertThat(results.values("first", 2005).mean()).isCloseTo(2, within(0.15));
        assertThat(results.values("second", 2005).mean()).isCloseTo(1, within(0.2));
        assertThat(results.values("second", 2005).standardDeviation()).isCloseTo(Math.sqrt(5 / 3.0), within(0.15));
    }

    static Stream<Method> distanceMethods() {
        return Stream.of(
                Method.filter(400), Method.keepBest(8000, 400), Method.abcRejection(8000, 400), Method.abcSmc(400));
    }

    @ParameterizedTest
    @MethodSource("distanceMethods")
    void aWalkPinnedAtItsEndIsABridge(Method method) {
        Dimension year = Dimension.of("year", "2000", "2005", "2010");
        Series curve = Series.linear().through(ParameterArray.randomWalk("trend", 0, 1, year), year);
        Simulation simulation = showing(curve, curve);
        Target end = method instanceof Filter
                ? Target.range("first", 2010, 0.9, 1.1)
                : Target.normal("first", 2010, 1, 0.05);
        Fit fit = Calibration.of(simulation).target(end).method(method).run();
        Values middle = simulation.over(fit).run().values("first", 2005);

        assertThat(middle.mean()).isCloseTo(0.5, within(0.15));
        assertThat(middle.standardDeviation()).isCloseTo(Math.sqrt(0.5), within(0.12));
    }

    @Test
    void theManualsArraysGiveSoundRunsAcrossTheirPriors() {
        Dimension sex = Dimension.of("sex", "female", "male");
        Dimension region = Dimension.of("region", "north", "south");
        Parameter each = Parameter.named("testing").prior(Distribution.uniform(0.1, 0.6));
        Expression testing = ParameterArray.independent(each, sex);

        Parameter mean = Parameter.named("mean_log_odds").prior(Distribution.normal(0, 1));
        Parameter spread = Parameter.named("between_regions").prior(Distribution.logNormal(-1, 0.5));
        Expression condomUse = ParameterArray.hierarchical("condom_log_odds", mean, spread, region)
                .inverseLogit();

        Dimension year = Dimension.of("year", "2000", "2005", "2010", "2015", "2020");
        Expression walk = ParameterArray.randomWalk("log_behaviour", 0, 0.2, year);
        Expression behaviour = Series.monotoneCubic().through(walk, year).exp();

        Simulation simulation =
                showing(behaviour, condomUse.at(region.is("north")).times(testing.sum(sex)));
        Fit fit = Calibration.of(simulation)
                .target(Target.range("second", 2010, 0, 1.2))
                .method(Method.filter(1000))
                .run();
        Values in2010 = Values.of(fit.sets().stream()
                .mapToDouble(set -> behaviour.valueAt(2010, set))
                .toArray());

        assertThat(fit.rejections().values()).allMatch(count -> count == 0);
        assertThat(in2010.map(Math::log).standardDeviation()).isCloseTo(0.2 * Math.sqrt(2), withinPercentage(8));
    }
}
