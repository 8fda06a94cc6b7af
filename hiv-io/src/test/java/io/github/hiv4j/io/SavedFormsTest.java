package io.github.hiv4j.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFormsTest extends Scratch {
    private static final String CLEAN =
            "[place, tests, share] [[C\u00f4te, 1200.0, 0.125], [Per\u00fa, null, 0.5], [Mali, 7.0, null]]";

    @Test
    void blankRowsMarksAndLineEndsChangeNothing() {
        for (String blank : List.of("", ",,", "   ", " , , ", "\"\",\"\"", "\t")) {
            for (String mark : List.of("", "\uFEFF")) {
                for (String end : List.of("\n", "\r\n", "\r")) {
                    String text = mark
                            + String.join(
                                    end,
                                    blank,
                                    "place,tests,share",
                                    "C\u00f4te,1200,0.125",
                                    blank,
                                    "Per\u00fa,,0.5",
                                    "Mali,7,",
                                    blank);
                    assertThat(shown(file(text).table())).isEqualTo(CLEAN);
                    Table typo = file(text.replace("7", "seven")).table();
                    assertThat(faults(() -> typo.rows().get(2).number("tests")))
                            .containsExactly("data.csv, row 6, column 'tests' has 'seven'. Give a number.");
                    assertThat(faults(() -> typo.rows().get(1).number("tests")))
                            .containsExactly("data.csv, row 5, column 'tests' is blank. Give a number.");
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252", "X-UTF-32LE-BOM"})
    void theEncodingIsFound(String encoding) {
        String text = "place,tests,share\nC\u00f4te,1200,0.125\nPer\u00fa,,0.5\nMali,7,\n";
        assertThat(shown(file(text, Charset.forName(encoding)).table())).isEqualTo(CLEAN);
    }

    @Test
    void anotherCodePageIsNamed() {
        Charset cyrillic = Charset.forName("windows-1251");
        String city = "\u041e\u043c\u0441\u043a";
        DataFile file = file("city,n\n" + city + ",1\n", cyrillic);
        assertThat(faults(file::table).get(0)).contains("name its encoding");
        assertThat(file.charset(cyrillic).table().rows().get(0).text("city")).isEqualTo(city);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "place;tests;share\nC\u00f4te;1.200;0,125\nPer\u00fa;;0,5\nMali;7;\n",
                "sep=;\nplace;tests;share\nC\u00f4te;1\u202f200;12,5 %\nPer\u00fa;NA;50%\nMali;7;...\n",
                "place\ttests\tshare\nC\u00f4te\t1,200\t0.125\nPer\u00fa\t\t0.5\nMali\t7\n",
                "place|tests|share\nC\u00f4te|1'200|1.25E-01\nPer\u00fa|-|.5\nMali|+7|\n",
                " place , \"tests\" ,share,\n\"C\u00f4te\", \"1,200\",\"0.125\",\nPer\u00fa\u00a0,,0.5,\nMali,7.000,,",
                ",place,tests,share\n,C\u00f4te,1200,0.125\n,Per\u00fa,,0.5\n,Mali,7,\n",
                "Table 3: tests, by place\nplace,tests,share\nC\u00f4te,1200,0.125\nPer\u00fa,,0.5\nMali,7,\nSource: ours, 2020\n",
                "Tests,,\n,,\nplace,tests,share\nC\u00f4te,1200,0.125\nPer\u00fa,,0.5\nMali,7,\n,,\nFigures are rounded,,\n* not final,,\n",
                "Tests, shares, places\n\nplace,tests,share\nC\u00f4te,1200,0.125\nPer\u00fa,,0.5\nMali,7,\n\u001a",
                "# made by hand\nplace,tests,share\nC\u00f4te,1200,0.125\nplace,tests,share\nPer\u00fa,,0.5\n# a remark\nMali,7,\n",
                "Updated,2022-09-16\nOwner,us\nplace,tests,share\nC\u00f4te,1200,0.125\nPer\u00fa,,0.5\nMali,7,\n"
            })
    void otherFormsGiveTheSameTable(String text) {
        assertThat(shown(file(text).table())).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,n\nx,\"1,234\"\n",
                "a;n\nx;1,234\ny;12\n",
                "a;n\nx;1.234\n",
                "a\tn\nx\t1,234\n",
                "a;n\nx;1,234\ny;0,5\nz;0.5\n"
            })
    void anAmbiguousNumberNamesTheSetting(String text) {
        assertThat(faults(() -> file(text).table()))
                .singleElement()
                .asString()
                .startsWith("data.csv, row 2, column 'n'")
                .contains("1234", "1.234", "decimalMark");
        double asPoint = file(text).decimalMark('.').table().rows().get(0).number("n");
        double asComma = file(text).decimalMark(',').table().rows().get(0).number("n");
        assertThat(List.of(asPoint, asComma))
                .isEqualTo(text.contains("1,234") ? List.of(1234.0, 1.234) : List.of(1.234, 1234.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<200",
                "01001",
                "15-24",
                "1 2",
                "12 34",
                "1,2,3",
                "1.2.3",
                "0x10",
                "1d",
                "1e",
                "5 000 0",
                "2020-01-02",
                "%"
            })
    void whatIsNoNumberStaysText(String cell) {
        assertThat(file("a;b\nx;" + cell).table().rows().get(0).get(1)).isEqualTo(cell);
    }

    @Test
    void namibiaIsNotMissing() {
        assertThat(shown(file("iso,n\nZA,1\nNA,NA\n").table())).isEqualTo("[iso, n] [[ZA, 1.0], [NA, null]]");
    }

    @Test
    void brokenRowsAreRefused() {
        assertThat(faults(() -> file("a,n\nx,0,5\ny,0,3\n").table()))
                .hasSize(2)
                .first()
                .asString()
                .startsWith("data.csv, row 2, column C has '5' but no heading");
        assertThat(faults(() -> file("a,n\n\"x,1\ny,2\n\"z\",3\n").table()).get(0))
                .startsWith("data.csv, row 2 opens a quote");
        assertThat(faults(() -> file("a,n\nx,1\n").table("a", "m")).get(0)).contains("row 1", "no column 'm'");
    }

    @Test
    void whatIsNoTableIsRefused() {
        assertThat(faults(() -> DataFile.of(folder.resolve("none.csv")).table()).get(0))
                .contains("no file none.csv");
        assertThat(faults(() -> DataFile.of(folder).table()).get(0)).contains("is a folder");
        assertThat(faults(() -> DataFile.resource(getClass(), "none.csv").table())
                        .get(0))
                .contains("no resource");
        assertThat(faults(() -> file(new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0, 1, 2})
                                .table())
                        .get(0))
                .contains("not text");
        assertThat(faults(() -> file(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0})
                                .table())
                        .get(0))
                .contains(".xls");
    }

    @Test
    void filesPastALimitAreRefused() throws IOException {
        Path large = folder.resolve("large.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
            sparse.setLength(200_000_001);
        }
        assertThat(faults(() -> DataFile.of(large).table()).get(0)).contains("200 MB");
        assertThat(faults(() -> file(",".repeat(20_000_001)).table()).get(0)).contains("20 million cells");
        assertThat(faults(() -> file("a,b\n1," + "x".repeat(40_000)).table()).get(0))
                .contains("row 2", "32767");
    }
}
