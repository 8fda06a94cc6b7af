package io.github.hiv4j.internal.ode;

/** How many parameter sets run side by side. No result depends on it. */
final class Lanes {
    /** Below this, starting each loop costs more than running the sets one by one. */
    private static final int FEWEST = 12;

    private static final int MOST = Integer.getInteger("lanes", 128);
    private static final int MOST_VALUES = 4_000_000;

    private Lanes() {}

    static int choose(int sets, int slots) {
        int most = Math.min(MOST, MOST_VALUES / slots);
        if (sets < FEWEST || most < FEWEST) {
            return 1;
        }
        int rounds = (sets + most - 1) / most;
        return (sets + rounds - 1) / rounds;
    }
}
