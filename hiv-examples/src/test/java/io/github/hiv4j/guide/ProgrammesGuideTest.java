package io.github.hiv4j.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Quota;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.population.Turnover;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import org.junit.jupiter.api.Test;

class ProgrammesGuideTest {
    private final Dimension sex = Dimension.of("sex", "women", "men");
    private final Dimension age = Dimension.of("age", "15-24", "25-49");

    @Test
    void quotasMeetTheirNumbers() {
        Dimension foreskin = Dimension.of("foreskin", "intact", "circumcised");
        Dimension care = Dimension.of("care", "untreated", "treated");
        Group untreated = care.is("untreated");
        Group onArt = care.is("treated");
        Expression urgency = Expression.by(age, 1, 2);

        Flow circumcision = Flow.named("circumcision")
                .from(sex.is("men").and(foreskin.is("intact")))
                .to(foreskin.is("circumcised"))
                .people(Quota.perYear(Series.steps(0).at(2010, 30_000)).byPriority(age.is("15-24")));

        Series reported = Series.linear().at(2004, 0).at(2012, 20_000).at(2020, 45_000);
        Cascade cascade = Cascade.builder(care)
                .step(
                        "art_start",
                        untreated,
                        onArt,
                        Quota.keeping(onArt, reported).byWeight(urgency))
                .step("art_interruption", onArt, untreated, 0.1)
                .build();

        Model model = Model.builder()
                .population(Population.builder()
                        .size(1e6)
                        .stratify(sex, 0.5, 0.5)
                        .stratify(age, 0.4, 0.6)
                        .stratify(foreskin, 1, 0)
                        .build())
                .cascade(cascade)
                .flow(circumcision)
                .initialPrevalence(0.1)
                .build();
        Results results =
                Simulation.of(model).from(2000).to(2020).groups("all", "25-49").run();
        assertThat(results.value("treated", 2020)).isCloseTo(0.45, within(1e-6));
        assertThat(results.value("cum_circumcision", "25-49", 2020)).isCloseTo(100_000, within(0.1));
        assertThat(results.warnings()).isEmpty();
    }

    @Test
    void thePopulationKeepsItsSharesByAge() {
        Dimension risk = Dimension.of("risk", "low", "high");

        Population population = Population.builder()
                .size(1_000_000)
                .stratify(sex, 0.5, 0.5)
                .stratify(age, 0.4, 0.6)
                .stratify(risk, Expression.by(age, Expression.by(risk, 0.9, 0.1), Expression.by(risk, 0.98, 0.02)))
                .ageing(age, Expression.by(age, 0.1, 0.04))
                .replaceExits()
                .netMigration(Expression.by(sex, 500, -2000))
                .turnover(Turnover.among(risk).meanYears("high", 5, "low"))
                .build();

        Results results = Simulation.of(Model.builder().population(population).build())
                .from(2000)
                .to(2020)
                .groups("all", "25-49", "25-49/high")
                .run();
        assertThat(results.value("population", 2020)).isCloseTo(970_000, within(1e-3));
        assertThat(results.value("population", "25-49/high", 2020) / results.value("population", "25-49", 2020))
                .isCloseTo(0.02, within(1e-9));
    }
}
