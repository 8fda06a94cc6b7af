package io.github.hiv4j.io.internal.xlsx;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.FileSource;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Limits;
import io.github.hiv4j.io.internal.table.TableFinder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Finds a sheet among the parts of an {@code .xlsx} file. */
public final class WorkbookReader implements Closeable {
    /** The sheets that a workbook of inputs has for other readers. */
    private static final Set<String> USUAL =
            Set.of("parameters", "priors", "targets", "population", "mixing", "matrix", "data", "about");

    private final String name;
    private final ZipFile zip;
    private final XmlPart.Budget budget;
    private final Map<String, String> partsBySheet = new LinkedHashMap<>();
    private final List<String> visible = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private DateStyles dates = new DateStyles(false);
    private boolean calculatesOnLoad;

    private WorkbookReader(String name, Path file) throws IOException {
        this.name = name;
        this.zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        this.budget = new XmlPart.Budget(name);
    }

    /** The sheet asked for; or else the first with a usual name; or else the only one that fits. */
    public static Grid read(
            FileSource source,
            byte[] bytes,
            @Nullable String sheet,
            Predicate<Grid> fits,
            List<String> usual,
            Consumer<String> notes) {
        Path file = source.path();
        boolean copied = file == null
                || !Files.isRegularFile(file)
                || !file.getFileSystem().equals(Path.of("").getFileSystem());
        try {
            Path onDisk =
                    copied ? Files.write(Files.createTempFile("hiv4j", ".xlsx"), bytes) : Objects.requireNonNull(file);
            try (WorkbookReader workbook = new WorkbookReader(source.name(), onDisk)) {
                workbook.readIndex();
                return workbook.choose(sheet, fits, usual, notes);
            } finally {
                if (copied) {
                    Files.delete(onDisk);
                }
            }
        } catch (IOException | XMLStreamException | NumberFormatException | IndexOutOfBoundsException damage) {
            throw new BadInputException(source.name() + " is a damaged workbook ("
                    + String.valueOf(damage.getMessage()).replace('\n', ' ')
                    + "). Open it in Excel and save it again.");
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private Grid choose(@Nullable String sheet, Predicate<Grid> fits, List<String> usual, Consumer<String> notes)
            throws IOException, XMLStreamException {
        Labels sheets = new Labels("sheet", partsBySheet.keySet());
        if (sheet != null) {
            return grid(sheets.match(sheet, name));
        }
        for (String likely : usual) {
            Optional<String> found = sheets.find(likely).filter(visible::contains);
            if (found.isPresent()) {
                return noted(grid(found.get()), notes);
            }
        }
        List<Grid> filled = new ArrayList<>();
        for (String each : visible) {
            filled.add(grid(each));
        }
        filled.removeIf(grid -> grid.lines().isEmpty());
        if (filled.isEmpty()) {
            return new Grid(name, List.of(), Grid.WORKBOOK, Set.of());
        }
        List<Grid> fitting =
                filled.size() == 1 ? filled : filled.stream().filter(fits).toList();
        if (fitting.size() == 1
                || fitting.stream().map(WorkbookReader::rows).distinct().count() == 1) {
            return filled.size() == 1 ? filled.get(0) : noted(fitting.get(0), notes);
        }
        throw new BadInputException(name + " has the sheets " + String.join(", ", visible) + ". Call the one to read '"
                + usual.get(0) + "', or choose it with sheet(...).");
    }

    /** UNAIDS gives each table twice, sorted by year and by place. */
    private static Map<List<String>, Long> rows(Grid grid) {
        int header = TableFinder.header(grid.lines());
        int width = grid.lines().get(header).end();
        return grid.lines().stream()
                .skip(header)
                .map(line -> IntStream.range(0, width).mapToObj(line::text).toList())
                .collect(Collectors.groupingBy(row -> row, Collectors.counting()));
    }

    private Grid noted(Grid chosen, Consumer<String> notes) {
        List<String> others = visible.stream()
                .filter(sheet ->
                        !USUAL.contains(Labels.key(sheet)) && !place(sheet).equals(chosen.place()))
                .toList();
        if (!others.isEmpty()) {
            notes.accept(chosen.place() + " is read, and not " + Labels.some(others) + ".");
        }
        return chosen;
    }

    private String place(String sheet) {
        return name + ", sheet '" + sheet + "'";
    }

    private Grid grid(String sheet) throws IOException, XMLStreamException {
        try (XmlPart xml = part(Objects.requireNonNull(partsBySheet.get(sheet)))) {
            return new SheetScanner(place(sheet), strings, dates, budget, calculatesOnLoad).read(xml);
        }
    }

    private void readIndex() throws IOException, XMLStreamException {
        // The sizes that the archive states refuse most bombs at once; the budget catches one that lies.
        zip.stream().forEach(entry -> Limits.checkUnpacked(name, entry.getSize()));
        Limits.checkUnpacked(name, zip.stream().mapToLong(ZipEntry::getSize).sum());
        String main = zip.getEntry("_rels/.rels") == null ? null : links("").get("officeDocument");
        if (main == null || !main.endsWith(".xml") || main.startsWith("word/") || main.startsWith("ppt/")) {
            throw new BadInputException(name + " is a zip archive but not an .xlsx workbook. Unpack it if it is a"
                    + " download, or save it as .xlsx or CSV.");
        }
        Map<String, String> links = links(main);
        try (XmlPart xml = part(main)) {
            while (xml.next()) {
                if (xml.is("workbookPr")) {
                    dates = new DateStyles(Set.of("1", "true").contains(xml.attribute("date1904")));
                } else if (xml.is("calcPr")) {
                    calculatesOnLoad = Set.of("1", "true").contains(xml.attribute("fullCalcOnLoad"));
                } else if (xml.is("sheet") && links.containsKey(xml.attribute("id"))) {
                    partsBySheet.put(xml.attribute("name"), links.get(xml.attribute("id")));
                    if (Set.of("", "visible").contains(xml.attribute("state"))) {
                        visible.add(xml.attribute("name"));
                    }
                }
            }
        }
        String styles = links.get("styles");
        if (styles != null && zip.getEntry(styles) != null) {
            try (XmlPart xml = part(styles)) {
                dates.read(xml, budget);
            }
        }
        String shared = links.get("sharedStrings");
        if (shared != null && zip.getEntry(shared) != null) {
            try (XmlPart xml = part(shared)) {
                while (xml.next()) {
                    if (xml.is("si")) {
                        budget.spendCells(1);
                        strings.add(xml.richText());
                    }
                }
            }
        }
    }

    /** The parts that a part refers to, both by the link's id and by the last word of its type. */
    private Map<String, String> links(String from) throws IOException, XMLStreamException {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        Map<String, String> links = new HashMap<>();
        try (XmlPart xml = part(folder + "_rels/" + from.substring(folder.length()) + ".rels")) {
            while (xml.next()) {
                String target = xml.attribute("Target");
                String type = xml.attribute("Type");
                if (xml.is("Relationship")) {
                    budget.spendCells(1);
                    String part = target.startsWith("/") ? target.substring(1) : folder + target;
                    links.put(xml.attribute("Id"), part);
                    links.put(type.substring(type.lastIndexOf('/') + 1), part);
                }
            }
        }
        return links;
    }

    private XmlPart part(String path) throws IOException, XMLStreamException {
        ZipEntry entry = zip.getEntry(path);
        if (entry == null) {
            throw new IOException("it lacks its part " + path);
        }
        return new XmlPart(zip.getInputStream(entry), entry.getSize(), budget);
    }
}
