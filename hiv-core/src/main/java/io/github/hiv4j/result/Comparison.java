package io.github.hiv4j.result;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/** A scenario set against another run by run, so that what the two share cancels before anything is summarised. */
public final class Comparison {
    private final Results scenario;
    private final Results comparator;
    private final String group;

    Comparison(Results scenario, Results comparator) {
        this(scenario, comparator, Measure.ALL);
        boolean paired = scenario.runs().size() == comparator.runs().size();
        for (int i = 0; paired && i < scenario.runs().size(); i++) {
            Run run = scenario.runs().get(i);
            Run other = comparator.runs().get(i);
            paired = run.number() == other.number() && agree(run.parameters(), other.parameters());
        }
        if (!paired) {
            throw new BadInputException("The runs of '" + scenario.scenario() + "' and '" + comparator.scenario()
                    + "' do not pair up. Run both on the same parameter sets, or combine their Values yourself.");
        }
    }

    private Comparison(Results scenario, Results comparator, String group) {
        this.scenario = scenario;
        this.comparator = comparator;
        this.group = group;
    }

    // One side may add levers of its own, as a refit does.
    private static boolean agree(ParameterSet first, ParameterSet second) {
        return first.names().stream().allMatch(name -> !second.has(name) || first.get(name) == second.get(name));
    }

    /** The results of the scenario. */
    public Results scenario() {
        return scenario;
    }

    /** The results that it is set against. */
    public Results comparator() {
        return comparator;
    }

    /** The warnings of both sides. */
    public List<String> warnings() {
        return Stream.concat(scenario.warnings().stream(), comparator.warnings().stream())
                .distinct()
                .toList();
    }

    /** The same comparison within a named group. */
    public Comparison in(String name) {
        return new Comparison(scenario, comparator, name);
    }

    /** How many fewer people pass through a flow, such as {@code infections}, between two calendar years. */
    public Values averted(String flow, double from, double to) {
        return comparator.total(flow, group, from, to).minus(scenario.total(flow, group, from, to));
    }

    /** {@link #averted}, as a share of the comparator's total. */
    public Values shareAverted(String flow, double from, double to) {
        return averted(flow, from, to).div(comparator.total(flow, group, from, to));
    }

    /** The scenario's value of an output minus the comparator's. */
    public Values difference(String output, double time) {
        return scenario.values(output, group, time).minus(comparator.values(output, group, time));
    }

    /** 1 minus the scenario's value of an output over the comparator's. */
    public Values reduction(String output, double time) {
        return difference(output, time)
                .div(comparator.values(output, group, time))
                .times(-1);
    }
}
