package io.github.hiv4j.io.internal.grid;

import io.github.hiv4j.input.BadInputException;

/** How much a file may hold. A file past a limit is refused before it fills the memory. */
public final class Limits {
    static final int FILE_BYTES = 200_000_000;
    static final long UNPACKED_BYTES = 500_000_000;
    static final long CELLS = 20_000_000;
    /** Excel's own limit. */
    public static final int CELL_CHARACTERS = 32_767;

    private Limits() {}

    static void checkBytes(String file, long bytes) {
        if (bytes > FILE_BYTES) {
            throw exceeded(file, "is larger than " + FILE_BYTES / 1_000_000 + " MB");
        }
    }

    public static void checkUnpacked(String file, long bytes) {
        if (bytes > UNPACKED_BYTES) {
            throw exceeded(file, "unpacks to more than " + UNPACKED_BYTES / 1_000_000 + " MB");
        }
    }

    public static void checkCells(String file, long cells) {
        if (cells > CELLS) {
            throw exceeded(file, "has more than " + CELLS / 1_000_000 + " million cells");
        }
    }

    public static BadInputException longCell(String place) {
        return new BadInputException(
                place + " has a cell of more than " + CELL_CHARACTERS + " characters, which is the limit. Shorten it.");
    }

    private static BadInputException exceeded(String file, String how) {
        return new BadInputException(
                file + " " + how + ", which is the limit. Keep only the rows and columns that you need.");
    }
}
