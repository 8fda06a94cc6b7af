package io.github.hiv4j.models.eswatini;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.attribution.Attribution;
import io.github.hiv4j.attribution.Infections;
import io.github.hiv4j.calibrate.Design;
import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table.Row;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.simulation.Solver;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.Route;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the model to the outputs of the authors' own code. */
class EswatiniTest {
    private static final Simulation CONVERGED = Eswatini.simulation();
    private static final Simulation TENTHS = Eswatini.euler(10);
    private static final Dimension GROUP = Inputs.GROUP;
    private static final List<String> CARE = List.of("U", "D", "F", "T", "V");

    private static List<Row> rows(String file, String name) {
        return DataFile.resource(EswatiniTest.class, file)
                .table()
                .filter(row -> row.text("case").equals(name))
                .rows();
    }

    private static ParameterSet set(String name) {
        Map<String, Double> values = new HashMap<>();
        DataFile.resource(EswatiniTest.class, "cases.csv")
                .table()
                .rows()
                .forEach(row -> values.put(row.text("name"), row.number(name)));
        return ParameterSet.of(values);
    }

    private static void check(Object what, double actual, double expected, double relative, double absolute) {
        assertThat(actual).as("%s", what).isCloseTo(expected, within(relative * Math.abs(expected) + absolute));
    }

    @Test
    void hasTheAuthorsStatesAndPriors() {
        assertThat(CONVERGED.model().states()).hasSize(208);
        assertThat(CONVERGED.parameters().stream()
                        .filter(parameter -> parameter.prior().isPresent()))
                .hasSize(59);
    }

    @ParameterizedTest
    @ValueSource(strings = {"case1", "case2", "case3"})
    void derivedConstants(String name) {
        Snapshot start = CONVERGED.snapshot(1980, set(name), Scenario.base());
        List<Row> rows = rows("derived.csv", name);
        assertThat(rows).hasSize(62);
        for (Row row : rows) {
            String[] key = row.text("key").split(":", -1);
            double actual = switch (row.text("quantity")) {
                case "acts" ->
                    start.quantity(key[0] + "_acts", Group.all())
                            * start.quantity(
                                    key[0] + "_act_shares",
                                    Dimension.of("act", key[1]).is(key[1]));
                case "partnerships" -> start.quantity("partners_" + key[0], GROUP.is(key[1]));
                case "turnover" ->
                    start.value(People.moving("turnover", GROUP.is(key[0]), GROUP.is(key[1])))
                            / start.people(GROUP.is(key[0]));
                default -> start.quantity(row.text("quantity"), GROUP.is(key[0]));
            };
            check(row, actual, row.number("value"), 1e-6, 1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"case1", "case2", "case3"})
    @Tag("slow")
    void inputCurves(String name) {
        List<Row> rows = rows("inputs.csv", name);
        assertThat(rows).hasSize(9);
        for (Row row : rows) {
            Snapshot now = CONVERGED.snapshot(row.number("time"), set(name), Scenario.base());
            for (String curve :
                    List.of("condom_main", "condom_casual", "condom_occ", "condom_reg", "circumcised", "gud_trend")) {
                check(curve + row, now.quantity(curve, Group.all()), row.number(curve), 1e-6, 1e-8);
            }
            for (String step : List.of("diagnosis", "art_initiation", "art_failure")) {
                check(step + row, now.quantity(step + "_rate", Group.all()), row.number(step), 1e-6, 1e-8);
            }
            for (int stage = 1; stage <= 5; stage++) {
                String column = stage < 3 ? "eligible_1_2" : stage == 3 ? "eligible_3" : "eligible_4_5";
                check(
                        column + row,
                        now.quantity("eligible", Inputs.STAGE.is("" + stage)),
                        row.number(column),
                        1e-6,
                        1e-8);
            }
        }
    }

    private static Group state(String[] key) {
        return GROUP.is(key[0])
                .and(
                        key[1].equals("S")
                                ? Compartment.SUSCEPTIBLE
                                : Inputs.STAGE.is(key[1]).and(Care.values()[CARE.indexOf(key[2])]));
    }

    @ParameterizedTest
    @CsvSource({"case1,1995", "case1,2018", "case2,1995", "case2,2018", "case3,1995", "case3,2018"})
    @Tag("slow")
    void statesAndWhatFollowsFromThem(String name, double year) {
        List<Row> rows = rows("snapshots.csv", name).stream()
                .filter(row -> row.number("time") == year)
                .toList();
        assertThat(rows).hasSizeGreaterThan(250);
        Map<Group, Double> people = new HashMap<>();
        rows.stream()
                .filter(row -> row.text("quantity").equals("state"))
                .forEach(row -> people.put(state(row.text("key").split(":", -1)), row.number("value")));
        Snapshot solved = CONVERGED.snapshot(year, set(name), Scenario.base());
        Snapshot given = solved.withPeople(cell -> people.entrySet().stream()
                .filter(state -> state.getKey().contains(cell))
                .mapToDouble(Map.Entry::getValue)
                .sum());
        Results routes = CONVERGED
                .groups(Eswatini.GROUPS.toArray(String[]::new))
                .times(year)
                .outputs(routeOutputs())
                .run(set(name));
        for (Row row : rows) {
            String[] key = row.text("key").split(":", -1);
            String quantity = row.text("quantity");
            double actual = switch (quantity) {
                case "state" -> solved.people(state(key));
                case "derivative" -> given.change(state(key));
                case "partners", "partnership_risk" ->
                    given.quantity(
                            key[0] + (quantity.equals("partners") ? ".partners" : ".risk"),
                            GROUP.is(key[1]).and(GROUP.partner().is(key[2])));
                case "infections" -> routes.value(Eswatini.route(key[0], key[2]), key[1], year);
                case "turnover_susceptible", "turnover_infected" ->
                    given.value(People.moving(
                            "turnover",
                            GROUP.is(key[0])
                                    .and(
                                            quantity.endsWith("infected")
                                                    ? Compartment.INFECTED
                                                    : Compartment.SUSCEPTIBLE),
                            GROUP.is(key[1])));
                default -> given.quantity(quantity, GROUP.is(key[0]));
            };
            check(row, actual, row.number("value"), 1e-5, quantity.equals("derivative") ? 1e-6 : 1e-8);
        }
    }

    private static void checkOutputs(Simulation simulation, String name, List<Row> rows) {
        Simulation run = simulation.to(
                rows.stream().mapToDouble(row -> row.number("year")).max().orElseThrow());
        Results base = run.run(set(name));
        Results scaled = run.run(set(name), simulation.model().scenario("scaled"));
        for (Row row : rows) {
            for (String output : List.of(
                    "population",
                    "prevalence",
                    "incidence",
                    "cum_infections",
                    "diagnosed",
                    "art_of_diagnosed",
                    "suppressed_of_art")) {
                Results results = row.text("scenario").equals("base") ? base : scaled;
                check(
                        output + row,
                        results.value(output, row.text("groups"), row.number("year")),
                        row.number(output),
                        1e-5,
                        1e-8);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"case1", "case2", "case3"})
    void convergedOutputs(String name) {
        checkOutputs(CONVERGED, name, rows("outputs.csv", name));
    }

    @ParameterizedTest
    @CsvSource({"case1,10", "case2,10", "case1,20", "case2,20", "case3,20"})
    void eulerOutputs(String name, int steps) {
        checkOutputs(
                Eswatini.euler(steps),
                name,
                rows("outputs_euler.csv", name).stream()
                        .filter(row -> row.number("step") == 1.0 / steps)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"case1,''", "case2,''", "case3,''", "case1,_euler", "case2,_euler"})
    void likelihood(String name, String scheme) {
        List<Target> targets = Eswatini.published().targets();
        Results results = (scheme.isEmpty() ? CONVERGED : TENTHS)
                .over(List.of(set(name)))
                .measures(Targets.measures(targets))
                .run();
        List<Row> rows = rows("likelihood.csv", name);
        assertThat(rows).hasSize(targets.size() + 1);
        double tolerance = scheme.isEmpty() ? 1e-3 : 1e-5;
        double total = 0;
        for (int i = 0; i < targets.size(); i++) {
            double value = targets.get(i).values(results).get(0);
            double term = targets.get(i).logLikelihood(value);
            check(rows.get(i), value, Double.parseDouble(rows.get(i).text("value" + scheme)), 1e-5, 1e-8);
            check(rows.get(i), term, Double.parseDouble(rows.get(i).text("term" + scheme)), tolerance, 1e-3);
            total += term;
        }
        check("total", total, Double.parseDouble(rows.get(targets.size()).text("term" + scheme)), tolerance, 1e-3);
    }

    @Test
    void aRunThatEulerTakesBelowZeroIsDiscarded() {
        assertThat(TENTHS.to(2021)
                        .run(set("case3"))
                        .runs()
                        .get(0)
                        .failure()
                        .orElseThrow()
                        .cause())
                .contains("negative");
    }

    @Test
    void attributedInfectionsAddUpAndTheAuthorsRoutesOvercount() {
        Infections attributed = Attribution.of(TENTHS).whoInfectedWhom(2010, 2020, "fsw", "clients", "low");
        Simulation unlagged = CONVERGED.solver(Solver.euler(10)).to(2020);
        assertThat(attributed.count().get(0))
                .isCloseTo(unlagged.run().total("infections", 2010, 2020).get(0), withinPercentage(1e-8));

        Results routes =
                unlagged.groups("all").times(2020).outputs(routeOutputs()).run();
        double alone = Stream.of(routeOutputs())
                .mapToDouble(route -> routes.value(route, 2020))
                .sum();
        double all = unlagged.snapshot(2020, ParameterSet.defaults(), Scenario.base())
                .value(People.infected(Route.any()));
        assertThat(alone / all).isBetween(1.001, 1.05);
    }

    private static String[] routeOutputs() {
        return Eswatini.PARTNERSHIPS.stream()
                .flatMap(type -> Eswatini.GROUPS.stream().map(source -> Eswatini.route(type, source)))
                .toArray(String[]::new);
    }

    @Test
    void hivNeverArrivesInTheFirstYear() {
        ParameterSet early = ParameterSet.defaults().with("seed_year", 1980.9);
        assertThat(TENTHS.to(2000).run(early).value("prevalence", 2000)).isZero();
    }

    @Test
    void constrainedPriorsGiveThePapersCondomUseInSexWork() {
        List<ParameterSet> draws = Eswatini.calibration(100).priors().sample(Design.LATIN_HYPERCUBE, 1000, 1);
        assertThat(draws.stream()
                        .mapToDouble(set -> set.get("condom_occ_2014"))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.88, within(0.015));
        assertThat(draws.stream()
                        .mapToDouble(set -> set.get("condom_reg_2014"))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.79, within(0.015));
    }
}
