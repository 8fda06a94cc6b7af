package io.github.hiv4j.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.attribution.Attribution;
import io.github.hiv4j.attribution.Infections;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.population.Turnover;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.LabelledMatrix;
import io.github.hiv4j.strata.Route;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual's examples of turnover, fitted mixing and attribution. */
class SexWorkExampleTest {
    private static Model model() {
        Dimension sex = Dimension.of("sex", "women", "men");
        Dimension risk = Dimension.of("risk", "low", "high");
        Population population = Population.builder()
                .size(100_000)
                .stratify(sex, 0.5, 0.5)
                .stratify(risk, 0.95, 0.05)
                .entryRate(0.04)
                .exitRate(0.03)
                .turnover(Turnover.among(risk)
                        .meanYears("high", Expression.by(sex, 5, 10), "low")
                        .favouringSusceptibles(Expression.by(risk, 2, 1)))
                .build();

        TwoSexMixing mixing = TwoSexMixing.between(sex.is("women"), sex.is("men"));
        Partnership main = Partnership.builder("main")
                .partnersPerYear(0.5)
                .mixing(mixing.preferring(risk.is("high"), risk.is("high"), 20))
                .kernel(Kernel.binomial(0.001).acts(80))
                .build();

        Dimension act = Dimension.of("act", "vaginal", "anal");
        Expression ulcers = Expression.by(risk, 0.04, 0.2);
        Partnership sexWork = Partnership.builder("sex_work")
                .partnersPerYear(Expression.by(risk, 0, 60))
                .mixing(mixing)
                .kernel(Kernel.binomial(Expression.by(act, 0.001, 0.005))
                        .acts(2)
                        .actTypes(act, Expression.by(act, 0.9, 0.1))
                        .susceptibility(Kernel.coFactor(ulcers, Expression.of(5)))
                        .infectiousness(Kernel.coFactor(ulcers, Expression.of(3)))
                        .protectedBy("condoms", Series.linear().at(1990, 0).at(2010, 0.7), Expression.of(0.8))
                        .protectedBy("circumcision", Expression.by(sex, 0, 0.3), Expression.of(0.6)))
                .build();

        return Model.builder()
                .population(population)
                .transmission(main, sexWork)
                .initialPrevalence(0.001)
                .build();
    }

    @Test
    void attribution() {
        Model model = model();

        Attribution attribution = Attribution.of(Simulation.of(model).from(1990).to(2030));
        Infections infections = attribution.whoInfectedWhom(2000, 2020, "high", "low");
        Values direct = infections.via("sex_work").share();
        Values bridged = infections.from("high").to("low").count();

        Values tpaf = attribution.tpaf(2000, 2020, Route.any().via("sex_work"));

        Results results = Simulation.of(model)
                .from(1990)
                .to(2030)
                .groups("all", "high", "low")
                .run();
        assertThat(infections.count().get(0))
                .isCloseTo(results.total("infections", 2000, 2020).get(0), withinPercentage(1e-4));
        assertThat(bridged.get(0))
                .isBetween(1.0, results.total("infections", "low", 2000, 2020).get(0));
        assertThat(tpaf.get(0)).isBetween(direct.get(0), 1.0);
        assertThat(results.value("population", "high", 2030) / results.value("population", 2030))
                .isCloseTo(0.05, within(1e-7));
    }

    @Test
    void aMatrixAlone() {
        LabelledMatrix odds = LabelledMatrix.of(
                List.of("other women", "sex workers"), List.of("other men", "clients"), new double[][] {{1, 1}, {1, 6}
                });
        ProportionalFit fit = ProportionalFit.of(odds, new double[] {70, 30}, new double[] {70, 30});
        double partnerships = fit.matrix().get("sex workers", "clients"); // 17.2

        // The odds ratio n (40 + n) / (30 - n)^2 is 6.
        assertThat(partnerships).isCloseTo(40 - Math.sqrt(520), within(1e-9));
    }
}
