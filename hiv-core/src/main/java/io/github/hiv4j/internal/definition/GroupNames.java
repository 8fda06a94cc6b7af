package io.github.hiv4j.internal.definition;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Reads the name of a group, in which {@code /} means "and" and binds tighter than {@code +}, which means "or". */
final class GroupNames {
    private final Map<String, Group> declared;
    private final Collection<Dimension> dimensions;

    GroupNames(Map<String, Group> declared, Collection<Dimension> dimensions) {
        this.declared = declared;
        this.dimensions = dimensions;
    }

    Group read(String name) {
        List<List<String>> terms = new ArrayList<>(List.of(new ArrayList<>()));
        for (int start = 0; start <= name.length(); ) {
            int end = endOfPart(name, start);
            Lists.last(terms).add(name.substring(start, end));
            if (name.startsWith("+", end)) {
                terms.add(new ArrayList<>());
            }
            start = end + 1;
        }
        refuseLevelsOfTwoDimensions(name, terms);
        return terms.stream().map(this::everyOne).reduce(Group::or).orElseThrow();
    }

    /** The longest known name wins, since a level such as 50+ holds a sign itself. */
    private int endOfPart(String name, int start) {
        int shortest = name.length();
        for (int end = name.length(); end > start; end--) {
            if (end == name.length() || name.charAt(end) == '+' || name.charAt(end) == '/') {
                if (!meanings(name.substring(start, end)).isEmpty()) {
                    return end;
                }
                shortest = end;
            }
        }
        List<String> known = new ArrayList<>(declared.keySet());
        dimensions.forEach(dimension -> known.addAll(dimension.levels()));
        throw new BadInputException(Problems.unknown("group", name.substring(start, shortest), known));
    }

    private Group everyOne(List<String> parts) {
        Group group = parts.stream().map(this::meaning).reduce(Group::and).orElseThrow();
        if (parts.size() > 1 && Cell.all(group.dimensions()).stream().noneMatch(group::contains)) {
            throw new BadInputException("Nobody can be in all of " + parts + ". For those in any of them, write '"
                    + String.join("+", parts) + "'.");
        }
        return group;
    }

    /** Most who write high+young mean those who are both, and would not notice that they got more. */
    private void refuseLevelsOfTwoDimensions(String name, List<List<String>> terms) {
        List<String> levels = terms.stream()
                .filter(term -> term.size() == 1)
                .map(term -> term.get(0))
                .filter(part -> !part.equals(Measure.ALL) && !declared.containsKey(part))
                .toList();
        if (levels.stream().map(level -> meaning(level).dimensions()).distinct().count() > 1) {
            throw new BadInputException("The group '" + name
                    + "' adds levels of different dimensions. For those who are in all of them, write '"
                    + String.join("/", levels) + "'; for those in any, give the model a named group.");
        }
    }

    private Group meaning(String part) {
        List<Group> matches = meanings(part);
        if (matches.size() > 1) {
            throw new BadInputException(
                    "The group '" + part + "' could be any of " + matches + ". Write it in that form.");
        }
        return matches.get(0);
    }

    private List<Group> meanings(String part) {
        Group named = part.equals(Measure.ALL) ? Group.all() : declared.get(part);
        if (named != null) {
            return List.of(named);
        }
        return dimensions.stream()
                .flatMap(dimension -> dimension.levels().stream()
                        .filter(level -> part.equals(level) || part.equals(dimension + "=" + level))
                        .map(dimension::is))
                .toList();
    }
}
