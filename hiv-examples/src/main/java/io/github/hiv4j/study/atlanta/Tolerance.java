package io.github.hiv4j.study.atlanta;

import io.github.hiv4j.result.Interval;

/**
 * How near a published median ours must be. The limits are assumed, and were set before the study ran. They allow for
 * our start state differing from the authors', which more runs do not average away.
 */
final class Tolerance {
    private static final int ENOUGH_RUNS = 250;

    private Tolerance() {}

    /** The tolerance in the measure's own unit. Under 250 runs, three standard errors are added. */
    static double of(String measure, String group, Interval published, int runs) {
        double limit = switch (measure) {
            case "incidence_per_100py" -> by(group, Math.max(0.1 * published.estimate(), 0.03), 0.06, 0.25);
            case "pia_pct" -> by(group, 3, 5, 8);
            case "tests_per_year" -> by(group, 0.03, 0.03, 0.05);
            case "diagnosis_delay_years" -> by(group, 0.10, 0.15, 0.25) * published.estimate();
            default -> by(group, 1.5, 2.5, 7);
        };
        double spread = measure.equals("pia_pct") ? 9 : 0.32 * (published.upper() - published.lower());
        return runs >= ENOUGH_RUNS ? limit : limit + 3 * spread / Math.sqrt(runs);
    }

    /** The points by which a mean of stage 1 runs may differ from the authors' simulated percentage. */
    static double ofStageOne(String group) {
        return by(group, 2, 2, 5);
    }

    private static double by(String group, double allOrBlack, double white, double hispanic) {
        return switch (group) {
            case "white" -> white;
            case "hispanic" -> hispanic;
            default -> allOrBlack;
        };
    }
}
