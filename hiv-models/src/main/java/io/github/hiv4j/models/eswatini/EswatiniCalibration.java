package io.github.hiv4j.models.eswatini;

import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Method;
import io.github.hiv4j.calibrate.Priors;
import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.io.DataFile;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How the authors fitted the eSwatini model. */
final class EswatiniCalibration {
    static final int STEPS_PER_YEAR = 10;

    private EswatiniCalibration() {}

    /** The 76 targets, of which 67 are fitted. */
    static List<Target> targets() {
        return Targets.fromTable(DataFile.resource(Inputs.class, "targets.csv").table());
    }

    static Calibration of(int draws) {
        return recipe(Calibration.of(Eswatini.euler(STEPS_PER_YEAR)).targets(targets()), draws);
    }

    static Calibration recipe(Calibration start, int draws) {
        return start.constrain(
                        "acts",
                        List.of("anal_nonsw", "anal_sw", "acts_reg"),
                        set -> set.get("anal_nonsw") <= set.get("anal_sw") && set.get("acts_reg") >= 1)
                .constrain(
                        "size",
                        List.of("fsw_share", "client_visits_month"),
                        set -> set.get("med_men_share") + Eswatini.clientSize(set) < 0.9 * 0.48)
                .constrain("acute", List.of("rr_acute", "acute_years"), set -> {
                    double excess = set.get("rr_acute") * set.get("acute_years");
                    return excess >= 1 && excess <= 63;
                })
                .constrain(
                        "ulcers",
                        List.of("gud_fsw_low", "gud_ratio_high"),
                        set -> set.get("gud_fsw_low") > 0.07 && set.get("gud_fsw_low") * set.get("gud_ratio_high") < 1)
                // The authors redraw all twelve together. The halves are independent, so this is the same, and faster.
                .constrain("condoms outside sex work", Condoms.OUTSIDE_SEX_WORK.names(), Condoms.OUTSIDE_SEX_WORK)
                .constrain("condoms in sex work", Condoms.IN_SEX_WORK.names(), Condoms.IN_SEX_WORK)
                .method(Method.keepBest(draws, draws / 100));
    }

    /** Condom use rises from survey to survey, and is always lower in the steadier of two partnerships. */
    private record Condoms(List<String> steadier, List<String> briefer) implements Priors.Condition {
        static final Condoms OUTSIDE_SEX_WORK =
                new Condoms(surveys("main", 1988, 2006, 2016), surveys("casual", 1988, 2006, 2016));
        static final Condoms IN_SEX_WORK =
                new Condoms(surveys("reg", 2002, 2011, 2014), surveys("occ", 2002, 2011, 2014));

        static List<String> surveys(String type, int... years) {
            return IntStream.of(years)
                    .mapToObj(year -> "condom_" + type + "_" + year)
                    .toList();
        }

        List<String> names() {
            return Stream.concat(steadier.stream(), briefer.stream()).toList();
        }

        @Override
        public boolean holds(ParameterSet set) {
            return IntStream.range(0, steadier.size())
                    .allMatch(i -> set.get(steadier.get(i)) < set.get(briefer.get(i))
                            && (i == 0 || (rises(set, steadier, i) && rises(set, briefer, i))));
        }

        private static boolean rises(ParameterSet set, List<String> surveys, int i) {
            return set.get(surveys.get(i - 1)) < set.get(surveys.get(i));
        }
    }
}
