package io.github.hiv4j.benchmarks;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.scenario.Scenario;
import java.util.List;
import java.util.Locale;

/** The 60-year burn-in at three sizes, each in a JVM with a capped heap. Running out of it fails the benchmark. */
public final class AtlantaScaling {
    private static final int USUAL = 10_000;

    private AtlantaScaling() {}

    static void race(Track track) {
        double years = track.quick() ? 5 : Atlanta.PREP_START;
        double usual = seconds(track, USUAL, years, "128m");
        track.report("a_tenth_of_the_men", seconds(track, 10 * USUAL, years, "256m"), usual);
    }

    /** This takes minutes at full length. */
    static void million(Track track) {
        seconds(track, 100 * USUAL, track.quick() ? 0.25 : Atlanta.PREP_START, "2g");
    }

    private static double seconds(Track track, int men, double years, String heap) {
        List<String> command = Programs.java(AtlantaScaling.class, Integer.toString(men), Double.toString(years));
        command.add(1, "-Xmx" + heap);
        double seconds = Double.parseDouble(Programs.output(command).get(0));
        track.note(String.format(
                Locale.ROOT,
                "%,d men for %s years took %.2f s in a heap of %s",
                men,
                Problems.show(years),
                seconds,
                heap));
        return seconds;
    }

    /** Takes the men and the years, and prints the CPU seconds of a warm run. Small runs are averaged. */
    public static void main(String[] arguments) {
        int men = Integer.parseInt(arguments[0]);
        double years = Double.parseDouble(arguments[1]);
        AgentModel model = Atlanta.model();
        for (int seed = 0; seed < 2; seed++) {
            model.start(seed).advanceTo(Math.max(years, 20));
        }
        int runs = Math.max(1, 10 * USUAL / men);
        double seconds = Track.cpuSecondsOnce(() -> {
            for (int run = 0; run < runs; run++) {
                model.start(ParameterSet.defaults().with("initial_population", men), Scenario.base(), 1, run)
                        .advanceTo(years)
                        .save();
            }
        });
        System.out.println(seconds / runs);
    }
}
