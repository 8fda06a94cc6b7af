package io.github.hiv4j.io.internal.grid;

import io.github.hiv4j.input.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into text. It guesses no code page but Windows-1252: a table has few letters to go by, and
 * juniversalchardet 2.5.0 gave the wrong text for 15 of 60 small tables in Cyrillic, Polish, Czech, Hungarian,
 * Chinese and Japanese, and no answer for 10.
 */
public final class Encodings {
    private static final int SAMPLE = 400;

    private Encodings() {}

    /** A byte-order mark decides; then the charset given; then UTF-16 or UTF-8 if they fit; then Windows-1252 if it does. */
    public static String decode(String file, byte[] bytes, @Nullable Charset given) {
        Charset charset = marked(bytes);
        if (charset == null) {
            charset = given == null ? wide(bytes) : given;
        }
        String text = strictly(bytes, charset == null ? StandardCharsets.UTF_8 : charset);
        if (text == null && charset == null) {
            text = strictly(bytes, Charset.forName("windows-1252"));
            text = text == null || looksWestern(text) ? text : null;
        }
        if (text == null || text.indexOf(0) >= 0) {
            throw new BadInputException(
                    file + " is not text in " + (charset == null ? "a known encoding" : charset)
                            + ". Save it as CSV (UTF-8) or .xlsx, or name its encoding (charset in code, --encoding on the command line).");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Streams XML, which is in UTF-8 unless a byte-order mark says otherwise. */
    public static Reader reader(InputStream in) throws IOException {
        BufferedInputStream buffered = new BufferedInputStream(in);
        buffered.mark(4);
        Charset marked = marked(buffered.readNBytes(4));
        buffered.reset();
        buffered.skipNBytes(StandardCharsets.UTF_8.equals(marked) ? 3 : 0);
        return new InputStreamReader(buffered, marked == null ? StandardCharsets.UTF_8 : marked);
    }

    public static boolean startsWith(byte[] bytes, int... start) {
        for (int i = 0; i < start.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != start[i]) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Charset marked(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        }
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        return startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF) ? StandardCharsets.UTF_16 : null;
    }

    /** Digits and Latin letters in UTF-16 have a zero in every other byte. */
    private static @Nullable Charset wide(byte[] bytes) {
        int length = Math.min(bytes.length, SAMPLE);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= length / 4) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static @Nullable String strictly(byte[] bytes, Charset charset) {
        String text = new String(bytes, charset);
        try {
            return text.indexOf('\uFFFD') < 0
                    ? text
                    : charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notInThisCharset) {
            return null;
        }
    }

    /** Read as Windows-1252, other scripts become long runs of accents, and damaged UTF-8 has its telltale pairs. */
    private static boolean looksWestern(String text) {
        int run = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            run = c > 127 && !Labels.isSpace(c) && !Labels.isDash(c) ? run + 1 : 0;
            if (run > 3 || (run > 1 && text.charAt(i - 1) == '\u00C3' && c > 0xA0 && c < 0xC0)) {
                return false;
            }
        }
        return true;
    }
}
