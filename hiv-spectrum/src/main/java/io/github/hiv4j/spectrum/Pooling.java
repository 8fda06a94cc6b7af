package io.github.hiv4j.spectrum;

import io.github.hiv4j.result.Warning;
import io.github.hiv4j.spectrum.Surveillance.Census;
import io.github.hiv4j.spectrum.Surveillance.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Pools the data of several regions for one national curve. The file lacks each region's population by age. */
final class Pooling {
    private final List<Surveillance> regions;
    private final List<double[]> populations;
    private final int firstYear;
    private final List<Warning> warnings;

    /** Takes each region's population aged 15-49 in each year from the first, and a list to add warnings to. */
    Pooling(List<Surveillance> regions, List<double[]> populations, int firstYear, List<Warning> warnings) {
        this.regions = regions;
        this.populations = populations;
        this.firstYear = firstYear;
        this.warnings = warnings;
    }

    Surveillance pool() {
        if (regions.size() == 1) {
            return regions.get(0);
        }
        List<Survey> surveys = new ArrayList<>();
        regions.stream()
                .flatMap(region -> region.surveys().stream())
                .map(Survey::year)
                .distinct()
                .sorted()
                .forEach(year -> surveys.addAll(surveys(year)));
        return new Surveillance(
                "(pooled)",
                regions.get(0).seedYear(),
                surveys,
                regions.stream().flatMap(region -> region.sites().stream()).toList(),
                census());
    }

    /** Where regions have several surveys in a year, the first of each are pooled, then the second, and so on. */
    private List<Survey> surveys(int year) {
        List<List<Survey>> byRegion = regions.stream()
                .map(region ->
                        region.surveys().stream().filter(s -> s.year() == year).toList())
                .toList();
        double[] people = populations.stream()
                .mapToDouble(p -> year >= firstYear && year - firstYear < p.length ? p[year - firstYear] : 0)
                .toArray();
        double total = 0;
        int shared = Integer.MAX_VALUE;
        for (int i = 0; i < people.length; i++) {
            total += people[i];
            shared = Math.min(shared, people[i] > 0 ? byRegion.get(i).size() : 0);
        }
        List<Survey> pooled = new ArrayList<>();
        for (int k = 0; k < shared; k++) {
            double prevalence = 0;
            double variance = 0;
            for (int i = 0; i < people.length; i++) {
                Survey survey = byRegion.get(i).get(k);
                prevalence += people[i] / total * survey.prevalence();
                variance += Math.pow(people[i] / total * survey.standardError(), 2);
            }
            pooled.add(new Survey(year, prevalence, Math.sqrt(variance)));
        }
        if (byRegion.stream().anyMatch(surveys -> surveys.size() > pooled.size())) {
            warnings.add(new Warning(
                    "data are left out",
                    "A survey of " + year + " is left out of the pooled data, since not every region has it and a"
                            + " population for that year."));
        }
        return pooled;
    }

    private List<Census> census() {
        Map<Integer, List<Census>> byYear = new TreeMap<>();
        for (Surveillance region : regions) {
            region.census()
                    .forEach(c -> byYear.computeIfAbsent(c.year(), year -> new ArrayList<>())
                            .add(c));
        }
        List<Census> pooled = new ArrayList<>();
        byYear.forEach((year, values) -> {
            double tested = values.stream().mapToDouble(Census::tested).sum();
            double positive = values.stream()
                    .mapToDouble(c -> c.prevalence() * c.tested())
                    .sum();
            pooled.add(new Census(year, positive / tested, tested));
            if (values.size() < regions.size()) {
                warnings.add(new Warning(
                        "routine testing covers only some regions",
                        "Routine ANC testing in " + year + " comes from " + values.size() + " of " + regions.size()
                                + " regions, and is taken to stand for all."));
            }
        });
        return pooled;
    }
}
