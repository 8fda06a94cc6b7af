package io.github.hiv4j.network;

import static io.github.hiv4j.network.Samples.PLACE;
import static io.github.hiv4j.network.Samples.SCORE;
import static io.github.hiv4j.network.Samples.SEX;
import static io.github.hiv4j.network.Samples.assertWithin;
import static io.github.hiv4j.network.Samples.fit;
import static io.github.hiv4j.network.Samples.people;
import static io.github.hiv4j.network.Samples.scored;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.util.List;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class RefusalTest {
    private static AbstractThrowableAssert<?, ?> refused(Layer.Builder layer, Census people) {
        return assertThatThrownBy(() -> fit(layer, people))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Layer 'a'");
    }

    private static Layer.Builder layer() {
        return Layer.oneTime("a");
    }

    @Test
    void moreCouplesThanPeopleCanForm() {
        refused(layer().target(Term.edges(), 60).maxDegree(1), Census.of(100))
                .hasMessageContaining("60, which lies above the limit of 50");
        refused(layer().target(Term.edges(), 50).maxDegree(1), Census.of(100))
                .hasMessageContaining("on the limit of 50");
        refused(layer().target(Term.edges(), 50.2).concurrentShare(0), Census.of(101))
                .hasMessageContaining("above the limit of 50");
    }

    @Test
    void oneCoupleBelowTheLimitIsMet() {
        Census people = Census.of(100);
        NetworkFit fit = fit(layer().target(Term.edges(), 49).maxDegree(1), people);

        assertWithin(Diagnostics.of(fit, people).runs(1).ticks(200).run().table(), 0.4);
    }

    @Test
    void moreTiesThanPairs() {
        refused(layer().target(Term.edges(), 46), Census.of(10)).hasMessageContaining("limit of 45");
    }

    @Test
    void theScarcerSexLimitsCouples() {
        Layer.Builder couples = layer().target(Term.edges(), 400).maxDegree(1).sameShare(SEX, 0);

        refused(couples, Census.of(1000).with(SEX, 0.3, 0.7)).hasMessageContaining("upper limit is about 300");
    }

    @Test
    void targetsThatAreImpossibleTogether() {
        // The village has 100 of the 1,000 ends, so at most 50 ties within it.
        Layer.Builder layer = layer().meanDegree(1)
                .meanDegree(PLACE, "village", 0.5)
                .target(Term.nodeMatch(PLACE, "village"), 70)
                .sameShare(SEX, 0.3);

        refused(layer, people(1000))
                .hasMessageContainingAll("node_match.place.village is 70", "upper limit is about 50.");
    }

    @Test
    void tooMuchOrTooLittleConcurrency() {
        refused(layer().meanDegree(0.4).concurrentShare(0.3).maxDegree(3), Census.of(10_000))
                .hasMessageContainingAll("concurrent is 3000", "upper limit is about 2000");
        refused(layer().meanDegree(1.5).concurrentShare(0.1).maxDegree(2), Census.of(10_000))
                .hasMessageContainingAll("concurrent is 1000", "lower limit is about 5000");
        refused(layer().meanDegree(0.5).concurrentShare(0.1).maxDegree(1), Census.of(10_000))
                .hasMessageContaining("it can only be 0");
    }

    @Test
    void levelsWhoseDegreesDoNotAddUp() {
        refused(layer().meanDegree(1).meanDegree(SEX, "female", 0.8).meanDegree(SEX, "male", 1.4), people(1000))
                .hasMessageContainingAll("node_factor.sex.male is 700", "can only be 600");
    }

    @Test
    void aShareOfOneLiesOnTheLimit() {
        refused(layer().meanDegree(1).sameShare(PLACE, 1), people(1000)).hasMessageContaining("on the limit of 500");
    }

    @Test
    void aNumberBeyondAnybodys() {
        refused(layer().target(Term.edges(), 2).target(Term.nodeCovariate(SCORE), 1000), scored(30))
                .hasMessageContainingAll("node_covariate.score is 1000", "upper limit");
    }

    @Test
    void aDegenerateModelNamesItsStatistics() {
        refused(layer().meanDegree(1).target(Term.degree(0), 3500), Census.of(5000))
                .hasMessageContainingAll("degenerates", "degree.0 = 3500");
    }

    @Test
    void anAttributeThatNobodyHas() {
        refused(layer().meanDegree(1).meanDegree(PLACE, "town", 2), Census.of(100))
                .hasMessageContaining("[place], which the people lack");
        refused(layer().meanDegree(1).target(Term.nodeCovariate(SCORE), 5), Census.of(100))
                .hasMessageContaining("[score], which the people lack");
        refused(
                        layer().meanDegree(1).target(Term.nodeCovariate(SCORE), 5),
                        Census.of(2).with(SCORE, 1, Double.NaN))
                .hasMessageContaining("NaN for 'score'");
    }

    @Test
    void everyFaultOfADeclarationIsListed() {
        Layer.Builder layer = Layer.persistent("a")
                .sameShare(SEX, 1.2)
                .concurrentShare(Double.NaN)
                .maxDegree(0);

        assertThatThrownBy(layer::build)
                .hasMessageContainingAll("meanDegree", "is 1.2", "is NaN", "degree limit is 0", "no mean duration");
    }

    @Test
    void anUnknownLayer() {
        Dimension other = Dimension.of("other", "0", "1");
        Layer layer = layer().meanDegree(1)
                .meanDegree(other, "1", 2)
                .degreeIn(other, List.of("b"), 0.7, 0.3)
                .build();

        assertThatThrownBy(() -> Network.of(layer)).hasMessageContaining("no layer 'b'");
    }

    @Test
    void durationsThatTicksOrExitsRuleOut() {
        Network brief =
                Network.of(Layer.persistent("a").meanDegree(1).duration(0.05).build());
        Network lasting = Network.of(
                Layer.persistent("a").meanDegree(1).duration(20).exitRate(0.05).build());

        assertThatThrownBy(() -> brief.dissolution(12)).hasMessageContaining("longer than a tick, 0.083333333");
        assertThatThrownBy(() -> lasting.dissolution(52)).hasMessageContaining("end a tie after 10.0096");
    }
}
