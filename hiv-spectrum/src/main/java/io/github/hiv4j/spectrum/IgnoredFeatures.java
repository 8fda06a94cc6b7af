package io.github.hiv4j.spectrum;

import io.github.hiv4j.spectrum.internal.Range;
import io.github.hiv4j.spectrum.internal.TaggedTable.Block;
import java.util.Arrays;

/** Warns of what Spectrum would use in a file and the model here does not. */
final class IgnoredFeatures {
    private static final double NEWEST_VERSION_KNOWN = 6.45;

    private IgnoredFeatures() {}

    static void warnOf(ProjectionTable dp, SpectrumVersion version, boolean goals, boolean concentrated) {
        if (version.number() > NEWEST_VERSION_KNOWN) {
            dp.warn(
                    "the file is from a newer Spectrum",
                    "The file is from Spectrum " + version.number() + ", and the newest known is "
                            + NEWEST_VERSION_KNOWN + ". Compare the projection with the file's stored results.");
        }
        if (goals) {
            ignored(dp, "the Goals module (a .HV member), so its stored infections may not follow its incidence");
        }
        if (concentrated) {
            ignored(dp, "a concentrated epidemic, in which Spectrum adds deaths among people who inject drugs");
        }
        setting(dp, "<RegionalAdjustPopCBState MV>", 0, "a regional adjustment of the population");
        setting(dp, "<OffARTMortRateMultiplier MV>", 1, "a multiplier of mortality off ART");
        setting(dp, "<IncreasedLikelihoodOfReinit MV>", 1, "a different chance of restarting ART");
        dp.find("<HIVMigrantsByAgeSex MV>")
                .filter(block -> hasMigrants(dp, block))
                .ifPresent(block -> ignored(dp, "migrants with HIV (" + block.tag() + ")"));
    }

    private static boolean hasMigrants(ProjectionTable dp, Block block) {
        return Arrays.stream(block.rows(3, 34, dp.years.size(), Range.ANY))
                .flatMapToDouble(Arrays::stream)
                .anyMatch(people -> people != 0);
    }

    private static void setting(ProjectionTable dp, String tag, double neutral, String feature) {
        if (dp.number(tag, Range.ANY, neutral) != neutral) {
            ignored(dp, feature + " (" + tag + ")");
        }
    }

    private static void ignored(ProjectionTable dp, String feature) {
        dp.warn(
                "a feature of the file is ignored",
                "The file uses " + feature + ". That is ignored here, so compare the projection with the file's"
                        + " stored results before relying on it.");
    }
}
