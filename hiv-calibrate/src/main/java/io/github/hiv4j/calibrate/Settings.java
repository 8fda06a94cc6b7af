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

    static void positive(double given, String what) {
        if (!(given > 0 && Double.isFinite(given))) {
            throw new BadInputException(what + " is " + Problems.show(given) + ". Give a finite number above 0.");
        }
    }
}
