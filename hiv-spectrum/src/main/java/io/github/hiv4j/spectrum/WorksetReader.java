package io.github.hiv4j.spectrum;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.spectrum.Surveillance.Census;
import io.github.hiv4j.spectrum.Surveillance.Site;
import io.github.hiv4j.spectrum.Surveillance.Survey;
import io.github.hiv4j.spectrum.internal.Range;
import io.github.hiv4j.spectrum.internal.XmlElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads EPP's .xml. In its arrays an omitted element is a real 0, and a missing value is -1. */
final class WorksetReader {
    private static final int FIRST_DATA_YEAR = 1985;
    private static final int OMITTED_SURVEY_YEAR = 2009;
    private static final int USUAL_SEED_YEAR = 1975;
    private static final int MOST_VALUES = 1_000_000;
    private static final Range PERCENT = new Range(-1, 100, false, "a percentage, or -1 for none");
    private static final Range PEOPLE = new Range(-1, 1e12, false, "a number of people, or -1 for none");
    private static final Range YEAR = new Range(-1, 2300, false, "a year");

    private final XmlElement root;
    private final List<Warning> warnings = new ArrayList<>();
    private int values;

    WorksetReader(byte[] xml) {
        root = XmlElement.parse(xml).objects("epp2011.core.sets.Workset").stream()
                .findFirst()
                .orElseThrow(() -> new BadInputException("The .xml holds no EPP workset. Save it again from EPP."));
    }

    boolean isConcentrated() {
        String type = root.property("epidemicType").map(XmlElement::text).orElse("GENERALIZED");
        if (!type.equals("GENERALIZED") && !type.equals("CONCENTRATED")) {
            throw new BadInputException(
                    "In the .xml, epidemicType is " + Range.quote(type) + ". It needs GENERALIZED or CONCENTRATED.");
        }
        return type.equals("CONCENTRATED");
    }

    Workset read(int firstYear) {
        List<Surveillance> sets = new ArrayList<>();
        List<double[]> populations = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (XmlElement set : root.objects("epp2011.core.sets.ProjectionSet")) {
            sets.add(read(set, distinct(set.property("name"), "region", names)));
            populations.add(numbers(set, "pop15to49", Range.ANY));
        }
        int start = root.property("worksetStartYear")
                .map(year -> (int) year.number(YEAR))
                .orElse(firstYear);
        Optional<Surveillance> pooled = isConcentrated() || sets.isEmpty()
                ? Optional.empty()
                : Optional.of(new Pooling(sets, populations, start, warnings).pool());
        return new Workset(isConcentrated(), sets, pooled, warnings);
    }

    private Surveillance read(XmlElement set, String name) {
        boolean routine = set.property("dataInputMode")
                .map(XmlElement::text)
                .orElse("HSS")
                .equals("ANC");
        List<Site> sites = new ArrayList<>();
        double[] selected = numbers(set, "siteSelected", Range.FLAG);
        List<Optional<XmlElement>> siteNames = elements(set, "siteNames");
        Set<String> names = new HashSet<>();
        for (int i = 0; i < selected.length; i++) {
            String site = distinct(i < siteNames.size() ? siteNames.get(i) : Optional.empty(), "site", names);
            for (boolean inRoutineCare : new boolean[] {false, true}) {
                if (selected[i] == 1 && (routine || !inRoutineCare)) {
                    double[] percent = row(set, inRoutineCare ? "PMTCTData" : "survData", i, PERCENT);
                    double[] tested = row(set, inRoutineCare ? "PMTCTSiteSampleSizes" : "survSampleSizes", i, PEOPLE);
                    for (Census value : tests(percent, tested, name + ", " + site)) {
                        sites.add(
                                new Site(name, site, value.year(), inRoutineCare, value.prevalence(), value.tested()));
                    }
                }
            }
        }
        if (selected.length == 0 && !siteNames.isEmpty()) {
            leftOut("The sites of " + name + " are left out, since the workset does not say which are selected.");
        }
        List<Census> census = routine
                ? tests(
                        numbers(set, "censusPMTCTSurvData", PERCENT),
                        numbers(set, "censusPMTCTSampleSizes", PEOPLE),
                        name + ", all clinics")
                : List.of();
        Optional<Integer> seedYear = set.property("priorT0vr").map(year -> (int) year.number(YEAR));
        if (seedYear.isEmpty()) {
            warnings.add(new Warning(
                    "the epidemic's start is assumed",
                    "The workset gives no first year for " + name + ", so " + USUAL_SEED_YEAR + " is assumed."));
        }
        return new Surveillance(name, seedYear.orElse(USUAL_SEED_YEAR), surveys(set, name), sites, census);
    }

    private List<Census> tests(double[] percent, double[] tested, String where) {
        List<Census> kept = new ArrayList<>();
        for (int i = 0; i < percent.length; i++) {
            double size = i < tested.length ? tested[i] : 0;
            if (percent[i] >= 0 && size > 0) {
                kept.add(new Census(FIRST_DATA_YEAR + i, percent[i] / 100, size));
            } else if (percent[i] > 0 && size == 0) {
                leftOut("The ANC value for " + where + " in " + (FIRST_DATA_YEAR + i)
                        + " is left out, since nobody was tested. Give its sample size in EPP.");
            }
        }
        return kept;
    }

    private List<Survey> surveys(XmlElement set, String name) {
        List<Survey> surveys = new ArrayList<>();
        for (XmlElement survey : set.list("surveyData")) {
            surveys.add(new Survey(
                    survey.field("year").map(year -> (int) year.number(YEAR)).orElse(OMITTED_SURVEY_YEAR),
                    survey.field("surveyHIV").map(e -> e.number(PERCENT)).orElse(0.0) / 100,
                    survey.field("surveyStandardError")
                                    .map(e -> e.number(PERCENT))
                                    .orElse(0.0)
                            / 100));
        }
        if (surveys.isEmpty()) {
            double[] used = numbers(set, "surveyIsUsed", Range.FLAG);
            double[] years = numbers(set, "surveyYears", YEAR);
            double[] percent = numbers(set, "surveyHIV", PERCENT);
            double[] errors = numbers(set, "surveyStandardError", PERCENT);
            for (int i = 0; i < used.length; i++) {
                if (used[i] == 1) {
                    surveys.add(new Survey((int) at(years, i), at(percent, i) / 100, at(errors, i) / 100));
                }
            }
        }
        List<Survey> kept = new ArrayList<>();
        for (Survey survey : surveys) {
            if (survey.prevalence() > 0 && survey.prevalence() < 1 && survey.standardError() > 0) {
                kept.add(survey);
            } else {
                leftOut("The survey of " + name + " in " + survey.year() + " is left out: it has a prevalence of "
                        + Problems.show(100 * survey.prevalence()) + "% and a standard error of "
                        + Problems.show(100 * survey.standardError()) + "%. Give both in EPP.");
            }
        }
        kept.sort(Comparator.comparingInt(Survey::year));
        return kept;
    }

    private void leftOut(String detail) {
        warnings.add(new Warning("data are left out", detail));
    }

    /** Two sites or regions with one name must not become one. */
    private static String distinct(Optional<XmlElement> given, String kind, Set<String> taken) {
        String name = given.map(XmlElement::text)
                .filter(text -> !text.isEmpty())
                .orElse(kind + " " + (taken.size() + 1))
                .replaceAll("\\p{Cc}", " ");
        while (!taken.add(name)) {
            name += " (" + (taken.size() + 1) + ")";
        }
        return name;
    }

    private static double at(double[] array, int i) {
        return i < array.length ? array[i] : 0;
    }

    private static List<Optional<XmlElement>> elements(XmlElement set, String property) {
        return set.property(property).map(XmlElement::elements).orElse(List.of());
    }

    private double[] numbers(XmlElement set, String property, Range range) {
        return numbers(set.property(property), range);
    }

    private double[] row(XmlElement set, String property, int site, Range range) {
        List<Optional<XmlElement>> rows = elements(set, property);
        return numbers(site < rows.size() ? rows.get(site) : Optional.empty(), range);
    }

    private double[] numbers(Optional<XmlElement> array, Range range) {
        double[] numbers = array.map(a -> a.numbers(range)).orElseGet(() -> new double[0]);
        // One short line can stand for a long array, so the size of the file is no limit.
        values += numbers.length;
        if (values > MOST_VALUES) {
            throw new BadInputException("The .xml has over " + MOST_VALUES
                    + " values of data, so EPP did not write it. Save the workset again from EPP.");
        }
        return numbers;
    }
}
