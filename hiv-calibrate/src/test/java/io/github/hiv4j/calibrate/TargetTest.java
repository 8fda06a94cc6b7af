package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.calibrate.internal.posterior.ObservationModel;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

class TargetTest {
    static final List<Target> KINDS = List.of(
            Target.normal("y0", 2010, 0.25, 0.02).group("women").source("A survey;\twith \"quotes\"\n\\ and \u00e9"),
            Target.proportion("y0", 2010.5, 27, 100).weight(0.1).assumed(),
            Target.poisson("y0", 2011, 109).variant("data=census"),
            Target.negativeBinomial("y0", 2012, 109, 5),
            Target.density("y0", 2013, Distribution.betaFromProportion(0.61, 99))
                    .over(new Measure("y1", "men", 2000)),
            Target.range("y0", 2014, 0.1, 1 / 3.0).observed(0.2).stages(2, 1),
            Target.range("y0", 2015, Double.NEGATIVE_INFINITY, 200),
            Target.shown("y0", 2016, 3));

    /** The expected values are from SciPy's {@code stats}. */
    @Test
    void likelihoodsIncludeTheirConstants() {
        assertThat(Target.normal("y", 0, 0.25, 0.02).logLikelihood(0.3)).isCloseTo(-0.13191552777652626, within(1e-11));
        assertThat(Target.proportion("y", 0, 27, 100).logLikelihood(0.3)).isCloseTo(-2.6315486987533596, within(1e-11));
        assertThat(Target.poisson("y", 0, 109).logLikelihood(120.5)).isCloseTo(-3.8324730916976364, within(1e-11));
        assertThat(Target.negativeBinomial("y", 0, 109, 5).logLikelihood(120.5))
                .isCloseTo(-4.868000418807493, within(1e-11));
        assertThat(Target.density("y", 0, Distribution.beta(2, 5)).weight(10).logLikelihood(0.3))
                .isCloseTo(7.705248015812898, within(1e-10));
        assertThat(Target.proportion("y", 0, 27, 100).interval().lower()).isCloseTo(0.19042324, within(1e-7));
    }

    @Test
    void edgesOfTheSupportAreNeverNaN() {
        assertThat(Target.poisson("y", 0, 0).logLikelihood(0)).isCloseTo(0, within(1e-15));
        assertThat(Target.proportion("y", 0, 10, 10).logLikelihood(1)).isCloseTo(0, within(1e-12));
        assertThat(Target.range("y", 0, 1, 2).logLikelihood(2)).isZero();
        for (Target target : KINDS.subList(1, 6)) {
            for (double value : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
                assertThat(target.logLikelihood(value))
                        .as("%s at %s", target, value)
                        .isEqualTo(Double.NEGATIVE_INFINITY);
            }
        }
    }

    @Test
    void slopesMatchDifferences() {
        for (Target target : KINDS) {
            double difference = (target.logLikelihood(0.3 + 1e-6) - target.logLikelihood(0.3 - 1e-6)) / 2e-6;
            assertThat(target.spec.derivative(0.3)).as("%s", target).isCloseTo(difference, within(1e-5));
        }
    }

    @Test
    void impossibleDataAreRefused() {
        assertThatThrownBy(() -> Target.range("prevalence", 2012, 0.2, 0.1))
                .hasMessageContainingAll("prevalence in 2012", "0.2 and 0.1");
        assertThatThrownBy(() -> Target.normal("y", 0, 1, 0)).hasMessageContaining("standard deviation above 0");
        assertThatThrownBy(() -> Target.proportion("y", 0, 11, 10)).hasMessageContaining("11 and 10");
        assertThatThrownBy(() -> Target.poisson("y", 0, Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> Target.shown("y", 0, 1).weight(1)).hasMessageContaining("no uncertainty");
    }

    @Test
    void everyKindGoesThroughATable() {
        assertThat(Targets.fromTable(Targets.toTable(KINDS))).isEqualTo(KINDS);
    }

    @Test
    void aTableNeedsOnlyItsOwnColumns() {
        Table table = Table.builder("Output", " Year", "Kind", "value", "lower", "upper", "SD", "size", "comment")
                .row("a", 2010, null, null, 1, 2, null, null, "a note")
                .row("b", 2011, null, 5, null, null, 2, null, null)
                .row("c", 2012, "Binomial", 0.25, null, null, null, 200, null)
                .row(
                        "d",
                        2013,
                        "normal",
                        10,
                        10 - ObservationModel.Z_975,
                        10 + ObservationModel.Z_975,
                        null,
                        null,
                        null)
                .build();
        List<Target> read = Targets.fromTable(table);
        assertThat(read)
                .startsWith(
                        Target.range("a", 2010, 1, 2),
                        Target.normal("b", 2011, 5, 2),
                        Target.proportion("c", 2012, 50, 200));
        assertThat(read.get(3).spec.derivative(9)).isCloseTo(1, within(1e-12));
    }

    @Test
    void allFaultyRowsAreNamedAtOnce() {
        Table table = Table.builder("output", "time", "kind", "value", "lower", "upper", "sd")
                .row("a", 2010, null, 1.5, 1, 2, null)
                .row("a", 2010, "poison", 3, null, null, null)
                .row("a", 2010, "range", null, 1, 2, 0.5)
                .row("a", null, null, 3, null, null, 1)
                .row("a", 2010, null, "many", null, null, 1)
                .build();
        assertThatThrownBy(() -> Targets.fromTable(table))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refused -> assertThat(refused.problems()).hasSize(5))
                .hasMessageContainingAll("Target 1", "95% interval", "poisson", "would not use", "'time'", "many");
        assertThatThrownBy(() -> Targets.fromTable(Table.builder("output", "time", "lower", "uper")
                        .row("a", 1, 1, 2)
                        .build()))
                .hasMessageContaining("Did you mean 'upper'");
    }

    @Test
    void newDataKeepTheStagesOfTheirOutput() {
        Calibration staged = Toy.of(Toy.UNIT)
                .fitting(
                        Target.range("y0", 0, 0, 1), Target.range("y1", 0, 0, 1).stages(2));
        List<Target> data =
                List.of(Target.range("y0", 1, 0, 1), Target.range("y1", 1, 0, 1), Target.range("y2", 1, 0, 1));
        assertThat(staged.targets(data).targets())
                .extracting(Target::stages)
                .containsExactly(List.of(), List.of(2), List.of());
        List<Target> own = List.of(data.get(0).stages(1), data.get(1));
        assertThat(staged.targets(own).targets()).isEqualTo(own);
    }
}
