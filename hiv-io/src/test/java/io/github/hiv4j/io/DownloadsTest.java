package io.github.hiv4j.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables copy the agencies' layouts, with made-up places and figures. */
class DownloadsTest extends Scratch {
    private static String shown(Estimate estimate) {
        return estimate.value() + " " + estimate.lower() + " " + estimate.upper();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",2018,2018_lower, 2018_upper, 2018,2018_lower, 2018_upper\nCountry,Aware,Aware_lower, Aware_upper, On ART,On ART_lower, On ART_upper\nArland,86 ,77 , >95,64 ,58 , 71",
                ",2017,,2018,\nCountry,Aware,On ART,Aware,On ART\nArland,1,2,3,64 [58 - 71]",
                "Country,On ART,,Aware,\n,2017,2018,2017,2018\nArland,1,64 (58-71),3,4",
                "Estimates\n\n,,Aware,,,On ART,,\nYear,Country,Estimate,Low,High,Estimate,Low,High\n2018,Arland,1,2,3,64,58,71",
                ",2018,,,,,\n,Aware,,,On ART,,\nCountry,Estimate,Low,High,Estimate,Low,High\nArland,1,2,3,64,58,71",
                "Estimates,,,,,,\n2017-2018,,,,,,\n,,,,,,\n,,Aware,On ART,On ART - LOW ESTIMATE,On ART - HIGH ESTIMATE,\n2017,Arland,...,...,...,...,1\n2018,Arland,80,64,58,71,2",
                "Year,Country,On ART (95% CI RSE)\n2018,Arland^,\"64 (58 - 71, 2.6)\"\n2018,Borland,No Suppression",
                "Period,Country,On ART,On ARTLow,On ARTHigh\n2018,Arland,64*,58,71\n2018,Borland,Not reported,,",
                "Year,Country,On ART,95% CI\n2018,Arland,64,58\u201371",
                "Year,Country,On ART\n2018,Arland,\"64 (95% CI: 58, 71)\"",
                "Country,Survey,On ART\nArland,2018 DHS,64 (58 to 71)\n,,\nOn ART,Share of people who take it,\n\"Agency, 2015. A made-up table. March 3 2024\",,"
            })
    void everyLayoutGivesTheSameEstimate(String text) {
        Indicator all = file(text).indicator("On ART");
        assertThat(all.all()).noneMatch(estimate -> estimate.year().isEmpty());
        assertThat(shown(all.where(text.contains("Country") ? "Country" : "column B", "Arland")
                        .at(2018)))
                .isEqualTo("64 58 71");
    }

    @Test
    void indicatorsMayStandOverCharacteristics() {
        DataFile file = file(
                ",,Tested [Women],Tested [Men],\n\nCountry,Survey,Total 15-49,Total,Total 15-49\nArland,2015-16 DHS,1.7,18.5,18.4\n");
        assertThat(shown(file.indicator("Tested [Men]")
                        .where("Characteristic", "Total 15-49")
                        .at(2015.5)))
                .startsWith("18.4 ");
        assertThat(notes).singleElement().asString().contains("Tested [Women]");
        assertThat(faults(file::indicator).get(0)).contains("Tested [Women], Tested [Men]");
    }

    @Test
    void aBadCellStopsOnlyThoseWhoChooseIt() {
        Indicator all = file("""
                Location,Period,Value
                Arland,2023,1000 000 [920 000 - 1 200 000]
                Borland,2022,5
                Borland,2023,lots
                Corland,soon,7
                Dorland,2022,5
                Dorland,2023,0,5
                """).indicator();
        assertThat(shown(all.where("Location", "Arland").at(2023))).isEqualTo("1000000 920000 1200000");
        assertThat(notes).singleElement().asString().contains("row 4", "2 more");
        assertThat(faults(all::all)).hasSize(3);
        Indicator borland = all.where("Location", "Borland");
        assertThat(borland.at(2022).value().number()).hasValue(5);
        assertThat(faults(borland.per(10).filter(e -> e.value().number().isPresent())::toSeries)
                        .get(0))
                .contains("'lots'");
        assertThat(faults(all.where("Location", "Corland").between(2000, 2030)::all)
                        .get(0))
                .contains("'soon'");
        assertThat(faults(all.where("Location", "Dorland")::toSeries).get(0)).contains("no heading");
    }

    @Test
    void aPercentSignCoversTheWholeCell() {
        assertThat(shown(file("year,value\n2020,12% (10-14)").indicator().at(2020)))
                .isEqualTo("0.12 0.1 0.14");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lower 90%,upper 90%", "lowr,upper", "min,max"})
    void otherBoundsAreNotTakenForA95PercentInterval(String bounds) {
        assertThat(faults(() -> file("year,value," + bounds + "\n2020,5,4,6").indicator())
                        .get(0))
                .contains("95%", "'lower'");
    }

    private DataFile parts(String label, String value, String rows) {
        return file(label + "," + value + ",year\n" + rows.replace(";", ",2020\n") + ",2020\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Indicator    | Cases           | Tested,300;Treated,200                       | different things
            what         | Cases           | HIV prevalence,300;AIDS prevalence,200       | different things
            Variant      | Population      | Medium,300;Constant,200                      | different things
            age          | Cases           | 15-24,300;15-49,900                          | overlap
            who,n_wgt    | Cases           | men 15-49,1,300;women and men 15-49,2,700    | overlap
            who          | Cases           | Adults,300;Adults and children,700           | overlap
            place        | Cases           | North,300;North,300                          | overlap
            split        | Cases           | Residence : Urban,300;Wealth : Lowest,200    | same people
            place,code   | Cases           | Arland,ARL,300;Southern region,,900          | no code
            place        | Cases           | a,1;b,2;c,3;d,4;e,5;f,6;Arland,21            | sum of the other
            place        | Rate per 100000 | North,300;South,200                          | do not add
            place        | Prevalence      | North,3;South,2                              | do not add
            place        | value           | North,3%;South,2%                            | do not add
            place        | value           | North,0.3;South,0.2                          | do not add
            """)
    void whatDoesNotAddIsNotSummed(String label, String value, String rows, String why) {
        assertThat(faults(parts(label, value, rows).indicator(value)::summed).get(0))
                .contains(why);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age            | Cases      | 15-20,10;20-25,20;25+,30
            sex,age        | Cases      | women,15-49,25;men,15-54,35
            route          | Cases      | Injecting,25;Male-to-male contact and injecting,5;All other,30
            Indicator,site | Cases      | HIV prevalence,1,25;HIV prevalence,2,35
            who            | Population | Children,25.5;Adults,34.5
            """)
    void partsThatDoNotOverlapAreSummed(String label, String value, String rows) {
        assertThat(parts(label, value, rows)
                        .indicator(value)
                        .summed()
                        .at(2020)
                        .value()
                        .number())
                .hasValue(60);
    }
}
