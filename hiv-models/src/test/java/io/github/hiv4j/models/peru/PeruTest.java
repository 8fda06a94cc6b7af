package io.github.hiv4j.models.peru;

import static io.github.hiv4j.models.peru.Inputs.AGE;
import static io.github.hiv4j.models.peru.Inputs.RISK;
import static io.github.hiv4j.models.peru.Inputs.ROLE;
import static io.github.hiv4j.models.peru.Inputs.STAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.result.Comparison;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.simulation.Solver;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The check cases come from an independent implementation of the model. */
class PeruTest {
    private static final Simulation SIMULATION = Peru.simulation();
    private static final Model MODEL = SIMULATION.model();
    private static final List<String> SETS = List.of("A", "B");
    private static final List<ParameterSet> VALUES =
            DataFile.resource(PeruTest.class, "parameter_sets.csv").parameterSets(MODEL.parameters());
    private static final Table STATES = table("states.csv");

    private static Table table(String name) {
        return DataFile.resource(PeruTest.class, name).table();
    }

    private static ParameterSet set(Table.Row row) {
        return VALUES.get(SETS.indexOf(row.text("set")));
    }

    private static void close(Object what, double ours, double expected, double relative, double absolute) {
        assertThat(ours).as("%s", what).isCloseTo(expected, within(relative * Math.abs(expected) + absolute));
    }

    static Stream<Simulation> engines() {
        return Stream.of(SIMULATION, SIMULATION.solver(Solver.rungeKutta4(24)), SIMULATION.plain());
    }

    @ParameterizedTest
    @MethodSource("engines")
    void outputsAndEffectsMatch(Simulation simulation) {
        Map<String, Results> results = new HashMap<>();
        simulation.over(VALUES).run(MODEL.scenarios()).forEach(each -> results.put(each.scenario(), each));
        Table outputs = table("outputs.csv");
        for (Table.Row row : outputs.rows()) {
            for (String output : outputs.columns().subList(3, 18)) {
                Values values = results.get(row.text("scenario")).values(output, row.number("year"));
                close(
                        output + " " + row.origin(),
                        values.get(SETS.indexOf(row.text("set"))),
                        row.number(output),
                        1e-5,
                        1e-9);
            }
        }
        for (Table.Row row : table("effects.csv").rows()) {
            Comparison effect = results.get(row.text("scenario")).against(results.get(row.text("comparator")));
            Map.of(
                            "infections_prevented", effect.averted("infections", 2018, 2038),
                            "prevented_fraction", effect.shareAverted("infections", 2018, 2038),
                            "incidence_reduction", effect.reduction("incidence", 2038),
                            "prevalence_reduction", effect.reduction("prevalence", 2038))
                    .forEach((name, values) -> close(
                            name + " " + row.origin(),
                            values.get(SETS.indexOf(row.text("set"))),
                            row.number(name),
                            1e-5,
                            1e-9));
        }
    }

    @Test
    void lanesGiveTheBitsOfSingleRuns() {
        List<ParameterSet> many =
                IntStream.range(0, 40).mapToObj(i -> VALUES.get(i % 2)).toList();
        Scenario reach = MODEL.scenario("reach50");
        Results together = SIMULATION.over(many).runner(Runner.threads(1)).run(reach);
        for (int i = 0; i < 2; i++) {
            Results alone = SIMULATION.run(VALUES.get(i), reach);
            for (Measure measure : alone.measures()) {
                assertThat(together.values(measure).get(20 + i))
                        .isEqualTo(alone.values(measure).get(0));
            }
        }
    }

    private static Group state(Table.Row row, String column) {
        Group stratum = RISK.is(row.text("risk")).and(ROLE.is(row.text("role"))).and(AGE.is(row.text("age")));
        return stratum.and(column.equals("S") ? Compartment.SUSCEPTIBLE : infected(column));
    }

    private static Group infected(String column) {
        return STAGE.is(column.substring(1)).and(Care.values()["IDEUT".indexOf(column.charAt(0))]);
    }

    private static List<Table.Row> rows(String set, int year, String kind) {
        return STATES.filter(row -> row.text("set").equals(set)
                        && row.number("year") == year
                        && row.text("kind").equals(kind))
                .rows();
    }

    @ParameterizedTest
    @CsvSource({"A,reference,2004", "B,reference,2004", "A,reach50,2025", "B,reach50,2025"})
    void statesDerivativesAndIntermediatesMatch(String set, String scenario, int year) {
        assertThat(MODEL.states()).hasSize(450);
        Snapshot solved = SIMULATION.snapshot(year, VALUES.get(SETS.indexOf(set)), MODEL.scenario(scenario));
        Map<Group, Double> printed = new HashMap<>();
        for (Table.Row row : rows(set, year, "state")) {
            for (String column : STATES.columns().subList(7, 32)) {
                printed.put(state(row, column), row.number(column));
                close(
                        column + " " + row.origin(),
                        solved.people(state(row, column)),
                        row.number(column),
                        year == 2004 ? 1e-8 : 1e-5,
                        year == 2004 ? 1e-12 : 1e-3);
            }
        }
        assertThat(printed).hasSize(450);
        Snapshot given = solved.withPeople(cell -> printed.entrySet().stream()
                .filter(entry -> entry.getKey().contains(cell))
                .mapToDouble(Map.Entry::getValue)
                .sum());
        for (Table.Row row : rows(set, year, "derivative")) {
            for (String column : STATES.columns().subList(7, 32)) {
                close(column + " " + row.origin(), given.change(state(row, column)), row.number(column), 1e-8, 1e-5);
            }
        }
        List<Table.Row> steps = table("intermediates.csv")
                .filter(row -> set(row).equals(VALUES.get(SETS.indexOf(set)))
                        && (row.has("year") ? row.number("year") == year : year == 2004))
                .rows();
        assertThat(steps).hasSizeGreaterThan(70);
        for (Table.Row row : steps) {
            close(row.origin(), intermediate(given, row), row.number("value"), 1e-8, 1e-12);
        }
    }

    private static Group group(String label, Dimension risk, Dimension age) {
        int cut = label.indexOf('_');
        return risk.is(label.substring(0, cut)).and(age.is(label.substring(cut + 1)));
    }

    private static double intermediate(Snapshot at, Table.Row row) {
        String own = row.has("row") ? row.text("row") : "";
        String other = row.has("column") ? row.text("column") : "";
        Expression partners =
                Expression.quantity("sex.partners", RISK, AGE, ROLE, RISK.partner(), AGE.partner(), ROLE.partner());
        Expression all = partners.sum(RISK.partner(), AGE.partner(), ROLE.partner());
        Group anyRole = ROLE.is("insertive");
        return switch (row.text("quantity")) {
            case "diagnosis_chronic" -> at.quantity("diagnosis_chronic", Group.all());
            case "role_size" -> at.people(ROLE.is(own));
            case "force_of_infection" ->
                at.quantity("force_of_infection", group(own, RISK, AGE).and(ROLE.is(other)));
            case "partnership_supply" ->
                at.value(all.at(group(own, RISK, AGE).and(anyRole))) * at.people(group(own, RISK, AGE));
            case "group_mixing" ->
                at.value(partners.sum(ROLE.partner())
                        .div(all)
                        .at(group(own, RISK, AGE).and(anyRole).and(group(other, RISK.partner(), AGE.partner()))));
            case "role_mixing" ->
                at.value(partners.sum(RISK.partner(), AGE.partner())
                        .div(all)
                        .at(group("low_young", RISK, AGE)
                                .and(ROLE.is(own))
                                .and(ROLE.partner().is(other))));
            default -> at.quantity("sex.kernel", pairing(own, other));
        };
    }

    /** With a versatile partner, the three roles are receptive in none, all and half of their acts. */
    private static Group pairing(String label, String partner) {
        Dimension care = Dimension.of(Care.class);
        return RISK.is(label.startsWith("high") ? "high" : "low")
                .and(RISK.partner().is(label.startsWith("low") ? "low" : "high"))
                .and(ROLE.is(label.endsWith("=0") ? "insertive" : label.endsWith("=1") ? "receptive" : "versatile"))
                .and(ROLE.partner().is("versatile"))
                .and(STAGE.partner().is(partner.substring(1)))
                .and(care.partner().is(partner.startsWith("I") ? "undiagnosed" : "on_art"));
    }

    @Test
    void aNegativeDiagnosisRateMakesTheRunInvalid() {
        Results results = SIMULATION.run(
                ParameterSet.defaults().with("diagnosis_aids", 0.4).with("diagnosis_overall", 0.05));
        assertThat(results.failures()).containsOnlyKeys("diagnosis_chronic");
    }

    @Test
    void literalReachPreventsHalfOfInfections() {
        List<ParameterSet> literal =
                VALUES.stream().map(set -> set.with("reach_is_literal", 1)).toList();
        Values prevented =
                SIMULATION.compare(MODEL.scenario("reach50"), literal).shareAverted("infections", 2018, 2038);
        assertThat(prevented.valid()).containsExactly(new double[] {0.501, 0.539}, within(0.0005));
    }
}
