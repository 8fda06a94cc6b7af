package io.github.hiv4j.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest extends Scratch {
    private static final String HEADER =
            "<row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='inlineStr'><is><t>n</t></is></c></row>";

    /** A workbook of one sheet, written by hand so that the reader is not tested against our own writer alone. */
    private static byte[] workbook(String rows, String after) throws IOException {
        return workbook(rows, after, "");
    }

    private static byte[] workbook(String rows, String after, String settings) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "_rels/.rels",
                "<Relationships><Relationship Id='a' Type='x/officeDocument' Target='xl/workbook.xml'/></Relationships>");
        parts.put("xl/_rels/workbook.xml.rels", """
                <Relationships><Relationship Id='r1' Type='x/worksheet' Target='/xl/one.xml'/>
                <Relationship Id='r2' Type='x/styles' Target='styles.xml'/>
                <Relationship Id='r3' Type='x/sharedStrings' Target='strings.xml'/></Relationships>""");
        parts.put(
                "xl/workbook.xml",
                "\uFEFF<workbook xmlns:r='r'><sheets><sheet name='Ages' r:id='r1'/></sheets>" + settings
                        + "</workbook>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0 "days"'/><numFmt numFmtId='165' formatCode='yyyy;@'/></numFmts>
                <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='16'><alignment/></xf><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>""");
        parts.put(
                "xl/strings.xml",
                "<sst><si><r><t>a</t></r><r><t>ge</t></r><rPh><t>x</t></rPh></si><si><t>12%</t></si></sst>");
        parts.put("xl/one.xml", "<worksheet><sheetData>" + rows + "</sheetData>" + after + "</worksheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** Changes the size that the archive's directory states for its last part. */
    private static byte[] stating(int size, byte[] zip) {
        int entry = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\u0001\u0002");
        return ByteBuffer.wrap(zip)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(entry + 24, size)
                .array();
    }

    @Test
    void eachKindOfCellIsRead() throws IOException {
        Table table = file(workbook(HEADER + """
                <row r='3'><c r='B3' t='str'><v>young</v></c><c r='C3'><f>1+1</f><v>2</v></c></row>
                <row r='4'><c r='B4'/><c r='C4' t='s'><v>1</v></c></row>
                <row r='6'><c r='B6' s='1'><v>45421</v></c><c s='2'><v>1.234</v></c></row>
                <row><c r='B7' t='b'><v>1</v></c><c r='C7'><f>C3*2</f></c></row>
                <row><c r='B8' t='e'><v>#REF!</v></c></row>""", "<mergeCells><mergeCell ref='B3:B4'/></mergeCells>"))
                .table();
        assertThat(shown(table))
                .isEqualTo(
                        "[age, n] [[young, 2.0], [young, 0.12], [2024-05-09, 1.234], [true, =C3*2 (never calculated: open the workbook in Excel, recalculate and save it)], [#REF!, null]]");
        assertThat(faults(() -> table.rows().get(4).number("n")))
                .containsExactly("data.csv, sheet 'Ages', row 8, column 'n' is blank. Give a number.");
    }

    private static String row(int number, String label, String cell) {
        return "<row r='" + number + "'><c r='B" + number + "' t='str'><v>" + label + "</v></c>" + cell + "</row>";
    }

    @Test
    void aStoredZeroIsNoResultIfTheWorkbookWasNeverCalculated() throws IOException {
        String rows = HEADER + row(3, "young", "<c><f>1-1</f><v>0</v></c>") + row(4, "old", "<c><v>0</v></c>");
        Dimension age = Dimension.of("age", "young", "old");
        assertThat(file(workbook(rows, "")).population(age).valuesAt(0, ParameterSet.defaults()))
                .containsExactly(0, 0);
        DataFile fresh = file(workbook(rows, "", "<calcPr fullCalcOnLoad='1'/>"));
        assertThat(faults(() -> fresh.population(age)))
                .singleElement()
                .asString()
                .contains("row 3", "=1-1", "recalculate and save");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<c><v>2000</v></c>", "<c t='str'><v>18 625</v></c>", "<c t='str'><v>900 [800 - 950]</v></c>"})
    void aMergedCountIsNotRepeated(String cell) throws IOException {
        DataFile file = file(workbook(HEADER + row(3, "young", cell) + row(4, "old", ""), "<mergeCell ref='C3:C4'/>"));
        assertThat(faults(() -> file.population(Dimension.of("age", "young", "old"))))
                .last()
                .asString()
                .contains("row 4", "unmerge");
        assertThat(faults(() -> file.indicator("n").inYear(2020).summed()))
                .singleElement()
                .asString()
                .contains("row 4", "unmerge");
    }

    @Test
    void aDateShownAsAYearIsThatYearInEachRowThatItIsMergedOver() throws IOException {
        DataFile file = file(workbook("""
                <row><c t='str'><v>year</v></c><c t='str'><v>value</v></c></row>
                <row><c s='3'><v>40360</v></c><c><v>5</v></c></row>
                <row><c r='B3'><v>6</v></c></row>""", "<mergeCell ref='A2:A3'/>"));
        assertThat(shown(file.table())).isEqualTo("[year, value] [[2010.0, 5.0], [2010.0, 6.0]]");
        assertThat(file.indicator().summed().at(2010).value().number()).hasValue(11);
    }

    @Test
    void escapedCharactersDoNotCountAgainstTheLimitsOfNewerJavas() throws IOException {
        DataFile file = file(workbook(
                HEADER + row(3, "&lt;".repeat(30_000), "<c><v>1</v></c>").repeat(4), ""));
        List<String> limits = List.of("jdk.xml.totalEntitySizeLimit", "jdk.xml.maxGeneralEntitySizeLimit");
        limits.forEach(limit -> System.setProperty(limit, "100000"));
        try {
            assertThat(file.table().rows()).hasSize(4);
        } finally {
            limits.forEach(System::clearProperty);
        }
    }

    @Test
    void twoSheetsWithTheSameRowsAreOne() {
        Path path = folder.resolve("book.xlsx");
        Excel.of(
                        "By year",
                        Table.builder("year", "Deaths")
                                .row(2010, 5)
                                .row(2011, 6)
                                .build())
                .and(
                        "By area",
                        Table.builder("year", "Deaths")
                                .row(2011, 6)
                                .row(2010, 5)
                                .build())
                .and("Other", Table.builder("year", "Tests").row(2011, 9).build())
                .write(path);
        assertThat(DataFile.of(path)
                        .onNote(notes::add)
                        .indicator("Deaths")
                        .at(2011)
                        .value()
                        .number())
                .hasValue(6);
        assertThat(notes).singleElement().asString().contains("not 'By area', 'Other'");
    }

    @Test
    void theSheetIsFoundByNameOrByItsColumns() {
        Table values = Table.builder("name", "value").row("x", 2).build();
        Table other = Table.builder("a", "b").row(1, 2).build();
        List<Parameter> known = List.of(Parameter.named("x").value(1));
        Path path = folder.resolve("book.xlsx");
        DataFile book = DataFile.of(path);
        Excel.of("Notes", other).and("Mine", values).write(path);
        assertThat(book.parameterSet(known).get("x")).isEqualTo(2);
        assertThat(book.sheet("notes").table().columns()).containsExactly("a", "b");
        assertThat(faults(book::table).get(0)).contains("Notes, Mine", "sheet(...)");
        assertThat(faults(() -> book.sheet("Mien").table()).get(0)).contains("Did you mean 'Mine'");
        Excel.of("Old", values)
                .and("Parameters", Table.builder("name", "value").row("x", 3).build())
                .write(path);
        assertThat(book.parameterSet(known).get("x")).isEqualTo(3);
    }

    @Test
    void textIsNeverWrittenAsAFormula() throws IOException {
        Table table =
                Table.builder("=a", "b").row("=1+1", -2).row("@SUM(A1)", "<b>&").build();
        Path path = folder.resolve("book.xlsx");
        Excel.of("one", table).write(path);
        try (ZipFile zip = new ZipFile(path.toFile())) {
            byte[] sheet =
                    zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")).readAllBytes();
            assertThat(new String(sheet, StandardCharsets.UTF_8))
                    .contains("t=\"s\"")
                    .doesNotContain("<f>");
        }
        assertThat(shown(DataFile.of(path).table())).isEqualTo(shown(table));
        assertThat(Csv.text(table)).isEqualTo("'=a,b\n'=1+1,-2\n'@SUM(A1),<b>&\n");
    }

    @Test
    void aSmallWorkbookThatUnpacksToTooMuchIsRefused() throws IOException {
        byte[] honest = stating(2_000_000_000, workbook(HEADER, ""));
        assertThat(faults(() -> file(honest).table()).get(0)).contains("unpacks to more than 500 MB");
        byte[] lying = stating(1000, workbook(HEADER, " ".repeat(1_000_000)));
        assertThat(faults(() -> file(lying).table()).get(0)).contains("more than it states");
        byte[] sparse = workbook("<row><c r='XFD1'><v>1</v></c></row>".repeat(1300), "");
        assertThat(faults(() -> file(sparse).table()).get(0)).contains("20 million cells");
    }

    @Test
    void damageIsRefused() throws IOException {
        byte[] whole = workbook(HEADER, "");
        for (byte[] damaged : List.of(
                Arrays.copyOf(whole, whole.length / 2),
                workbook("<row><c t='s'><v>9</v></c></row>", ""),
                workbook("<row><c><v>&outside;</v></c></row>", ""),
                workbook("<row>", ""))) {
            assertThat(faults(() -> file(damaged).table()).get(0)).startsWith("data.csv is a damaged workbook");
        }
    }

    @Test
    void aFailedWriteLeavesTheOldFile() throws IOException {
        Path path = Files.writeString(folder.resolve("book.xlsx"), "old");
        Excel tooLong =
                Excel.of("one", Table.builder("a").row("x".repeat(40_000)).build());
        assertThat(faults(() -> tooLong.write(path)).get(0)).contains("32767");
        assertThat(path).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("book.xlsx");
    }
}
