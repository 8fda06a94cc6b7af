package io.github.hiv4j.command;

import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.result.Table;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Reads the user's files, with settings for the rare one whose format is in doubt, and says what each gave. */
final class FileOptions {
    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            order = 70,
            description = "'.' or ',', for files that leave it in doubt.")
    private @Nullable Character decimalMark;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 71,
            description = "The encoding of text files that are not Unicode, such as windows-1251.")
    private @Nullable Charset encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            order = 72,
            description = "The sheet to read, for workbooks that leave it in doubt.")
    private @Nullable String sheet;

    List<Parameter> priors(Path path, Collection<Parameter> known, Hiv hiv) {
        List<Parameter> read = open(path, hiv).priors(known);
        long priors =
                read.stream().filter(parameter -> parameter.prior().isPresent()).count();
        tell(hiv, count(priors, "prior") + " and " + count(read.size() - priors, "held value"), path);
        return read;
    }

    ParameterSet values(Path path, Collection<Parameter> known, Hiv hiv) {
        ParameterSet set = open(path, hiv).parameterSet(known);
        tell(hiv, count(set.names().size(), "value"), path);
        return set;
    }

    List<ParameterSet> sets(Path path, Collection<Parameter> known, Hiv hiv) {
        List<ParameterSet> sets = open(path, hiv).parameterSets(known);
        if (!sets.isEmpty()) {
            tell(
                    hiv,
                    count(sets.size(), "set") + " of "
                            + count(sets.get(0).names().size(), "value"),
                    path);
        }
        return sets;
    }

    /** The targets in a table from this file. */
    static List<Target> targets(Table table, Path path, Hiv hiv) {
        List<Target> targets = Targets.fromTable(table, note -> hiv.tell("Note: " + path + ": " + note));
        Map<String, Long> byGroup = targets.stream()
                .collect(Collectors.groupingBy(
                        target -> target.measure().group(), LinkedHashMap::new, Collectors.counting()));
        String groups = byGroup.entrySet().stream()
                .map(group -> group.getValue() + " for " + group.getKey())
                .collect(Collectors.joining(", "));
        tell(hiv, count(targets.size(), "target") + " (" + groups + ")", path);
        return targets;
    }

    private static void tell(Hiv hiv, String what, Path path) {
        hiv.tell("Read " + what + " from " + path + ".");
    }

    private static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    DataFile open(Path path, Hiv hiv) {
        DataFile file = DataFile.of(path).onNote(note -> hiv.tell("Note: " + note));
        file = decimalMark == null ? file : file.decimalMark(decimalMark);
        file = encoding == null ? file : file.charset(encoding);
        return sheet == null ? file : file.sheet(sheet);
    }
}
