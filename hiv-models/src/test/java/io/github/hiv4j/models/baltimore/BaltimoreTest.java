package io.github.hiv4j.models.baltimore;

import static io.github.hiv4j.models.baltimore.Care.NEVER_TESTS;
import static io.github.hiv4j.models.baltimore.Care.TESTS;
import static io.github.hiv4j.models.baltimore.Inputs.ACUTE;
import static io.github.hiv4j.models.baltimore.Inputs.AGE;
import static io.github.hiv4j.models.baltimore.Inputs.CD4;
import static io.github.hiv4j.models.baltimore.Inputs.RACE;
import static io.github.hiv4j.models.baltimore.Inputs.SPVL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.models.published.Effort;
import io.github.hiv4j.prevention.Prep;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Comparison;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.simulation.Solver;
import io.github.hiv4j.strata.Group;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The check cases come from an independent implementation of the model. */
class BaltimoreTest {
    private static final Simulation SIMULATION = Baltimore.simulation();
    private static final Model MODEL = SIMULATION.model();
    private static final List<ParameterSet> SETS =
            DataFile.resource(BaltimoreTest.class, "parameter_sets.csv").parameterSets(MODEL.parameters());

    private static Table table(String name) {
        return DataFile.resource(BaltimoreTest.class, "expected_" + name + ".csv")
                .table();
    }

    private static int set(Table.Row row) {
        return "AB".indexOf(row.text("set"));
    }

    private static void close(Object what, double ours, double expected, double relative) {
        assertThat(ours).as("%s", what).isCloseTo(expected, within(relative * Math.abs(expected) + 1e-9));
    }

    private static Group men(String group) {
        return AGE.is(group.substring(0, 1)).and(RACE.is(group.substring(1)));
    }

    private static Group partners(String group) {
        return AGE.partner().is(group.substring(0, 1)).and(RACE.partner().is(group.substring(1)));
    }

    @ParameterizedTest
    @CsvSource({"default, 1e-6", "eighth order, 1e-8", "fixed steps, 1e-5"})
    void yearlyOutputsMatch(String solver, double relative) {
        Simulation simulation = switch (solver) {
            case "default" -> SIMULATION;
            case "eighth order" -> SIMULATION.solver(Solver.dormandPrince853());
            default -> SIMULATION.solver(Solver.rungeKutta4(12));
        };
        Results results =
                simulation.groups("all").over(SETS).runner(Runner.threads(1)).run();
        Table yearly = table("yearly");
        for (Table.Row row : yearly.rows()) {
            for (String output : yearly.columns().subList(2, 23)) {
                close(
                        output + " " + row.origin(),
                        results.values(output, row.number("time")).get(set(row)),
                        row.number(output),
                        relative);
            }
        }
    }

    @Test
    void allStatesMatchIn2020() {
        assertThat(MODEL.states()).hasSize(740);
        assertThat(MODEL.parameters()).hasSize(130);
        List<Snapshot> snapshots = SETS.stream()
                .map(set -> SIMULATION.snapshot(2020, set, Scenario.base()))
                .toList();
        for (Table.Row row : table("state_2020").rows()) {
            // The check cases count PrEP as the third state of care.
            int care = (int) row.number("z");
            Group state = care == 2 ? Prep.USERS : Prep.OTHERS.and(Care.values()[care < 2 ? care : care - 1]);
            state = state.and(
                    switch (row.text("kind")) {
                        case "X" -> Compartment.SUSCEPTIBLE;
                        case "A" -> ACUTE;
                        default -> CD4.is(row.text("x")).and(SPVL.is(row.text("y")));
                    });
            for (String group : List.of("yb", "yw", "ob", "ow")) {
                close(
                        group + " " + row.origin(),
                        snapshots.get(set(row)).people(state.and(men(group))),
                        row.number(group),
                        1e-5);
            }
        }
    }

    @Test
    @Tag("slow")
    void intermediatesMatch() {
        Map<String, Snapshot> snapshots = new HashMap<>();
        for (Table.Row row : table("intermediate").rows()) {
            Snapshot now = snapshots.computeIfAbsent(
                    row.text("set") + row.text("scenario") + row.text("time"),
                    key -> SIMULATION.snapshot(
                            row.number("time"), SETS.get(set(row)), Baltimore.scenario(row.text("scenario"))));
            close(
                    row.text("quantity") + " " + row.origin(),
                    intermediate(
                            now, row.text("quantity").replace("partner_", "").split("_", -1)),
                    row.number("value"),
                    1e-6);
        }
    }

    private static double intermediate(Snapshot now, String[] name) {
        String last = name[name.length - 1];
        Supplier<String> kind = () -> Sex.KINDS.get(Integer.parseInt(name[1]) - 1);
        ToDoubleFunction<String> partnersOf = group -> Stream.of("yb", "yw", "ob", "ow")
                .mapToDouble(other ->
                        now.quantity(kind.get() + ".partners", men(group).and(partners(other))))
                .sum();
        return switch (name[0]) {
            case "c" -> partnersOf.applyAsDouble(last);
            case "rho" ->
                now.quantity(kind.get() + ".partners", men(name[2]).and(partners(last)))
                        / partnersOf.applyAsDouble(name[2]);
            case "condom" -> now.quantity(kind.get() + ".condom_use", Group.all());
            case "risk" ->
                now.quantity(kind.get() + ".risk", men("yb").and(Prep.OTHERS).and(partners(last)));
            case "lambda1" -> now.quantity("force_of_infection", men(last).and(Prep.OTHERS));
            case "lambda2" -> now.quantity("force_of_infection", men(last).and(Prep.USERS));
            case "tau1" -> now.quantity("testing", men(last));
            case "tau2" -> rate(now, "prep_diagnosis", Compartment.INFECTED.and(Prep.USERS));
            case "kappa" -> rate(now, "diagnosis", Compartment.INFECTED.and(NEVER_TESTS));
            case "prep" ->
                rate(
                        now,
                        "prep_start",
                        Compartment.SUSCEPTIBLE.and(TESTS).and(Prep.OTHERS).and(men(last)));
            case "xi" -> now.quantity("art_from_care", CD4.is(last));
            case "psi" -> now.quantity("art_on_symptoms", CD4.is(last));
            case "infections" -> now.value(People.moving("infections", Group.all()));
            case "hiv" -> now.value(People.moving("hiv_deaths", Group.all()));
            case "population" -> now.change(Group.all());
            default -> throw new AssertionError(name[0]);
        };
    }

    /** Read with one man in every state, since some are empty in the early years. */
    private static double rate(Snapshot now, String flow, Group from) {
        return now.withPeople(state -> 1).value(People.moving(flow, from).div(People.in(from)));
    }

    @Test
    void theSetsMeetTheTargetsOfTheirVariants() {
        List<Target> targets = Baltimore.published().targets().stream()
                .filter(Target::isFitted)
                .toList();
        Results results = SIMULATION
                .over(SETS)
                .runner(Runner.threads(1))
                .measures(Targets.measures(targets))
                .run();
        List<List<String>> options = List.of(
                List.of("", "demography=nhbs", "continuum=nhbs"),
                List.of("", "demography=census", "diagnosis=cdc", "continuum=dh"));
        for (int set = 0; set < 2; set++) {
            int which = set;
            List<Table.Row> rows =
                    table("targets").filter(row -> set(row) == which).rows();
            List<Target> own = targets.stream()
                    .filter(target -> options.get(which).contains(target.variant()))
                    .toList();
            assertThat(own).hasSameSizeAs(rows);
            for (int i = 0; i < rows.size(); i++) {
                Table.Row row = rows.get(i);
                close(row.origin(), own.get(i).values(results).get(set), row.number("value"), 1e-6);
                assertThat(List.of(
                                own.get(i).interval().lower(),
                                own.get(i).interval().upper()))
                        .containsExactly(row.number("lower"), row.number("upper"));
            }
        }
    }

    @Test
    void theScenarioWithEveryLeverMatches() {
        matchScenarios(
                table("scenarios").filter(row -> row.text("scenario").equals("services+partners_25+campaign_90")));
    }

    @Test
    @Tag("slow")
    void allScenariosMatch() {
        matchScenarios(table("scenarios"));
    }

    private static void matchScenarios(Table expected) {
        assertThat(expected.rows()).isNotEmpty();
        List<String> names = Stream.concat(
                        Stream.of("base"), expected.rows().stream().map(row -> row.text("scenario")))
                .distinct()
                .toList();
        List<Results> all = SIMULATION
                .outputs("cum_infections", "cum_hiv_deaths", "cum_healthy_years")
                .times(2020, 2021, 2025, 2040)
                .over(SETS)
                .runner(Runner.threads(1))
                .run(names.stream().map(Baltimore::scenario).toList());
        for (Table.Row row : expected.rows()) {
            Comparison effect = all.get(names.indexOf(row.text("scenario"))).against(all.get(0));
            for (String column : expected.columns().subList(2, 14)) {
                String[] parts = column.split("_", -1);
                Values averted = effect.in(parts.length == 3 ? parts[1] : "all")
                        .shareAverted(
                                parts[0].equals("deaths") ? "hiv_deaths" : "infections",
                                2020,
                                column.endsWith("1y") ? 2021 : 2025);
                assertThat(-100 * averted.get(set(row)))
                        .as(column + " " + row.origin())
                        .isCloseTo(row.number(column), within(2e-5));
            }
            assertThat(effect.averted("healthy_years", 2020, 2040).get(set(row)))
                    .isCloseTo(row.number("dalys_20y"), within(2e-3));
        }
    }

    @Test
    void withNoPartnersNobodyIsInfected() {
        Results results = SIMULATION
                .outputs("cum_infections")
                .times(2020, 2020.5, 2021)
                .run(Baltimore.scenario("partners_25+partners_100"));
        assertThat(results.total("infections", 2020, 2020.5).get(0)).isZero();
        assertThat(results.total("infections", 2020.5, 2021).get(0)).isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "services+partner_25, Did you mean 'partners_N'",
        "services+, scenario term ''",
        "partners, partners_25",
        "condom_101, between 0 and 100%",
        "testing_-5, between 0 and 100%",
        "campaign_100, below 100%",
        "services+months_0, end after it starts"
    })
    void badScenarioNamesAreRefused(String name, String advice) {
        assertThatThrownBy(() -> Baltimore.scenario(name))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void aCallersPriorHoldsInEveryVariant() {
        Distribution own = Distribution.uniform(300, 500);
        List<Calibration> variants = Variants.of(Calibration.of(SIMULATION).prior("entry", own), Effort.FULL);
        ParameterTable census = ParameterTable.of(variants.get(7).priors().parameters());
        assertThat(census.get("entry").prior()).contains(own);
        assertThat(census.get("mu_ob").prior()).contains(Distribution.uniform(0.025, 0.04));
        assertThat(ParameterTable.of(variants.get(0).priors().parameters())
                        .get("mu_ob")
                        .prior())
                .contains(Distribution.uniform(0.04, 0.11));
    }
}
