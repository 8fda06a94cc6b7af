package io.github.hiv4j.io.internal.indicator;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Headings;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Labels;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The estimates of one file, or those of them that were chosen.
 *
 * @param place the file and sheet, as messages name them
 * @param labels the names of the labels
 * @param measure the heading of the values, with a percent sign if their cells have one
 */
public record PublishedTable(
        String place, List<String> labels, String measure, List<PublishedValue> values, Consumer<String> notes) {
    public PublishedTable with(List<PublishedValue> others) {
        return new PublishedTable(place, labels, measure, others, notes);
    }

    /** The values, once it is sure that all their cells were read. */
    public List<PublishedValue> checked() {
        Faults faults = new Faults();
        values.stream().flatMap(value -> value.faults().stream()).distinct().forEach(faults::add);
        faults.throwIfAny();
        return values;
    }

    public double year(PublishedValue value) {
        return value.year()
                .orElseThrow(() -> new BadInputException(place + " has no column 'year'. Date it with inYear(...)."));
    }

    public Map<Double, List<PublishedValue>> byYear() {
        return checked().stream().collect(Collectors.groupingBy(this::year, TreeMap::new, Collectors.toList()));
    }

    /** The label of this name, or else the only one that means the same, as "AgeGrp" does for "age". */
    public Optional<String> findLabel(String name) {
        List<String> alike = labels.stream()
                .filter(label -> Headings.meaning(label).equals(Headings.meaning(name)))
                .toList();
        return new Labels("column", labels)
                .find(name)
                .or(() -> alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty());
    }

    /** What the values have under a label, each once. */
    public Set<String> distinct(String label) {
        Set<String> present = new LinkedHashSet<>();
        values.forEach(value -> present.add(value.label(label)));
        return present;
    }

    /** The labels in which some values differ. */
    public List<String> differing(List<PublishedValue> some) {
        return labels.stream()
                .filter(label -> with(some).distinct(label).size() > 1)
                .toList();
    }

    public void note(String text) {
        notes.accept(place + ": " + text);
    }
}
