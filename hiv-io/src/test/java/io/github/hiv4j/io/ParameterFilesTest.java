package io.github.hiv4j.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.random.Distribution;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterFilesTest extends Scratch {
    private static final List<Parameter> KNOWN = List.of(
            Parameter.named("testing")
                    .value(0.3)
                    .prior(Distribution.uniform(0.1, 0.6))
                    .unit("per year"),
            Parameter.named("condom_use").value(0.5).validBetween(0, 1),
            Parameter.named("N0").value(100));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value\ntesting,0.25\ncondom_use,0.12\n",
                "Value;Parameter;Note\n0,25; Testing ;ours\n12%;Condom use;\n",
                "My values,v2\nname,value\ntesting,0.25\n# from the clinic\ncondom_use,.12\n\nSource: a survey, 2020\n",
                "testing,condom_use\n0.25,0.12\n",
                "set,testing,condom_use\nA,2.5e-1,12 %\n"
            })
    void valuesAreMatchedByName(String text) {
        assertThat(file(text).parameterSet(KNOWN))
                .isEqualTo(ParameterSet.of(Map.of("testing", 0.25, "condom_use", 0.12)));
    }

    @Test
    void aPercentageWithItsUnitInAnotherColumnIsNotTakenAsItStands() {
        assertThat(faults(() -> file("name,value,unit\ntesting,30,%\n").parameterSet(KNOWN)))
                .singleElement()
                .asString()
                .contains("'testing' as 30", "units are not converted");
        assertThat(file("name,value,unit\ntesting,30%,%\n").parameterSet(KNOWN).get("testing"))
                .isEqualTo(0.3);
    }

    @Test
    void remarksBesideSetsArePassedOverButMistypedNamesAreNot() {
        List<ParameterSet> sets =
                List.of(ParameterSet.of(Map.of("testing", 0.25)), ParameterSet.of(Map.of("testing", 0.5)));
        assertThat(file("testing,Remarks\n0.25,checked\n0.5,\n").parameterSets(KNOWN))
                .isEqualTo(sets);
        assertThat(file("name,low,high,unit\ntesting,0.25,0.5,per year\n").parameterSets(KNOWN))
                .isEqualTo(sets);
        assertThat(faults(() -> file("testing,condom\n0.25,0.1\n").parameterSets(KNOWN))
                        .get(0))
                .contains("'condom'");
    }

    @Test
    void onlyAnUnchangedPriorKeepsItsSource() {
        List<Parameter> known =
                KNOWN.stream().map(parameter -> parameter.source("Table 1")).toList();
        DataFile file = file(
                "name,value,prior,source\ntesting,,\"uniform(0.1, 0.6)\",Table 1\ncondom_use,0.4,,Table 1\nN0,7,,Census\n");
        assertThat(file.priors(known))
                .extracting(parameter -> parameter.source())
                .containsExactly("Table 1", "the user's file", "Census");
    }

    @Test
    void everyFaultIsListedWithItsPlace() {
        DataFile file = file("name,value\ntestng,1\ncondom_use,1.5\n\nN0,\nn0,<200\n,3\n");
        assertThat(faults(() -> file.parameterSet(KNOWN)))
                .satisfiesExactly(
                        fault -> assertThat(fault)
                                .startsWith("data.csv, row 2, column 'name'")
                                .contains("Did you mean 'testing'"),
                        fault -> assertThat(fault)
                                .startsWith("data.csv, row 3, column 'value'")
                                .contains("from 0 to 1"),
                        fault -> assertThat(fault).startsWith("data.csv, row 5, column 'value' is blank"),
                        fault -> assertThat(fault).startsWith("data.csv, row 6").contains("'N0' again", "row 5"),
                        fault -> assertThat(fault).startsWith("data.csv, row 6, column 'value' has '<200'"),
                        fault -> assertThat(fault).startsWith("data.csv, row 7, column 'name' is blank"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value\ntesting,0,25\n",
                "name,value\ntesting,0.25\n\nN0 ,many\n",
                "name,value\ntesting,0.25\n\ncondom use,\n",
                "name,value\ntesting,Inf\n",
                "name,value\ntesting,NaN\n",
                "name,value\ntesting,1e999\n",
                "name,value\ntesting,0.3f\n",
                "name,value,Value\ntesting,1,2\n",
                "testing,0.25\n",
                "testing\n1\n2\n",
                ""
            })
    void doubtfulFilesAreRefused(String text) {
        assertThat(faults(() -> file(text).parameterSet(KNOWN)).get(0)).startsWith("data.csv");
    }

    @Test
    void manySetsAreReadAcrossOrDown() {
        List<ParameterSet> expected = List.of(
                ParameterSet.of(Map.of("testing", 0.2, "N0", 5.0)), ParameterSet.of(Map.of("testing", 0.4, "N0", 6.0)));
        assertThat(file("set,testing,N0\nA,0.2,5\nB,0.4,6\n").parameterSets(KNOWN))
                .isEqualTo(expected);
        assertThat(file("name,A,B\nN0,5,6\ntesting,0.2,0.4\n").parameterSets(KNOWN))
                .isEqualTo(expected);
    }

    @Test
    void aRowDeclaresAParameter() {
        ParameterTable table = file("""
                name,level,value,prior,unit,description,source,assumed,valid_min,valid_max
                testing,high,0.3,"uniform(0.1, 0.6)",per year,Tests,1.10,Yes,0,
                size,,"10,000",,,,,,,
                """).parameterTable();
        assertThat(table.all())
                .containsExactly(
                        Parameter.named("testing.high")
                                .value(0.3)
                                .prior(Distribution.uniform(0.1, 0.6))
                                .unit("per year")
                                .description("Tests")
                                .source("1.10")
                                .assumed()
                                .validBetween(0, Double.POSITIVE_INFINITY),
                        Parameter.named("size").value(10_000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            distribution,lower,upper         | Uniform,0.2,0.4             | uniform(0.2, 0.4)
            min,max                          | 0.2,0.4                     | uniform(0.2, 0.4)
            family,mean,sd                   | normal,0.3,0.05             | normal(0.3, 0.05)
            distribution,mean,lower,upper    | beta,0.3,0.2,0.4            | beta_interval(0.3, 0.2, 0.4)
            distribution,mean,sd             | beta,0.5,0.25               | beta_proportion(0.5, 3)
            distribution,shape,rate          | gamma,3,4                   | gamma(3, 0.25)
            distribution,mean,sd             | gamma,3,2                   | gamma_mean_variance(3, 4)
            distribution,meanlog,sdlog       | Log-normal,-1,0.5           | lognormal(-1, 0.5)
            prior                            | "uniform(0,2; 0,4)"         | uniform(0.2, 0.4)
            """)
    void priorsAreReadFromTheUsualColumns(String header, String cells, String expected) {
        List<Parameter> priors = file("name," + header + "\ntesting," + cells).priors(KNOWN);
        assertThat(priors).containsExactly(KNOWN.get(0).prior(Distribution.parse(expected)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            distribution,lower,upper         | normal,0.2,0.4              | mean and sd
            distribution,mean,sd,lower,upper | normal,0.3,0.1,0.2,0.4      | truncated
            distribution,arg1,arg2           | beta,0.028,112              | alpha and beta
            distribution,lower,upper         | unifrom,0.2,0.4             | Did you mean 'uniform'
            distribution,lower,upper         | uniform,0.4,0.2             | 0.4
            distribution,lower,upper         | uniform,low,0.2             | column 'lower' has 'low'
            prior                            | "uniform(1,200; 1,500)"     | 1,200
            prior                            | fixed                       | Give a value or a prior
            """)
    void aPriorInDoubtIsRefused(String header, String cells, String advice) {
        assertThat(faults(() -> file("name," + header + "\ntesting," + cells).priors(KNOWN)))
                .singleElement()
                .asString()
                .startsWith("data.csv, row 2, column")
                .contains(advice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Parameters\nParameter,Estimate,Priors\ntesting,0.3,\"uniform(0.2, 0.4)\"",
                "Parameters,draft\nVariable,Default,Prior distribution\ntesting,0.3,\"uniform(0.2, 0.4)\"",
                "name,value,Prior min,Prior max\ntesting,0.3,0.2,0.4",
                "name,value,prior,lower,upper\ntesting,0.3,\"uniform(0.2, 0.4)\",0.2,0.4",
                "name,value,lower,upper,Note on the old prior,ages,\ntesting,0.3,0.2,0.4,\"beta(2, 3)\",0-14,checked"
            })
    void usualHeadingsGiveTheSamePrior(String text) {
        assertThat(file(text).priors(KNOWN)).containsExactly(KNOWN.get(0).prior(Distribution.uniform(0.2, 0.4)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            belief              | "uniform(0.2, 0.4)"     | column 'prior'
            piror               | 0.2                     | Did you mean 'prior'
            lower 95%,upper 95% | 0.2,0.4                 | column 'distribution'
            family,q025,q975    | uniform,0.2,0.4         | not the range
            lowr,upper          | 0.2,0.4                 | Did you mean 'lower'
            q5,q95              | 0.2,0.4                 | one 'upper'
            from,to             | 0.2,0.4                 | one 'upper'
            spread              | 0.2-0.4                 | one 'upper'
            type,lower,upper    | normal,0.2,0.4          | column 'distribution'
            prior,lower         | "normal(0.3, 0.1)",0.25 | truncated(
            """)
    void aPriorIsNeverLostToItsHeading(String header, String cells, String advice) {
        DataFile file = file("name,value," + header + "\ntesting,0.3," + cells);
        assertThat(faults(() -> file.priors(KNOWN)).get(0)).contains(advice);
        assertThat(faults(file::parameterTable).get(0)).contains(advice);
    }

    @Test
    void whatIsNotUsedIsNoted() {
        file("name,value,unit\ntesting,0.3,per year\n").priors(KNOWN);
        assertThat(notes).isEmpty();
        file("name,value,unit,owner,empty\ntesting,0.3,per month,Ann,\n# N0,7\n")
                .priors(KNOWN);
        assertThat(notes)
                .satisfiesExactly(
                        note -> assertThat(note).contains("'3: # N0'"),
                        note -> assertThat(note).endsWith("not used: 'owner', 'unit'."));
        assertThat(faults(() -> file("N0,7\nname,value\ntesting,0.3\n").parameterSet(KNOWN))
                        .get(0))
                .contains("row 1", "outside the table");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"lower,estimate,upper", "sd,mean,q95", "low,base,high", "2.5%,median,97.5%", "median,mean,rhat"})
    void anEstimateWithItsSummariesIsOneSet(String header) {
        assertThat(file("name," + header + "\ntesting,0.1,0.3,0.5").parameterSets(KNOWN))
                .containsExactly(ParameterSet.of(Map.of("testing", 0.3)));
        assertThat(notes).singleElement().asString().contains(header.substring(0, 2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,min,max\ntesting,0.1,0.5",
                "set,testing\nestimate,0.3\nlower,0.1",
                "run,testing\n1,0.1\n2,0.3\nmean,0.2"
            })
    void boundsAreNoSets(String text) {
        assertThat(faults(() -> file(text).parameterSets(KNOWN)).get(0)).contains("not parameter sets");
    }

    @Test
    void aValueWithoutAPriorFixesTheParameter() {
        assertThat(file("name,distribution,value\ntesting,fixed,0.2\n").priors(KNOWN))
                .containsExactly(KNOWN.get(0).fixedAt(0.2));
    }
}
