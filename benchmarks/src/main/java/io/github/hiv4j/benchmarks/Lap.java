package io.github.hiv4j.benchmarks;

import java.util.Locale;

/**
 * One row of the output.
 *
 * @param peer another program, or the case of our own that this one is compared with
 */
record Lap(String benchmark, String peer, double oursSeconds, double peerSeconds) {
    static final String HEADER = "benchmark,peer,ours_seconds,peer_seconds,ratio";

    String toCsv() {
        return String.format(
                Locale.ROOT,
                "%s,%s,%.4g,%.4g,%.3g",
                benchmark,
                peer,
                oursSeconds,
                peerSeconds,
                oursSeconds / peerSeconds);
    }
}
