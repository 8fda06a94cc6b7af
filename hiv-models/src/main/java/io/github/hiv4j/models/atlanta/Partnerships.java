package io.github.hiv4j.models.atlanta;

import static io.github.hiv4j.models.atlanta.Inputs.WEEKS;
import static io.github.hiv4j.models.atlanta.Men.AGE_GROUP;
import static io.github.hiv4j.models.atlanta.Men.RACE;
import static io.github.hiv4j.models.atlanta.Men.RISK;
import static io.github.hiv4j.models.atlanta.Men.ROLE;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.network.Census;
import io.github.hiv4j.network.Layer;
import io.github.hiv4j.network.Network;
import io.github.hiv4j.network.NetworkFit;
import io.github.hiv4j.network.Term;
import io.github.hiv4j.strata.Dimension;
import java.util.List;
import java.util.stream.IntStream;

/** The main, casual and one-time networks, from the statistics of the ARTnet survey. Their coefficients are fitted. */
final class Partnerships {
    static final List<String> LAYERS = List.of("main", "casual", "onetime");

    private final ParameterSet set;

    private Partnerships(ParameterSet set) {
        this.set = set;
    }

    static Step step() {
        // The last two have one valid value each, and are listed so that a parameter file may name them.
        String inputs =
                "(main_|casual_|onetime_|duration_|max_degree|expected_departure|race_share|role_share|flip_prob|stage_last).*";
        return NetworkFit.stepFor(
                Inputs.TABLE.all().stream()
                        .filter(input -> input.name().matches(inputs))
                        .toList(),
                Partnerships::fit);
    }

    /** Fits the three networks among 10,000 men, evenly spread over the age groups. The fit serves any number of men. */
    static NetworkFit fit(ParameterSet set) {
        return network(set).fit(census(set));
    }

    static Network network(ParameterSet set) {
        Partnerships survey = new Partnerships(set);
        return Network.of(survey.main(), survey.casual(), survey.oneTime());
    }

    static Census census(ParameterSet set) {
        Partnerships survey = new Partnerships(set);
        return Census.of(10_000)
                .with(AGE_GROUP, 0.2, 0.2, 0.2, 0.2, 0.2)
                .with(RACE, survey.values("race_share", RACE))
                .with(ROLE, survey.values("role_share", ROLE))
                .with(RISK, 0.2, 0.2, 0.2, 0.2, 0.2);
    }

    private Layer main() {
        Layer.Builder layer = lasting("main");
        degrees(layer, "main_degree_by_age", AGE_GROUP, "25-34", "35-44", "45-54", "55-64");
        degrees(layer, "main_degree_by_cross", cross(layer, "main", 4, "casual"), "1", "2", "3");
        return layer.build();
    }

    private Layer casual() {
        Layer.Builder layer = lasting("casual");
        degrees(layer, "casual_degree_by_age", AGE_GROUP, "25-34", "35-44", "45-54");
        degrees(layer, "casual_degree_by_cross", cross(layer, "casual", 3, "main"), "0", "1");
        return layer.build();
    }

    private Layer oneTime() {
        Layer.Builder layer =
                common(Layer.oneTime("onetime"), "onetime").sameShare(AGE_GROUP, get("onetime_same_age_share"));
        degrees(layer, "onetime_degree_by_age", AGE_GROUP, "25-34", "35-44", "45-54", "55-64");
        degrees(layer, "onetime_degree_by_risk", RISK, "1", "2", "3", "4");
        degrees(layer, "onetime_degree_by_cross", cross(layer, "onetime", 4, "main", "casual"), "1", "2", "3");
        return layer.build();
    }

    private Layer.Builder lasting(String name) {
        Layer.Builder layer = common(Layer.persistent(name), name)
                .concurrentShare(get(name + "_concurrent_share"))
                .maxDegree(whole("max_degree." + name))
                .duration(get("duration_" + name + ".different_groups") / WEEKS)
                .exitRate(-WEEKS * Math.log1p(-get("expected_departure_rate")))
                .separable();
        for (String group : AGE_GROUP.levels()) {
            double endsPerMan = get(name + "_degree_by_age." + group) / AGE_GROUP.size();
            layer.target(Term.nodeMatch(AGE_GROUP, group), endsPerMan / 2 * get(name + "_same_age_share." + group))
                    .duration(AGE_GROUP, group, get("duration_" + name + ".both_" + group) / WEEKS);
        }
        return layer;
    }

    private Layer.Builder common(Layer.Builder layer, String name) {
        layer.countsFor(1)
                .meanDegree(get(name + "_mean_degree"))
                .sameShare(RACE, get(name + "_same_race_share"))
                .forbid(ROLE, "insertive", "insertive")
                .forbid(ROLE, "receptive", "receptive");
        degrees(layer, name + "_degree_by_race", RACE, "hispanic", "white");
        return layer;
    }

    /** Targets the mean degree at some levels. The others are the reference. */
    private void degrees(Layer.Builder layer, String name, Dimension attribute, String... levels) {
        for (String level : levels) {
            layer.meanDegree(attribute, level, get(name + "." + level));
        }
    }

    /** A man's degree in other layers, with the shares that stand in for it while fitting. */
    private Dimension cross(Layer.Builder layer, String name, int levels, String... others) {
        Dimension degree = Dimension.of(
                String.join("_", others) + "_degree",
                IntStream.range(0, levels).mapToObj(Integer::toString).toList());
        layer.degreeIn(degree, List.of(others), values(name + "_cross_share", degree));
        return degree;
    }

    private double[] values(String name, Dimension attribute) {
        return attribute.levels().stream()
                .mapToDouble(level -> get(name + "." + level))
                .toArray();
    }

    private int whole(String name) {
        if (get(name) != Math.rint(get(name))) {
            throw new BadInputException(name + " is " + Problems.show(get(name)) + ". Give a whole number.");
        }
        return (int) get(name);
    }

    private double get(String name) {
        return set.get(Inputs.get(name));
    }
}
