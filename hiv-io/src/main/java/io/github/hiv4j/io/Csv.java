package io.github.hiv4j.io;

import io.github.hiv4j.file.AtomicFile;
import io.github.hiv4j.io.internal.csv.FormulaGuard;
import io.github.hiv4j.io.internal.grid.Numeral;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes tables as CSV: UTF-8, commas, line feeds, and numbers in full precision. Text that a spreadsheet would run as
 * a formula is written after an apostrophe, which {@link DataFile} takes off again.
 */
public final class Csv {
    private Csv() {}

    /** Writes a file, and any folders above it. The file is replaced in one step, so it is never half written. */
    public static void write(Table table, Path file) {
        AtomicFile.write(file, out -> write(table, new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    }

    /** Writes to a writer, which is flushed and left open. */
    public static void write(Table table, Writer out) {
        try {
            int width = table.columns().size();
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < width; i++) {
                append(line.append(i == 0 ? "" : ","), table.columns().get(i));
            }
            out.append(line.append('\n'));
            for (Table.Row row : table.rows()) {
                line.setLength(0);
                for (int i = 0; i < width; i++) {
                    append(line.append(i == 0 ? "" : ","), row.get(i));
                }
                out.append(line.append('\n'));
            }
            out.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The text of the file. */
    public static String text(Table table) {
        StringWriter text = new StringWriter();
        write(table, text);
        return text.toString();
    }

    private static void append(StringBuilder line, @Nullable Object cell) {
        if (cell instanceof Double number) {
            line.append(Numeral.format(number));
        } else if (cell instanceof String given) {
            String text = FormulaGuard.add(given);
            boolean quote = false;
            for (int i = 0; i < text.length() && !quote; i++) {
                quote = ",\"\n\r;\t|".indexOf(text.charAt(i)) >= 0;
            }
            line.append(quote ? '"' + text.replace("\"", "\"\"") + '"' : text);
        }
    }
}
