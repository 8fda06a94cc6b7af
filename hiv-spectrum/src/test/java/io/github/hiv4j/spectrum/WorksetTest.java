package io.github.hiv4j.spectrum;

import static io.github.hiv4j.spectrum.sample.MadeUpWorkset.numbers;
import static io.github.hiv4j.spectrum.sample.MadeUpWorkset.property;
import static io.github.hiv4j.spectrum.sample.MadeUpWorkset.region;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.spectrum.Surveillance.Census;
import io.github.hiv4j.spectrum.Surveillance.Site;
import io.github.hiv4j.spectrum.Surveillance.Survey;
import io.github.hiv4j.spectrum.sample.MadeUpFile;
import io.github.hiv4j.spectrum.sample.MadeUpWorkset;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorksetTest {
    @TempDir
    Path folder;

    private static Workset read(String... regions) {
        return new WorksetReader(MadeUpWorkset.of("GENERALIZED", regions).getBytes(StandardCharsets.UTF_8)).read(1980);
    }

    @Test
    void keepsSelectedSitesAndRealZeros() {
        Surveillance data = read(region("A", 1, 1)).pooled().orElseThrow();
        assertThat(data.seedYear()).isEqualTo(1981);
        assertThat(data.surveys()).extracting(Survey::year).containsExactly(2004, 2009, 2015);
        assertThat(data.sites())
                .hasSize(3 * (9 + 2))
                .noneMatch(site -> site.site().equals("Clinic 4"));
        assertThat(data.sites()).anyMatch(site -> site.prevalence() == 0 && site.year() == 1986);
        assertThat(data.census()).extracting(Census::year).containsExactly(2013, 2014, 2015, 2016);
    }

    @Test
    void usesRoutineDataOnlyInTheirOwnMode() {
        Surveillance data =
                read(region("A", 1, 1).replace(">ANC<", ">HSS<")).sets().get(0);
        assertThat(data.census()).isEmpty();
        assertThat(data.sites()).hasSize(27).noneMatch(Site::routine);
    }

    @Test
    void poolsRegionsByPopulationAndByWomenTested() {
        Workset workset = read(region("A", 3, 1), region("A", 1, 2).replace("<int>2015<", "<int>2016<"));
        Surveillance pooled = workset.pooled().orElseThrow();
        assertThat(pooled.surveys()).extracting(Survey::year).containsExactly(2004, 2009);
        assertThat(pooled.surveys().get(0).prevalence()).isCloseTo(0.75 * 0.1 + 0.25 * 0.2, within(1e-12));
        assertThat(pooled.surveys().get(0).standardError()).isCloseTo(0.006 * Math.hypot(0.75, 0.25), within(1e-12));
        assertThat(pooled.census().get(0).prevalence()).isCloseTo(1.25 * 0.074, within(1e-12));
        assertThat(pooled.sites().stream()
                        .map(site -> site.region() + site.site())
                        .distinct())
                .hasSize(6);
        assertThat(workset.warnings().toString()).contains("survey of 2015 is left out", "survey of 2016");
    }

    @Test
    void readsSurveyArraysReferencesAndNestedSets() {
        String old = "<object class=\"epp2011.core.sets.ProjectionSet\">"
                + property("surveyYears", numbers(3, i -> 2012 - 4 * i))
                + property("surveyHIV", numbers(3, i -> 1 + i).replaceFirst("<array", "<array id=\"a\""))
                + property("surveyStandardError", "<object idref=\"a\"/>")
                + property("surveyIsUsed", numbers(3, i -> i == 1 ? 0 : 1))
                + property("groupToAssignTo", region("Inner", 1, 1))
                + "</object>";
        Workset workset = read(old);
        assertThat(workset.sets()).extracting(Surveillance::name).containsExactly("region 1", "Inner");
        assertThat(workset.sets().get(0).surveys())
                .containsExactly(new Survey(2004, 0.03, 0.03), new Survey(2012, 0.01, 0.01));
        assertThat(workset.warnings().toString()).contains("1975 is assumed");
    }

    @Test
    void xmlWithADtdIsNotRead() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        String xml = MadeUpWorkset.of("GENERALIZED", region("&e;", 1, 1))
                .replace("<java>", "<!DOCTYPE java [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><java>");
        SpectrumFile file =
                SpectrumFile.read(new MadeUpFile().member(".xml", xml).write(folder.resolve("a.PJNZ")));
        assertThat(file.workset()).isEmpty();
        assertThat(file.warnings())
                .singleElement()
                .asString()
                .contains("DOCTYPE")
                .doesNotContain("private");
    }
}
