package io.github.hiv4j.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.spectrum.StoredResults.Quantity;
import io.github.hiv4j.spectrum.internal.Beers;
import io.github.hiv4j.spectrum.sample.MadeUpFile;
import io.github.hiv4j.spectrum.sample.MadeUpWorkset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpectrumFileTest {
    private static final Offset<Double> CLOSE = within(1e-9);

    @TempDir
    Path folder;

    private SpectrumFile read(MadeUpFile file) {
        return SpectrumFile.read(file.write(folder.resolve("a.PJNZ")));
    }

    private void refuses(MadeUpFile file, String... words) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("a.PJNZ: ")
                .hasMessageContainingAll(words);
    }

    @Test
    void derivesLabelledInputs() {
        SpectrumFile file = read(new MadeUpFile());
        assertThat(file.warnings()).isEmpty();
        assertThat(file.title()).isEqualTo("Madeupland");
        assertThat(file.firstArtYear()).hasValue(2004);
        assertThat(file.settings().infectiousnessOnArt()).isCloseTo(0.2, CLOSE);
        assertThat(file.input(SpectrumInput.FERTILITY).value("22", "1980")).isCloseTo(6 * 0.24 / 5, CLOSE);
        assertThat(file.input(SpectrumInput.NET_MIGRANTS).inYear(2005).sum()).isCloseTo(-900, CLOSE);
        assertThat(file.input(SpectrumInput.PROGRESSION).value("male", "25", "over_500"))
                .isCloseTo(10 * (1 - Math.exp(-0.0165)), CLOSE);
        assertThat(file.input(SpectrumInput.ART_MORTALITY).value("female", "45", "over_500", "over_12_months", "2012"))
                .isCloseTo(0.004 * 0.8 * 1.3 * 0.9, CLOSE);
        assertThat(file.input(SpectrumInput.DROPOUT).value("2000")).isCloseTo(-Math.log(0.96), CLOSE);
        assertThat(file.input(SpectrumInput.ART_TARGET).value("male", "2019")).isEqualTo(0.75);
        assertThat(file.input(SpectrumInput.FIRST_ELIGIBLE_STAGE).value("2005")).isEqualTo(3);
        assertThat(file.input(SpectrumInput.SPECIAL_GROUPS_ELIGIBLE).value("2008"))
                .isEqualTo(0.05);
        assertThat(file.input(SpectrumInput.RELATIVE_FERTILITY).value("20", "350_499", "2000"))
                .isCloseTo(0.95 * 1.02 * 0.95, CLOSE);
        assertThat(file.storedResults().total(Quantity.PEOPLE_ON_ART, "all", 15, 49, 2010))
                .isEqualTo(2 * 7 * 200);
    }

    @Test
    void splittingAgeGroupsKeepsAStraightLine() {
        double[] groups = IntStream.range(0, 17).mapToDouble(g -> 25 * g + 10).toArray();
        double[] ages = Beers.split(groups);
        for (int age = 0; age < 80; age++) {
            assertThat(ages[age]).isCloseTo(age, CLOSE);
        }
    }

    @Test
    void entrantsWereFourteenAYearBeforeAndAreTreatedOnlyOnceAdultsAre() {
        SpectrumFile file = read(new MadeUpFile());
        LabelledArray untreated = file.input(SpectrumInput.ENTRANTS_UNTREATED).at("sex", "male");
        LabelledArray treated = file.input(SpectrumInput.ENTRANTS_ON_ART).at("sex", "male");
        assertThat(untreated.inYear(1996).sum()).isZero();
        assertThat(untreated.inYear(1997).sum()).isCloseTo(6 * 4 * 2, CLOSE);
        assertThat(untreated.inYear(2004).sum()).isCloseTo(6 * 7 * 2, CLOSE);
        assertThat(treated.inYear(2004).sum()).isZero();
        assertThat(treated.inYear(2005).at("cd4", "200_249").sum()).isCloseTo(5 * 3 * 2, CLOSE);
        assertThat(file.input(SpectrumInput.ENTRANTS_WITHOUT_HIV).value("male", "2005"))
                .isCloseTo(file.input(SpectrumInput.POPULATION).value("male", "14", "2004") - 84, CLOSE);
    }

    @Test
    void entrantsHaveTwoOtherSources() {
        MadeUpFile absent = new MadeUpFile().without("<ChAged14ByCD4Cat MV>");
        MadeUpFile zero = new MadeUpFile();
        IntStream.range(0, 84).forEach(row -> zero.series("<ChAged14ByCD4Cat MV>", 2 + row, year -> 0));
        for (MadeUpFile each : List.of(absent, zero)) {
            assertThat(read(each)
                            .input(SpectrumInput.ENTRANTS_ON_ART)
                            .value("male", "over_500", "over_12_months", "2018"))
                    .isCloseTo(100 * (200.0 / 500) * 0.17, CLOSE);
        }
        MadeUpFile adultStages = new MadeUpFile();
        IntStream.range(0, 28).forEach(row -> adultStages.series("<ChAged15ByCD4Cat MV>", 2 + row, year -> row));
        SpectrumFile file = read(adultStages);
        assertThat(file.input(SpectrumInput.ENTRANTS_UNTREATED).value("female", "350_499", "2018"))
                .isEqualTo(16);
        assertThat(file.input(SpectrumInput.ENTRANTS_ON_ART).value("female", "350_499", "over_12_months", "2018"))
                .isEqualTo(17);
    }

    @Test
    void readsOlderLayouts() {
        MadeUpFile old = new MadeUpFile()
                .without("<BigPop MV3>")
                .without("<HIVTFR MV4>")
                .without("<HIVSexRatio MV>")
                .without("<MortalityRates MV2>")
                .without("<RatioWomenOnART MV2>")
                .without("<FRRbyLocation MV>")
                .values("<IncEpidemicRGIdx MV>", 2, 4)
                .series("<SexRatioByEpidPatt MV>", 7, year -> 1.25)
                .series("<MortalityRates MV>", 2, year -> 2)
                .values("<RatioWomenOnART MV>", 2, 0.7);
        IntStream.range(0, 324).forEach(row -> old.series("<BigPop MV2>", 3 + row, year -> 1000 + row));
        IntStream.range(0, 6).forEach(row -> old.series("<HIVTFR MV2>", 2 + row, year -> row));
        SpectrumFile file = read(old);
        assertThat(file.warnings()).isEmpty();
        assertThat(file.input(SpectrumInput.POPULATION).value("female", "0", "1980"))
                .isEqualTo(1243);
        assertThat(file.input(SpectrumInput.INCIDENCE_SEX_RATIO).value("2000")).isEqualTo(1.25);
        assertThat(file.input(SpectrumInput.ART_MORTALITY).value("male", "15", "over_500", "over_12_months", "2012"))
                .isEqualTo(0.008);
        assertThat(file.input(SpectrumInput.RELATIVE_FERTILITY_ON_ART).value("49"))
                .isEqualTo(0.7);
        assertThat(Stream.of("16", "17", "19", "20", "34", "35", "49")
                        .map(age -> file.input(SpectrumInput.RELATIVE_FERTILITY).value(age, "over_500", "2000")))
                .containsExactly(0.0, 1.0, 1.0, 2.0, 4.0, 5.0, 5.0);
    }

    @Test
    void adjustsNumbersOnArtButNotPercentages() {
        MadeUpFile file = new MadeUpFile();
        for (int row = 3; row <= 4; row++) {
            file.series("<AdultARTAdjFactor>", row, year -> 0.5)
                    .series("<AdultPatsAllocToFromOtherRegion>", row, year -> year > 2003 ? 100 : 0);
        }
        LabelledArray targets = read(file).input(SpectrumInput.ART_TARGET);
        assertThat(targets.value("male", "2004")).isEqualTo(650);
        assertThat(targets.value("male", "2019")).isEqualTo(0.75);
        assertThat(read(file.values("<AdultARTAdjFactorFlag>", 2, 0))
                        .input(SpectrumInput.ART_TARGET)
                        .value("male", "2004"))
                .isEqualTo(1200);
    }

    @Test
    void versionsAreDecimals() {
        assertThat(Stream.of("5.63", "5.73 Beta 14", "5.73 Beta 15", "5.756 Beta 1", "6,13", "6.14", "6.2 Beta 29")
                        .map(SpectrumVersion::new)
                        .map(v -> (v.scalesUntreatedMortality() ? "m" : "")
                                + (v.spreadsInfections() ? "s" : "")
                                + (v.recoversCd4OnArt() ? "r" : "")
                                + (v.usesCalendarYears() ? "c" : "")))
                .containsExactly("", "", "m", "m", "ms", "msr", "msrc");
        assertThat(read(new MadeUpFile().row("<ValidVers MV>", 2, "6,13"))
                        .version()
                        .number())
                .isEqualTo(6.13);
    }

    @Test
    void readsOtherLineEndsAndQuotedCells() {
        double expected = read(new MadeUpFile()).input(SpectrumInput.FERTILITY).sum();
        for (UnaryOperator<String> change : List.<UnaryOperator<String>>of(
                text -> text.replace("\r\n", "\n"),
                text -> text.replace("\r\n", "\r").substring(1),
                text -> text.replace(
                        "<TFR MV>,,,\r\n,,,", "\"<TFR MV>\",,,\r\n,\"two, \"\"quoted\"\"\n<lines>\",5\" wide,"),
                text -> text.replace("<TFR MV>,,,\r\n,,,", "<TFR MV>\r\n"),
                text -> text.replace(",12,", ",\" 1.2E1\","))) {
            assertThat(read(new MadeUpFile().edit(".DP", change))
                            .input(SpectrumInput.FERTILITY)
                            .sum())
                    .isEqualTo(expected);
        }
    }

    @Test
    void refusesByName() throws IOException {
        refuses(new MadeUpFile().without(".PJN"), "no Spectrum file", ".PJN");
        refuses(new MadeUpFile().without("<FirstYear MV2>").values("<General5>", 2, 1), "before 2017", "<General5>");
        refuses(new MadeUpFile().values("<ARTCoverageSelection MV>", 2, 2), "<ARTCoverageSelection MV>", "has 2");
        refuses(new MadeUpFile().without("<TFR MV>"), "no block <TFR MV>");
        refuses(new MadeUpFile().without("<TFR MV>").values("<TFR MV9>", 2, 1), "<TFR MV9>, whose layout");
        refuses(
                new MadeUpFile().row("<FirstYear MV2>", 2, "19x0"),
                "<FirstYear MV2>, row 8 ",
                "column 4 (D)",
                "'19x0'");
        refuses(new MadeUpFile().row("<TFR MV>", 2, "6,NaN"), "<TFR MV>", "column 5 (E) has 'NaN'");
        refuses(new MadeUpFile().row("<TFR MV>", 2, "6,6"), "column 6 (F) is empty");
        refuses(new MadeUpFile().series("<SurvRate MV2>", 9, year -> 98), "from 0 to 1");
        refuses(new MadeUpFile().version("new"), "<ValidVers MV>", "'new'");
        refuses(new MadeUpFile().edit(".DP", text -> text.substring(0, text.length() - 20)), "cut short");
        refuses(new MadeUpFile().edit(".DP", text -> text + "<TFR MV>\r\n<End>\r\n"), "two different blocks <TFR MV>");
        refuses(new MadeUpFile().member("2.DP", "").member("3.dp", ""), "3 .DP members");
        assertThatThrownBy(() -> SpectrumFile.read(Files.writeString(folder.resolve("b.PJNZ"), "text")))
                .hasMessageContaining("does not open as a zip");

        Path large = folder.resolve("large.PJNZ");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(large))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("large.DP"));
            byte[] megabyte = new byte[1_000_000];
            for (int i = 0; i < 201; i++) {
                zip.write(megabyte);
            }
        }
        assertThatThrownBy(() -> SpectrumFile.read(large)).hasMessageContaining("201 MB, and the limit is 200 MB");
    }

    @Test
    void warnsOfEachFeatureThatIsIgnored() {
        MadeUpFile file = new MadeUpFile()
                .version("7.1")
                .member(".HV", "")
                .member(".xml", MadeUpWorkset.of("CONCENTRATED", MadeUpWorkset.region("FSW", 1, 1)))
                .values("<RegionalAdjustPopCBState MV>", 2, 1)
                .values("<OffARTMortRateMultiplier MV>", 2, 2)
                .values("<IncreasedLikelihoodOfReinit MV>", 2, 3)
                .values("<AdultNonAIDSExcessMort MV2>", 2, 0);
        IntStream.rangeClosed(3, 36)
                .forEach(row -> file.series("<HIVMigrantsByAgeSex MV>", row, y -> row == 36 ? 1 : 0));
        assertThat(read(file).warnings()).hasSize(8);
        assertThat(read(file).warnings().toString())
                .contains("7.1", "Goals", "concentrated", "RegionalAdjust", "OffARTMort", "Reinit", "HIVMigrants")
                .contains("<AdultNonAIDSExcessMort MV2>");
    }

    @Test
    void readsEppsOwnDraws() {
        SpectrumFile file = read(new MadeUpFile()
                .member(".SPT", "EPP 5.0\n1990,2,1\n1991,3,1\n=\n1990,-1,0\n")
                .member(".SPU", "1990,9,9\n==\nCOUNT 3.0\n1990,1,1\n==\n1990,7,7\nCOUNT 1.0\n1990,5,1\n"));
        assertThat(file.eppCurve().orElseThrow().rows())
                .extracting(row -> row.number("prevalence"))
                .containsExactly(0.02, 0.03);
        Table.Row first = file.eppPosterior().orElseThrow().rows().get(0);
        assertThat(first.number("median")).isEqualTo(0.01);
        assertThat(first.number("upper")).isCloseTo(0.01 + 0.925 * 0.04, CLOSE);
    }
}
