package io.github.hiv4j.study;

import io.github.hiv4j.file.AtomicFile;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.Csv;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder of one piece of work. Its {@code run.txt} says what the work is and lists the files that belong to it, so
 * that the same work may run again there and no other may without force.
 */
public final class OutputFolder {
    private static final String RECORD = "run.txt";
    private static final String FORMAT = "format: hiv4j run 1";
    private static final String FILE = "file: ";
    private static final Pattern PLAIN_NAME = Pattern.compile("\\w[\\w.+-]*");
    private static final Set<String> CLUTTER =
            Set.of(".DS_Store", "Thumbs.db", "desktop.ini", ".gitkeep", ".hiv4j.lock");

    private final Path path;
    private final Set<String> listed = new HashSet<>();

    private OutputFolder(Path path) {
        this.path = path;
    }

    /**
     * Claims a folder, and makes it if need be.
     *
     * @param work a line for each thing that decides the results, such as {@code "seed: 1"}
     * @param force whether to use a folder that holds other work. The files of an earlier run are then removed; other
     *     files stay unless one of the same name is written
     */
    public static OutputFolder claim(Path path, List<String> work, boolean force) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file. Give --out a folder.");
        }
        List<String> heading = Stream.concat(Stream.of(FORMAT), work.stream().map(line -> line.replaceAll("\\R", " ")))
                .toList();
        OutputFolder folder = new OutputFolder(path);
        try {
            Files.createDirectories(path);
            List<String> recorded = folder.recorded();
            List<String> earlier =
                    recorded.stream().filter(line -> !line.startsWith(FILE)).toList();
            List<String> files = recorded.stream()
                    .filter(line -> line.startsWith(FILE))
                    .map(line -> line.substring(FILE.length()))
                    .filter(PLAIN_NAME.asMatchPredicate())
                    .toList();
            if (earlier.equals(heading) && !force) {
                folder.listed.addAll(files);
                return folder;
            }
            if (!force) {
                folder.refuseOtherWork(earlier, heading);
            }
            for (String name : files) {
                delete(path.resolve(name));
            }
            write(path.resolve(RECORD), String.join("\n", heading) + "\n");
            return folder;
        } catch (UncheckedIOException e) {
            throw new BadInputException(e.getMessage() + " Or give --out another folder.");
        } catch (IOException e) {
            throw new BadInputException("Cannot write in " + path + " (" + e + "). Give --out another folder.");
        }
    }

    /** Whether the record of a folder's work has this line. */
    public static boolean records(Path path, String line) {
        try {
            return new OutputFolder(path).recorded().contains(line);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + path.resolve(RECORD) + ": " + e, e);
        }
    }

    /** Whether a file of this name belongs to a folder's work. */
    public static boolean lists(Path path, String name) {
        return records(path, FILE + name);
    }

    /** The folder itself. */
    public Path path() {
        return path;
    }

    /** The path of a file or folder of this work, which is listed as such. */
    public synchronized Path file(String name) {
        if (!PLAIN_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not a plain file name.");
        }
        if (listed.add(name)) {
            Path record = path.resolve(RECORD);
            AtomicFile.write(record, out -> {
                if (Files.exists(record)) {
                    Files.copy(record, out);
                }
                out.write((FILE + name + "\n").getBytes(StandardCharsets.UTF_8));
            });
        }
        return path.resolve(name);
    }

    /** Writes a table as CSV. */
    public void write(String name, Table table) {
        Csv.write(table, file(name));
    }

    /** Writes a short text. */
    public void write(String name, String text) {
        write(file(name), text);
    }

    private List<String> recorded() throws IOException {
        Path record = path.resolve(RECORD);
        if (!Files.isRegularFile(record) || Files.size(record) > 1_000_000) {
            return List.of();
        }
        List<String> lines = new String(Files.readAllBytes(record), StandardCharsets.UTF_8)
                .lines()
                .toList();
        return lines.indexOf(FORMAT) == 0 ? lines : List.of();
    }

    private void refuseOtherWork(List<String> earlier, List<String> wanted) throws IOException {
        List<String> present;
        try (Stream<Path> entries = Files.list(path)) {
            present = entries.filter(entry -> !entry.endsWith(RECORD)
                            || (earlier.isEmpty() && entry.toFile().length() > 0))
                    .map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> !CLUTTER.contains(name) && !name.endsWith(AtomicFile.PARTIAL))
                    .sorted()
                    .toList();
        }
        if (!present.isEmpty()) {
            List<String> differences =
                    earlier.stream().filter(line -> !wanted.contains(line)).toList();
            String evidence =
                    differences.isEmpty() ? "such as " + present.get(0) : "it has " + String.join("; ", differences);
            throw new BadInputException(path + " holds other work (" + evidence
                    + "). Give --out another folder, or add --force to overwrite it.");
        }
    }

    private static void delete(Path file) throws IOException {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> inside = Files.walk(file)) {
                for (Path each : inside.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(each);
                }
            }
        }
    }

    private static void write(Path file, String text) {
        AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
}
