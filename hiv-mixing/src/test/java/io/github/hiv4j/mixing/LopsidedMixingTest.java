package io.github.hiv4j.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import org.junit.jupiter.api.Test;

/** Mixings that would lose partnerships, or count them differently on two sides, are refused. */
class LopsidedMixingTest {

    private static final Dimension SEX = Dimension.of("sex", "women", "men");
    private static final Dimension RISK = Dimension.of("risk", "low", "high");

    private static double incidence(Mixing mixing, double highRiskMen) {
        Expression risks =
                Expression.by(SEX, Expression.by(RISK, 0.9, 0.1), Expression.by(RISK, 1 - highRiskMen, highRiskMen));
        Model model = Model.builder()
                .population(Population.builder()
                        .size(1000)
                        .stratify(SEX, 0.5, 0.5)
                        .stratify(RISK, risks)
                        .build())
                .initialPrevalence(0.5)
                .transmission(Partnership.builder("sex")
                        .partnersPerYear(2)
                        .mixing(mixing)
                        .kernel(Kernel.perPartnership(0.1))
                        .build())
                .build();
        return Simulation.of(model).from(0).to(1).run().value("incidence", 0);
    }

    @Test
    void aProductNeverPicksPartnersWhoDoNotExist() {
        Mixing product = Mixing.opposite(SEX).times(Mixing.proportionate(RISK));
        assertThat(incidence(product, 0.1)).isCloseTo(2 * 0.1 * 0.5, within(1e-12));
        assertThatThrownBy(() -> incidence(product, 0)).hasMessageContaining("though they offer none");
    }

    @Test
    void balancingNeedsEveryDimensionOfTheShares() {
        Mixing bySex = Mixing.assortative(RISK, Expression.by(SEX, 0.1, 0.8));
        assertThatThrownBy(() -> incidence(bySex.balancedBy(Balancing.geometricMean()), 0.1))
                .hasMessageContaining("vary by [sex]");
        assertThatThrownBy(() -> Balancing.compromise(SEX.is("women"), Expression.by(RISK, 0.2, 0.9)))
                .hasMessageContaining("Give one weight");
    }
}
