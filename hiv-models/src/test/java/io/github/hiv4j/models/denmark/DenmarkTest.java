package io.github.hiv4j.models.denmark;

import static io.github.hiv4j.models.denmark.Denmark.STAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Design;
import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.simulation.Solver;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Group;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The check cases come from an independent implementation of the model. */
class DenmarkTest {
    private static final Simulation SIMULATION = Denmark.simulation();
    private static final Model MODEL = SIMULATION.model();
    private static final List<String> NAMES = List.of("c", "r", "arrivals", "alpha", "n0");
    private static final Map<String, ParameterSet> SETS = table("parameter_sets.csv").rows().stream()
            .collect(Collectors.toMap(
                    row -> row.text("set"),
                    row -> ParameterSet.of(
                            NAMES, NAMES.stream().mapToDouble(row::number).toArray())));

    private static Table table(String name) {
        return DataFile.resource(DenmarkTest.class, name).table();
    }

    private static void close(Object what, double ours, double expected, double relative, double absolute) {
        assertThat(ours).as("%s", what).isCloseTo(expected, within(relative * Math.abs(expected) + absolute));
    }

    private static String column(Cell state) {
        return !state.has("stage") ? "X" : (Denmark.TREATED.contains(state) ? "T" : "Y") + state.level(STAGE);
    }

    private static Snapshot solved(Table.Row row) {
        return SIMULATION.snapshot(
                row.has("year") ? row.number("year") : 2007,
                SETS.get(row.text("set")),
                MODEL.scenario(row.has("scenario") ? row.text("scenario") : "baseline"));
    }

    /** The instant of a row, with the people that the check case prints for it. */
    private static Snapshot printed(Table.Row row) {
        return table("states.csv").rows().stream()
                .filter(state -> state.text("kind").equals("state"))
                .filter(state -> Stream.of("set", "scenario", "year")
                        .allMatch(key -> state.text(key).equals(row.text(key))))
                .findFirst()
                .map(state -> solved(row).withPeople(cell -> state.number(column(cell))))
                .orElseGet(() -> solved(row));
    }

    static Stream<Simulation> engines() {
        return Stream.of(
                SIMULATION,
                SIMULATION.solver(Solver.dormandPrince853()),
                SIMULATION.solver(Solver.rungeKutta4(12)),
                SIMULATION.plain());
    }

    @ParameterizedTest
    @MethodSource("engines")
    void outputsAndEffectsMatch(Simulation simulation) {
        Map<String, Results> results = new HashMap<>();
        simulation
                .over(List.of(SETS.get("A"), SETS.get("B")))
                .run(MODEL.scenarios())
                .forEach(each -> results.put(each.scenario(), each));
        Table outputs = table("outputs.csv");
        for (Table.Row row : outputs.rows()) {
            for (String output : outputs.columns().subList(3, 18)) {
                Values values = results.get(row.text("scenario")).values(output, row.number("year"));
                close(
                        output + " " + row.origin(),
                        values.get("AB".indexOf(row.text("set"))),
                        row.number(output),
                        1e-5,
                        1e-8);
            }
        }
        for (Table.Row row : table("effects.csv").rows()) {
            Results scenario = results.get(row.text("scenario"));
            Results baseline = results.get("baseline");
            Values prevented = infections(baseline).minus(infections(scenario));
            Map.of(
                            "infections_prevented",
                            prevented,
                            "prevented_fraction",
                            prevented.div(infections(baseline)),
                            "incidence_reduction",
                            scenario.against(baseline).reduction("incidence_per_1000", 2030))
                    .forEach((name, values) -> close(
                            name + " " + row.origin(),
                            values.get("AB".indexOf(row.text("set"))),
                            row.number(name),
                            1e-5,
                            1e-8));
        }
    }

    private static Values infections(Results results) {
        return IntStream.rangeClosed(2018, 2030)
                .mapToObj(
                        year -> results.values("infections_home", year).plus(results.values("infections_abroad", year)))
                .reduce(Values::plus)
                .orElseThrow();
    }

    @Test
    void statesAndDerivativesMatch() {
        assertThat(MODEL.states()).hasSize(11);
        for (Table.Row row : table("states.csv").rows()) {
            boolean isState = row.text("kind").equals("state");
            Snapshot now = isState ? solved(row) : printed(row);
            for (Cell state : MODEL.states()) {
                String what = column(state) + " " + row.origin();
                double expected = row.number(column(state));
                if (isState) {
                    close(what, now.people(state.toGroup()), expected, row.number("year") == 2007 ? 1e-8 : 1e-5, 1e-12);
                } else {
                    close(what, now.change(state.toGroup()), expected, 1e-8, 1e-6);
                }
            }
        }
    }

    @Test
    void intermediatesMatch() {
        for (Table.Row row : table("intermediates.csv").rows()) {
            String name = row.text("quantity");
            String stage = name.substring(name.length() - 1);
            Expression abroad = rate("infections_abroad", Compartment.SUSCEPTIBLE);
            Expression value = switch (name.replaceAll("_\\d", "")) {
                case "force_home" -> rate("infections", Compartment.SUSCEPTIBLE);
                case "force_abroad" -> abroad;
                case "prep_factor_abroad" -> abroad.div(Denmark.input("alpha"));
                case "prep_factor_home" ->
                    Expression.quantity("force_of_infection").div(Expression.quantity("home.risk"));
                case "diagnosis_rate" -> rate("diagnosis", Denmark.UNDIAGNOSED.and(STAGE.is(stage)));
                default -> People.moving("infected_arrivals", STAGE.is(stage));
            };
            close(row.origin(), printed(row).value(value), row.number("value"), 1e-8, 1e-12);
        }
    }

    private static Expression rate(String flow, Group from) {
        return People.moving(flow, from).div(People.in(from));
    }

    @Test
    void theTargetsGiveTheSumOfSquares() {
        for (Table.Row row : table("parameter_sets.csv").rows()) {
            Results results = SIMULATION.run(SETS.get(row.text("set")));
            double squares = Denmark.published().targets().stream()
                    .mapToDouble(target -> 2
                            * (target.logLikelihood(target.interval().estimate())
                                    - target.logLikelihood(
                                            target.values(results).get(0))))
                    .sum();
            close(row.origin(), squares, row.number("sum_of_squares"), 1e-5, 1e-8);
        }
    }

    @Test
    void thePublishedPosteriorGivesTheIndependentImplementationsIncidence() {
        List<ParameterSet> sets = Denmark.publishedPosterior().sample(Design.SOBOL, 1024, 1);
        Interval incidence = SIMULATION
                .over(sets)
                .measures(List.of(Measure.of("incidence_per_1000", 2030)))
                .run()
                .values("incidence_per_1000", 2030)
                .interval();
        assertThat(incidence.estimate()).isCloseTo(0.766, within(0.015));
        assertThat(incidence.lower()).isCloseTo(0.49, within(0.03));
        assertThat(incidence.upper()).isCloseTo(1.109, within(0.04));
    }

    @Test
    void badInputIsRefusedBeforeAnyChainRuns() {
        Calibration calibration = Denmark.calibration();
        assertThatThrownBy(calibration.target(Target.poisson("diagnoses", 2035, 50))::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("2035");
        assertThatThrownBy(calibration.target(Target.range("diagnoses", 2010, 0, 1))::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("diagnoses in 2010");
    }

    @Test
    void canStartFreeOfHiv() {
        Results results = Denmark.simulation()
                .run(ParameterSet.defaults()
                        .with("undiagnosed0", 0)
                        .with("treated0", 0)
                        .with("alpha", 0)
                        .with("arrivals", 0));
        assertThat(results.value("undiagnosed", 2030)).isZero();
        assertThat(results.value("incidence_per_1000", 2030)).isZero();
    }
}
