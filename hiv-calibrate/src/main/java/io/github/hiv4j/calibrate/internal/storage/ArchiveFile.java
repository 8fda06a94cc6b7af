package io.github.hiv4j.calibrate.internal.storage;

import io.github.hiv4j.file.AtomicFile;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.run.Runner;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The text form of an archive. The first line is its kind and format version, and the last a SHA-256 of the lines
 * before. Between them each {@code table} or {@code numbers} line heads its rows. Tabs part the cells, and text cells
 * start with a quotation mark.
 */
public final class ArchiveFile {
    public static final String SUFFIX = ".hiv4j";

    private static final int FORMAT = 1;

    private ArchiveFile() {}

    /** Replaces the file in one step, so that a kill at any moment leaves either the old one or the new. */
    public static void write(Path file, String kind, Archive archive) {
        try {
            Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
            if (Files.isDirectory(folder)) {
                delete(folder, file.getFileName() + ".*" + AtomicFile.PARTIAL);
            }
            AtomicFile.write(file, bytes -> {
                Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
                write(out, kind, archive);
                out.flush();
            });
        } catch (IOException failed) {
            throw new UncheckedIOException("Cannot write " + file + ": " + failed, failed);
        } catch (UncheckedIOException failed) {
            Runner.stopIfCancelled();
            throw failed;
        }
    }

    public static void delete(Path folder, String pattern) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, pattern)) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        }
    }

    private static void write(Writer out, String kind, Archive archive) throws IOException {
        MessageDigest digest = sha256();
        line(out, digest, "hiv4j " + kind + ", format " + FORMAT);
        for (Map.Entry<String, Table> entry : archive.tables.entrySet()) {
            List<String> columns = entry.getValue().columns();
            line(out, digest, "table\t" + cell(entry.getKey()));
            line(out, digest, columns.stream().map(ArchiveFile::cell).collect(Collectors.joining("\t")));
            for (Table.Row row : entry.getValue().rows()) {
                StringJoiner cells = new StringJoiner("\t");
                IntStream.range(0, columns.size()).forEach(i -> cells.add(cell(row.get(i))));
                line(out, digest, cells.toString());
            }
        }
        for (Map.Entry<String, List<double[]>> entry : archive.rows.entrySet()) {
            line(out, digest, "numbers\t" + cell(entry.getKey()));
            for (double[] row : entry.getValue()) {
                line(out, digest, Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining("\t")));
            }
        }
        out.write(seal(digest) + "\n");
    }

    private static void line(Writer out, MessageDigest digest, String line) throws IOException {
        digest.update((line + "\n").getBytes(StandardCharsets.UTF_8));
        out.write(line);
        out.write('\n');
    }

    /** Reads a file that is whole and of this kind and format, and refuses any other with this advice. */
    public static Archive read(Path file, String kind, String advice) {
        String damaged = file + " is damaged or was edited, and has been left as it is. " + advice;
        try (BufferedReader in = Files.newBufferedReader(file)) {
            String start = "hiv4j " + kind + ", format ";
            in.mark(start.length());
            for (int i = 0; i < start.length(); i++) {
                if (in.read() != start.charAt(i)) {
                    throw new BadInputException(file + " is damaged or is not a " + kind
                            + " of hiv4j, and has been left as it is. " + advice);
                }
            }
            in.reset();
            String first = in.readLine();
            if (!first.equals(start + FORMAT)) {
                throw new BadInputException(file + " has format " + first.substring(start.length())
                        + ", and this version of hiv4j reads format " + FORMAT + ". Use the version that wrote it.");
            }
            MessageDigest digest = sha256();
            digest.update((first + "\n").getBytes(StandardCharsets.UTF_8));
            return sections(in, digest).orElseThrow(() -> new BadInputException(damaged));
        } catch (CharacterCodingException garbled) {
            throw new BadInputException(damaged);
        } catch (IOException failed) {
            Runner.stopIfCancelled();
            throw new UncheckedIOException("Cannot read " + file + ": " + failed, failed);
        }
    }

    private static Optional<Archive> sections(BufferedReader in, MessageDigest digest) throws IOException {
        Archive archive = new Archive();
        Map<String, List<List<@Nullable Object>>> tables = new LinkedHashMap<>();
        Consumer<String[]> section = cells -> {};
        try {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.startsWith("sha256\t")) {
                    tables.forEach((name, lines) -> archive.put(name, table(lines)));
                    return line.equals(seal(digest)) && in.read() < 0 ? Optional.of(archive) : Optional.empty();
                }
                digest.update((line + "\n").getBytes(StandardCharsets.UTF_8));
                String[] cells = line.split("\t", -1);
                if (cells[0].equals("table")) {
                    List<List<@Nullable Object>> lines = new ArrayList<>();
                    tables.put(String.valueOf(value(cells[1])), lines);
                    section = row ->
                            lines.add(Arrays.stream(row).map(ArchiveFile::value).toList());
                } else if (cells[0].equals("numbers")) {
                    List<double[]> rows = new ArrayList<>();
                    archive.put(String.valueOf(value(cells[1])), rows);
                    section = row -> rows.add(Arrays.stream(row)
                            .filter(cell -> !cell.isEmpty())
                            .mapToDouble(Double::parseDouble)
                            .toArray());
                } else {
                    section.accept(cells);
                }
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException garbled) {
            return Optional.empty();
        }
        return Optional.empty();
    }

    private static Table table(List<List<@Nullable Object>> lines) {
        Table.Builder table =
                Table.builder(lines.get(0).stream().map(String::valueOf).toList());
        lines.subList(1, lines.size()).forEach(cells -> table.rowFrom("", cells));
        return table.build();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            return '"'
                    + text.replace("\\", "\\\\")
                            .replace("\t", "\\t")
                            .replace("\n", "\\n")
                            .replace("\r", "\\r");
        }
        return value == null ? "" : value.toString();
    }

    private static @Nullable Object value(String cell) {
        if (cell.startsWith("\"")) {
            return cell.substring(1).translateEscapes();
        }
        return cell.isEmpty() ? null : Double.valueOf(cell);
    }

    private static String seal(MessageDigest digest) {
        return "sha256\t" + HexFormat.of().formatHex(digest.digest());
    }

    /** A short text that stands for a long one. */
    public static String hash(String text) {
        return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)), 0, 16);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform has SHA-256.", impossible);
        }
    }
}
