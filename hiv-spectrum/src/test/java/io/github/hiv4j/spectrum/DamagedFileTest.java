package io.github.hiv4j.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.spectrum.sample.MadeUpFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** However a file is damaged, reading it gives a clear error or a valid result. */
class DamagedFileTest {
    private static final MadeUpFile SHORT = new MadeUpFile(1984);
    private static final List<String> MEMBERS = List.of(".DP", ".DP", ".DP", ".xml", ".PJN", ".SPU");
    private static final List<String> GARBLE = List.of(
            "",
            "-1",
            "0",
            "1e308",
            "1e-320",
            "NaN",
            "Infinity",
            "99999999999",
            "x",
            "\"",
            "<End>",
            "1,5",
            "0x1p3",
            "\0");

    enum Damage {
        CUT_SHORT,
        ROWS_LOST,
        ROWS_REPEATED,
        CELLS_GARBLED,
        ZIP_CUT_SHORT,
        ZIP_GARBLED
    }

    @Property(tries = 400, seed = "18", shrinking = ShrinkingMode.OFF)
    void givesAClearErrorOrAValidResult(@ForAll Damage damage, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String hit = MEMBERS.get(random.nextInt(MEMBERS.size()));
        SHORT.member(".SPU", "COUNT 2.0\n1980,1,1\n1981,2,1\n==\nCOUNT 1.0\n1980,1,2\n1981,3,1\n");
        MEMBERS.forEach(
                member -> SHORT.edit(member, text -> member.equals(hit) ? damaged(text, damage, random) : text));
        Path path = Files.createTempFile("damaged", ".PJNZ");
        try {
            byte[] bytes = Files.readAllBytes(SHORT.write(path));
            if (damage == Damage.ZIP_CUT_SHORT) {
                Files.write(path, Arrays.copyOf(bytes, random.nextInt(bytes.length)));
            } else if (damage == Damage.ZIP_GARBLED) {
                // Half the time in the zip's directory, at its end.
                bytes[bytes.length - 1 - random.nextInt(random.nextBoolean() ? 260 : bytes.length)] ^=
                        (byte) (1 + random.nextInt(255));
                Files.write(path, bytes);
            }
            assertValid(SpectrumFile.read(path));
        } catch (BadInputException refused) {
            assertThat(refused.getMessage())
                    .startsWith(path.getFileName() + ": ")
                    .hasSizeLessThan(500)
                    .endsWith(".")
                    .doesNotContain("Exception");
        } finally {
            Files.delete(path);
        }
    }

    private static void assertValid(SpectrumFile file) {
        for (SpectrumInput input : SpectrumInput.values()) {
            LabelledArray array = file.input(input);
            LabelledArray faults = LabelledArray.tabulate(array.dimensions(), at -> {
                double value = array.get(at);
                return (value < 0
                                        && input != SpectrumInput.NET_MIGRANTS
                                        && !input.name().startsWith("AGE_14"))
                                || (value > 1 && input == SpectrumInput.SURVIVAL)
                        ? 1
                        : 0;
            });
            assertThat(faults.sum()).as(input.name()).isZero();
        }
        file.workset()
                .flatMap(Workset::pooled)
                .ifPresent(data -> assertThat(data.toTable().rows())
                        .allMatch(row -> row.number("prevalence") >= 0 && row.number("prevalence") <= 1));
    }

    private static String damaged(String text, Damage damage, Random random) {
        List<String> rows = new ArrayList<>(text.lines().toList());
        int first = random.nextInt(rows.size());
        List<String> some = rows.subList(first, Math.min(rows.size(), first + 1 + random.nextInt(3)));
        switch (damage) {
            case CUT_SHORT -> {
                return text.substring(0, random.nextInt(text.length()));
            }
            case ROWS_LOST -> some.clear();
            case ROWS_REPEATED -> some.addAll(List.copyOf(some));
            case CELLS_GARBLED -> {
                for (int i = random.nextInt(4); i >= 0; i--) {
                    int row = random.nextInt(rows.size());
                    String garble = GARBLE.get(random.nextInt(GARBLE.size()));
                    rows.set(row, rows.get(row).replaceFirst("(?<=[,>\"])[-\\d.]+", garble));
                }
            }
            default -> {}
        }
        return String.join("\r\n", rows);
    }
}
