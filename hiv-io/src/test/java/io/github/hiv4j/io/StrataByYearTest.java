package io.github.hiv4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.strata.Dimension;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Layouts of the World Population Prospects, with made-up figures. */
class StrataByYearTest extends Scratch {
    private static final Dimension SEX = Dimension.of("sex", "women", "men");
    private static final Dimension AGE = Dimension.of("age", "0-9", "10plus");
    private static final String PEOPLE = """
            Location,Time,AgeGrp,PopMale,PopFemale,PopTotal
            Arland,2000,0-4,1,3,4
            Arland,2000,5-9,2,1,3
            Arland,2000,10+,4,5,9
            Arland,2010,0-4,3,3,6
            Arland,2010,5-9,2,5,7
            Arland,2010,10+,6,7,13
            """;

    private static double[] at(double year, Series series) {
        return series.valuesAt(year, ParameterSet.defaults());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PEOPLE,
                "Pop\n\nGender,Year,0-4,5-9,10+,Total\nF,2000,3,1,5,9\nF,2010,3,5,7,15\nM,2000,1,2,4,7\nM,2010,3,2,6,11\n",
                "sex,age,2010,2000\nmale,0-9,5,3\nmale,10+,6,4\nfemale,0-9,8,4\nfemale,10+,7,5\nBoth sexes,10+,13,9\n",
                ",Male,,Female,\nYear,Under 10,10 and over,Under 10,10 and over\n2000,3,4,4,5\n2010,5,6,8,7\n",
                "year,age,men,women\n2000,0-9,3,4\n2000,10+,4,5\n2010,0-9,5,8\n2010,10+,6,7\n"
            })
    void countsAreAddedIntoTheModelsBandsWhateverTheLayout(String text) {
        Indicator people =
                text.equals(PEOPLE) ? file(text).indicator("Pop") : file(text).indicator();
        assertThat(at(2005, people.times(1000).toCounts(SEX, AGE))).containsExactly(6000, 6000, 4000, 5000);
    }

    @Test
    void singleAgesMayHeadTheColumns() {
        String ages = IntStream.rangeClosed(0, 100).mapToObj(age -> "," + age).collect(Collectors.joining());
        DataFile file = file("United Nations\nFile,people by age\n\nIndex,Region,Year" + ages + "\n1,Arland,2000"
                + ",2".repeat(101));
        assertThat(at(2000, file.indicator().toCounts(AGE))).containsExactly(20, 182);
    }

    @Test
    void ratesAreWeightedByThePeopleOfTheirYear() {
        Indicator people = file(PEOPLE).indicator("Pop");
        Indicator rates = file("""
                Time,Sex,Age,mx
                2000-2010,Male,0-4,0.04
                2000-2010,Male,5-9,0.02
                2000-2010,Male,10+,0.1
                2000-2010,Female,0-4,0.03
                2000-2010,Female,5-9,0.01
                2000-2010,Female,10+,0.2
                """).indicator();
        // In 2005 each sex has as many aged 0-4 as 5-9.
        assertThat(at(2005, rates.toRates(people, SEX, AGE)))
                .containsExactly(new double[] {0.02, 0.2, 0.03, 0.1}, within(1e-15));
        assertThat(at(2000, rates.shifted(-5).toRates(people, SEX, AGE))[0])
                .isCloseTo((3 * 0.03 + 0.01) / 4, within(1e-15));
        assertThat(faults(() -> rates.toRates(SEX, AGE)).get(0)).contains("0-9", "to weight them");
        assertThat(faults(() -> rates.toCounts(SEX, AGE)).get(0)).contains("do not add");
        assertThat(faults(() -> rates.toRates(AGE)).get(0)).contains("where(...) on Sex");
    }

    @Test
    void fertilityIsZeroOutsideItsAgesOnlyIfThatIsSaid() {
        Indicator women = file("year,age,people\n2000,0-14,50\n2000,15-19,10\n2000,20-24,30\n2000,25+,60\n")
                .indicator();
        Indicator fertility = file("age,2000\n15,100\n20,200\n").indicator().per(1000);
        Dimension age = Dimension.of("age", "0-14", "15+");
        assertThat(faults(() -> fertility.toRates(women, age)).get(0)).contains("15-24", "zeroAtOtherAges");
        assertThat(at(2000, fertility.zeroAtOtherAges().toRates(women, age)))
                .containsExactly(new double[] {0, 0.07}, within(1e-15));
    }

    @Test
    void aRateButNoCountServesTheBandsWithinIt() {
        Indicator figures = file("year,age,value\n2000,0-14,-7\n2000,15+,9\n").indicator();
        Dimension age = Dimension.of("age", "0-4", "5-14");
        assertThat(at(2000, figures.toRates(age))).containsExactly(-7, -7);
        assertThat(String.join(" ", notes)).contains("'15+' are outside", "rate for ages 0-14");
        assertThat(faults(() -> figures.toCounts(age)).get(0)).contains("do not nest");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0-4,1;5-14,1;15+,1       | 5-14, which do not nest
            0-4,1;10+,1              | no value aged 5-9 in 2000
            0-4,1;5-9,...;10+,1      | no value aged 5-9 in 2000
            0-4,1;5-9,1;0-9,2;10+,1  | overlap
            0-4,1;09-May,1;10+,1     | a date
            0-9,<500;10+,1           | only '<500'
            """)
    void agesThatDoNotFitAreRefused(String rows, String why) {
        Indicator figures =
                file("age,count\n" + rows.replace(';', '\n')).indicator().inYear(2000);
        assertThat(faults(() -> figures.toCounts(AGE)).get(0)).contains(why);
    }

    @Test
    void anyDimensionMayHeadTheColumnsAndTablesMayBeJoined() {
        Dimension risk = Dimension.of("risk", "low", "high");
        Indicator past = file("year,high,low\n2000,1,9\n").indicatorAcross(risk);
        Indicator future = file("year,risk,value\n2010,low,11\n2010,high,3\n").indicator();
        assertThat(at(2005, past.and(future).toCounts(risk))).containsExactly(10, 2);
    }
}
