package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Run;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Steps the searches of many sets together, so that their runs fill the simulator's lanes. */
record Climbing(Judge judge, List<Refit.Lever> levers) implements Serializable {
    /** Where each search ended, as the rows of {@link Climb.End}. */
    record Ends(List<double[]> rows, Tally rejections) implements Serializable {}

    Ends climb(List<ParameterSet> starts) {
        Climb.Aims aims = new Climb.Aims(judge.targets());
        List<Climb> climbs =
                starts.stream().map(start -> new Climb(aims, point(start))).toList();
        Tally rejections = new Tally();
        while (true) {
            List<ParameterSet> sets = new ArrayList<>();
            for (int i = 0; i < climbs.size(); i++) {
                for (double[] point : climbs.get(i).wanted()) {
                    sets.add(set(starts.get(i), point));
                }
            }
            if (sets.isEmpty()) {
                return new Ends(climbs.stream().map(Climb::end).toList(), rejections);
            }
            Iterator<Run> runs = judge.run(sets, new long[sets.size()]).iterator();
            for (Climb climb : climbs) {
                List<Trial> trials = new ArrayList<>();
                climb.wanted().forEach(point -> trials.add(judge.score(0, point, runs.next())));
                trials.forEach(rejections::add);
                if (!trials.isEmpty()) {
                    climb.take(trials);
                }
            }
        }
    }

    /** Each lever's place between its bounds, from 0 to 1. */
    private double[] point(ParameterSet set) {
        return levers.stream()
                .mapToDouble(lever -> (set.get(lever.name()) - lever.lower()) / (lever.upper() - lever.lower()))
                .map(place -> Math.max(0, Math.min(1, place)))
                .toArray();
    }

    ParameterSet set(ParameterSet start, double[] point) {
        ParameterSet set = start;
        for (int i = 0; i < point.length; i++) {
            Refit.Lever lever = levers.get(i);
            double value = lever.lower() + point[i] * (lever.upper() - lever.lower());
            set = set.with(lever.name(), point[i] == 1 ? lever.upper() : Math.min(value, lever.upper()));
        }
        return set;
    }
}
