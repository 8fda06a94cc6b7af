package io.github.hiv4j.calibrate;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;

/** Checks of the numbers that methods are given. */
final class Settings {
    private Settings() {}

    static void atLeast(long least, long given, String what) {
        if (given < least) {
            throw new BadInputException(what + " is " + given + ". Give " + least + " or more.");
        }
    }

    /** Refuses at once what would run out of memory at the end. {@code numbers} is the least that it must hold. */
    static void fitsInMemory(double numbers, String what) {
        double needed = numbers * Double.BYTES;
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap || numbers > Integer.MAX_VALUE) {
            throw new BadInputException("There is no room for " + what + ": they need over " + (long) (needed / 0x1p20)
                    + " MB, and Java has " + (heap >> 20) + " MB. Ask for fewer, or give Java more with -Xmx.");
        }
    }

    static void positive(double given, String what) {
        if (!(given > 0 && Double.isFinite(given))) {
            throw new BadInputException(what + " is " + Problems.show(given) + ". Give a finite number above 0.");
        }
    }
}
