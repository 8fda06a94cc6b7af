package io.github.hiv4j.tutorial;

import static io.github.hiv4j.io.Figure.Kind.BELOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.io.Csv;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.io.Excel;
import io.github.hiv4j.io.Indicator;
import io.github.hiv4j.io.Tables;
import io.github.hiv4j.models.denmark.Denmark;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.LabelledMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code of the guide to data. */
class DataGuideTest {
    @TempDir
    Path folder;

    @Test
    void readsInputs() throws IOException {
        Files.writeString(folder.resolve("people.csv"), "Age;Women;Men\n25-49;2 100;1 900\n15-24;1 200;1 250\n");
        Files.writeString(folder.resolve("mixing.csv"), "age,25-49,15-24\n25-49,0.9,0.1\n15-24,0.4,0.6\n");
        Files.writeString(folder.resolve("parameters.csv"), "name,value,prior\ntesting,30%,\"uniform(0.1, 0.6)\"\n");
        Dimension age = Dimension.of("age", "15-24", "25-49");
        Dimension sex = Dimension.of("sex", "women", "men");

        Expression people = DataFile.of(folder.resolve("people.csv")).population(age, sex);
        LabelledMatrix mixing = DataFile.of(folder.resolve("mixing.csv")).matrix(age.levels());
        ParameterTable inputs = DataFile.of(folder.resolve("parameters.csv")).parameterTable();
        Parameter testing = inputs.get("testing");

        assertThat(people.valuesAt(2000, ParameterSet.defaults())).containsExactly(1200, 1250, 2100, 1900);
        assertThat(mixing.get("15-24", "25-49")).isEqualTo(0.4);
        assertThat(testing.value()).isEqualTo(0.3);
    }

    @Test
    void readsAnAgencysTable() throws IOException {
        Path download = Files.writeString(folder.resolve("art.csv"), """
                Country,2009,2009_lower,2009_upper,2010,2010_lower,2010_upper,2020,2020_lower,2020_upper
                Arland,<1,<1,2,20,16,24,80,70,90
                Borland,5,4,6,9,8,10,50,40,60
                """);

        Indicator coverage = DataFile.of(download)
                .indicator()
                .where("Country", "Arland")
                .per(100)
                .shifted(1);
        Series overTime = coverage.between(2011, 2021).toSeries();
        List<Target> targets = Targets.fromTable(coverage.toTargets("on_art"));

        assertThat(coverage.at(2010).value().kind()).isEqualTo(BELOW);
        assertThat(overTime.valueAt(2016, ParameterSet.defaults())).isCloseTo(0.5, within(1e-12));
        assertThat(targets.get(0))
                .isEqualTo(Target.range("on_art", 2010, Double.NEGATIVE_INFINITY, 0.02)
                        .source("art.csv"));
        assertThat(targets.get(2).interval().upper()).isCloseTo(0.9, within(1e-9));
    }

    @Test
    void notesWhatIsNotUsed() throws IOException {
        Files.writeString(
                folder.resolve("targets.csv"), "Indicator,Year,Estimate,SE,Owner\nprevalence,2010,0.3,0.01,Ann\n");

        List<String> notes = new ArrayList<>();
        DataFile file = DataFile.of(folder.resolve("targets.csv")).onNote(notes::add);
        List<Target> targets = Targets.fromTable(file.table(), notes::add);

        assertThat(targets).containsExactly(Target.normal("prevalence", 2010, 0.3, 0.01));
        assertThat(notes).singleElement().asString().contains("'Owner'");
    }

    @Test
    void readsTablesByYearAgeAndSex() throws IOException {
        Files.writeString(folder.resolve("population.csv"), """
                Location,Time,AgeGrp,PopMale,PopFemale,PopTotal
                Arland,2000,0-14,5,5,10
                Arland,2000,15-49,3,4,7
                Arland,2000,50+,1,1,2
                """);
        Files.writeString(folder.resolve("deaths.csv"), """
                Time,AgeGrp,mxMale,mxFemale
                2000,0-14,0.01,0.01
                2000,15-49,0.02,0.01
                2000,50+,0.06,0.06
                """);
        Files.writeString(folder.resolve("births.csv"), "Time,AgeGrp,ASFR,Births\n2000,15-49,150,0.6\n");
        Dimension age = Dimension.of("age", "0-14", "15+");
        Dimension sex = Dimension.of("sex", "women", "men");

        Indicator people = DataFile.of(folder.resolve("population.csv"))
                .indicator("Pop")
                .where("Location", "Arland")
                .times(1000);
        Series size = people.toCounts(sex, age);
        Series mortality =
                DataFile.of(folder.resolve("deaths.csv")).indicator("mx").toRates(people, sex, age);
        Series fertility = DataFile.of(folder.resolve("births.csv"))
                .indicator("ASFR")
                .per(1000)
                .zeroAtOtherAges()
                .toRates(people.where("sex", "female"), age);

        assertThat(size.valuesAt(2000, ParameterSet.defaults())).containsExactly(5000, 5000, 5000, 4000);
        assertThat(mortality.valuesAt(2000, ParameterSet.defaults()))
                .containsExactly(new double[] {0.01, 0.02, 0.01, 0.03}, within(1e-15));
        assertThat(fertility.valuesAt(2000, ParameterSet.defaults()))
                .containsExactly(new double[] {0, 0.12}, within(1e-15));
    }

    @Test
    void writesResults() {
        Results results = Denmark.simulation().run();
        ParameterSet set = ParameterSet.of(Map.of("testing", 0.3));

        Csv.write(results.toTable(), folder.resolve("results.csv"));
        Excel.of("results", results.toTable()).and("parameters", Tables.of(set)).write(folder.resolve("results.xlsx"));

        assertThat(Csv.text(DataFile.of(folder.resolve("results.xlsx"))
                        .sheet("results")
                        .table()))
                .isEqualTo(Csv.text(DataFile.of(folder.resolve("results.csv")).table()))
                .isEqualTo(Csv.text(results.toTable()));
    }
}
