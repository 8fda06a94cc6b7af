package io.github.hiv4j.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrataFilesTest extends Scratch {
    private static final Dimension AGE = Dimension.of("age", "5-9", "10-14");
    private static final Dimension SEX = Dimension.of("sex", "women", "men");
    private static final LabelledMatrix MIXING =
            LabelledMatrix.of(AGE.levels(), new double[][] {{0.9, 0.1}, {0.25, 0.75}});

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",5-9,10-14\n5-9,0.9,0.1\n10-14,0.25,0.75\n",
                "Mixing by age\nage;10\u201314;5 - 9;Total\n10-14;0,75;0,25;1\n5-9;10%;90%;1\n",
                "from,to,share\n10-14,10-14,0.75\n10-14,5-9,0.25\n5-9,10-14,0.1\n5-9,5-9,0.9\n",
                "0.9,0.1\n0.25,0.75\n",
                "10-14,5-9,age,remark\n0.1,0.9,5-9,\n\uFF10.75,0.25,10-14,checked\n",
                "Mixing\n0,9;0,1\n0,25;0,75\n"
            })
    void aMatrixIsMatchedByLabel(String text) {
        assertThat(file(text).matrix(AGE.levels())).isEqualTo(MIXING);
    }

    @Test
    void numbersMayBeLabels() {
        LabelledMatrix expected = LabelledMatrix.of(List.of("1", "2"), new double[][] {{5, 6}, {7, 8}});
        assertThat(file(",2,1\n2,8,7\n1,6,5\n").matrix(List.of("1", "2"))).isEqualTo(expected);
        assertThat(file("i,j,n\n1,1,5\n1,2,6\n2,1,7\n2,2,8\n").matrix()).isEqualTo(expected);
    }

    @Test
    void aMatrixMustBeWhole() {
        assertThat(faults(() -> file(",a,b\na,1,\nb,x,2\n").matrix()))
                .containsExactly(
                        "data.csv, row 2, column 'b' is blank. Give a number.",
                        "data.csv, row 3, column 'a' has 'x'. Give a number.");
        assertThat(faults(() -> file("i,j,n\na,a,1\na,b,1\nb,a,1\n").matrix()).get(0))
                .contains("no value for [b, b]");
        assertThat(faults(() -> file("1,2\n3,4\n5,6\n").matrix(AGE.levels())).get(0))
                .contains("3 rows");
        assertThat(faults(() -> file("1,2,3\n4,5,6\n").matrix(AGE.levels())).get(0))
                .contains("3 numbers");
        assertThat(faults(() -> file("1,2\n3,4\n").matrix()).get(0)).contains("no labels");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sex,Age group,Year,Population\nMen,10-14,2020,4\nWomen,10-14,2020,3\nMen,5-9,2020,2\nWomen,5-9,2020,1\n",
                "age,men,women,total\n10-14,4,3,7\n5-9,2,1,3\nTotal,6,4,10\n",
                ",5-9,10-14\nwomen,1,3\nmen,2,4\n"
            })
    void aPopulationIsLongOrWide(String text) {
        assertThat(file(text).population(AGE, SEX).valuesAt(0, ParameterSet.defaults()))
                .containsExactly(1, 2, 3, 4);
    }

    @Test
    void oneDimensionNeedsNoHeader() {
        Expression people = file("1.000000,20.000000\n0.000000,10.000000\n").population(Dimension.of("band", "0", "1"));
        assertThat(people.valuesAt(0, ParameterSet.defaults())).containsExactly(10, 20);
    }

    @Test
    void aPopulationHasEachStratumOnce() {
        assertThat(faults(() -> file("sex,n\nmen,1\nmen,-2\n").population(SEX)))
                .satisfiesExactly(
                        fault -> assertThat(fault).contains("row 3", "again"),
                        fault -> assertThat(fault).contains("row 3", "not negative"),
                        fault -> assertThat(fault).contains("no value for [women]"));
        assertThat(faults(() -> file("sex,n\nmen,1\nwomn,2\n").population(SEX)).get(0))
                .contains("Did you mean 'women'");
    }
}
