package io.github.hiv4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.result.Table;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables copy the agencies' layouts, with made-up places and figures. */
class IndicatorTest extends Scratch {
    private static final String AIDSINFO = """
            Country,2020,2020_lower, 2020_upper, 2020_Footnote, 2021,2021_lower, 2021_upper, 2021_Footnote, 2022,2022_lower, 2022_upper, 2022_Footnote
            Arland,<200 ,<100 , <500,,... ,... , ...,"Not ready, sorry.",<1000 ,<500 , 1200,
            C\u00f4te Bleue,18 000 ,16 000 , 20 000,,,,,,5800 ,4500 , 8400,
            Global,2 400 000 ,1 800 000,3 100 000,
            """;
    private static final String ATLAS = """
            \uFEFF"Date Printed: Monday, May 1, 2023"
            Title: "HIV diagnoses | 2019 | 2020"
            Footnote(s): Data for 2020, a pandemic year, need care, as testing fell.
            NA - Not applicable.


            Indicator,Year,Geography,FIPS,Age Group,Cases,Rate per 100000,Population
            "HIV diagnoses","2020 (COVID-19 Pandemic)","Arland","NA","25+","Data suppressed","Data suppressed","8,651,017"
            "HIV diagnoses","2020 (COVID-19 Pandemic)","Arland","NA","13-24","1,100","27.5","4,000,000"
            "HIV diagnoses","2019","Arland","NA","25+","3,723","43.8","8,500,000"
            "HIV diagnoses","2019","Arland","NA","13-24","1,200","30.0","4,000,000"
            """.replace("\n", "\r\n");

    private static String shown(Estimate estimate) {
        return estimate.value() + " " + estimate.lower() + " " + estimate.upper() + " " + estimate.standardError();
    }

    @Test
    void aidsInfoHasIntervalsBoundsAndGaps() {
        Indicator all = file(AIDSINFO).indicator();
        Indicator arland = all.where("country", "Arland");
        assertThat(shown(all.where("Country", "cote bleue").at(2020))).isEqualTo("18000 16000 20000 missing");
        assertThat(shown(all.where("Country", "Global").at(2020))).isEqualTo("2400000 1800000 3100000 missing");
        assertThat(arland.at(2020).value().number()).isEmpty();
        assertThat(arland.at(2020).value().bound()).hasValue(200);
        assertThat(arland.at(2021).value().kind()).isEqualTo(Figure.Kind.MISSING);
        assertThat(faults(arland::toSeries)).hasSize(2).first().asString().contains("row 2", "'<200' for 2020");
        assertThat(faults(() -> all.where("Country", "Erland")).get(0)).contains("Did you mean 'Arland'");
        assertThat(faults(all::summed).get(0)).contains("'Global'", "twice");
        assertThat(faults(all::toSeries).get(0)).contains("3 rows for 2020", "where(...) on Country");
    }

    @Test
    void estimatesBecomeTargets() {
        Indicator figures = file("""
                year,value,lower,upper,se
                2001,<200,,,
                2002,<200,<100,<500,
                2003,600,<500,992,
                2004,1000,804,1196,
                2005,...,...,...,
                2006,2000,1000,3000,300
                2007,>95,88,>98,
                2008,400,,,
                """).indicator();
        List<Table.Row> rows = figures.toTargets("infections", 0.25).rows();
        assertThat(rows)
                .extracting(row -> row.text("time") + " " + row.text("kind") + " " + row.text("lower") + ".."
                        + row.text("upper") + " " + row.text("assumed"))
                .containsExactly(
                        "2001 range ..200 no",
                        "2002 range ..500 no",
                        "2003 normal .. no",
                        "2004 normal .. no",
                        "2006 normal .. no",
                        "2007 range 88.. no",
                        "2008 normal .. yes");
        assertThat(rows.stream().filter(row -> row.has("sd")).map(row -> Math.round(row.number("sd"))))
                .containsExactly(200L, 100L, 300L, 100L);
        assertThat(faults(() -> figures.toTargets("infections")))
                .singleElement()
                .asString()
                .contains("row 9", "2008", "toCountTargets");
        assertThat(figures.between(2008, 2008)
                        .toCountTargets("diagnoses")
                        .rows()
                        .get(0)
                        .text("kind"))
                .isEqualTo("poisson");
        assertThat(faults(() -> figures.between(2008, 2008).per(1000).toCountTargets("diagnoses"))
                        .get(0))
                .contains("0.4", "not a count");
        assertThat(faults(() -> file("year,value,lower,upper\n2001,5,0.04,0.06\n")
                                .indicator()
                                .toTargets("prevalence", 0.1))
                        .get(0))
                .contains("outside its interval");
    }

    @Test
    void aSeriesBridgesMissingYears() {
        Series series = file(AIDSINFO)
                .indicator()
                .where("Country", "C\u00f4te Bleue")
                .shifted(0.5)
                .toSeries();
        assertThat(series.valueAt(2021.5, ParameterSet.defaults())).isCloseTo(11_900, within(1e-6));
    }

    @Test
    void atlasPlusHasARowAYear() {
        Indicator cases = file(ATLAS).indicator();
        assertThat(cases.all()).hasSize(4);
        assertThat(cases.summed().at(2019).value().number()).hasValue(4923);
        assertThat(cases.summed().at(2020).value().kind()).isEqualTo(Figure.Kind.MISSING);
        Indicator rates = file(ATLAS)
                .indicator("rate per 100000")
                .where("age group", "13-24")
                .per(100_000);
        assertThat(rates.at(2020).value().number()).hasValue(0.000275);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"Data Source\",\"Indicateurs\",\n\n\"Last Updated Date\",\"2022-09-16\",\n\n\"Country Name\",\"Country Code\",\"1999\",\"2000\",\n\"\",\"AFE\",\"\",\"8.25\",\n\"Arlande\",\"ARL\",\"\",\"21.56\",\n",
                "Country Name,Country Code,1999 [YR1999],2000 [YR2000]\nArland,ARL,..,21.56\n,,,\nData from database: Indicators,,,\nLast Updated: 09/16/2022,,,\n"
            })
    void theWorldBankHasAColumnAYear(String text) {
        Indicator arland = file(text).indicator().where("Country Code", "ARL");
        assertThat(arland.all())
                .extracting(estimate -> estimate.value().toString())
                .containsExactly("missing", "21.56");
        assertThat(arland.per(1000).at(2000).value().number()).hasValue(0.02156);
    }

    @Test
    void aSurveyHasErrorsAndNoYear() {
        DataFile file = file("district,est,se,n_wgt,lower,upper\nNorth,0.038,0.016,72,0.007,0.069\n");
        assertThat(shown(file.indicator().inYear(2016).at(2016))).isEqualTo("0.038 0.007 0.069 0.016");
        assertThat(shown(file.indicator("n_wgt").all().get(0))).isEqualTo("72 missing missing missing");
        assertThat(faults(() -> file.indicator().toSeries()).get(0)).contains("inYear");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Country,2020\nArland,34 800 [32 600 - 37 100]\n",
                "Year,Cases (95% CI),Share\n2020,\"34,800 (32,600\u201337,100)\",0.5\n",
                "SurveyYear,Value,CILow,CIHigh\n2019-21 DHS,34800,32600,37100\n",
                "year,infections,infections_lower,infections_upper\n2020,34800,32600,37100\n"
            })
    void intervalsComeInManyLayouts(String text) {
        assertThat(shown(file(text).indicator().at(2020))).isEqualTo("34800 32600 37100 missing");
    }

    @Test
    void faultsAreListedTogether() {
        assertThat(faults(() -> file("year,value\n2020,lots\nrecent,5\n").indicator()))
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("data.csv, row 2, column 'value' has 'lots'"),
                        fault -> assertThat(fault).startsWith("data.csv, row 3, column 'year' has 'recent'"));
        assertThat(faults(() -> file("year,tests,deaths\n2020,1,2\n").indicator())
                        .get(0))
                .contains("tests, deaths");
    }
}
