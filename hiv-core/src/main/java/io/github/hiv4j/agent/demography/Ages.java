package io.github.hiv4j.agent.demography;

import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.agent.state.Reals;
import io.github.hiv4j.input.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Ages in one run: it keeps age bands true, and tells other steps how fast people age. */
public final class Ages {
    private final Reals age;
    private final Map<Levels, double[]> bands = new LinkedHashMap<>();
    private double perTick = Double.NaN;
    private boolean given = true;

    private Ages(World world) {
        age = world.agents().reals(Cohort.AGE);
    }

    /** The ages of a world's people. */
    public static Ages in(World world) {
        return world.shared(Ages.class, Ages::new);
    }

    /** A person's exact age, in years. */
    public double of(int person) {
        return age.get(person);
    }

    /** The years that {@link Ageing} adds in each tick, or NaN if that step has not run. */
    public double perTick() {
        return perTick;
    }

    /** Refuses a model whose {@link Cohort} gave no ages. A step calls it while it binds, with words for what needs them. */
    public void require(String user) {
        if (!given) {
            throw new BadInputException(user + " needs ages, but the cohort has none. Give it ages(youngest, oldest).");
        }
    }

    void given(boolean byCohort) {
        given = byCohort;
    }

    void follow(Levels column, List<Double> cuts) {
        bands.put(column, cuts.stream().mapToDouble(cut -> cut).toArray());
    }

    void set(int person, double years) {
        age.set(person, years);
        reband(person);
    }

    void addToAll(double years) {
        perTick = years;
        age.addToAll(years);
    }

    /** Puts a person in the right bands, and gives the age at which the next of them ends. */
    double reband(int person) {
        double next = Double.POSITIVE_INFINITY;
        for (Map.Entry<Levels, double[]> band : bands.entrySet()) {
            double[] cuts = band.getValue();
            int level = 0;
            while (level < cuts.length && of(person) >= cuts[level]) {
                level++;
            }
            band.getKey().set(person, level);
            next = level < cuts.length ? Math.min(next, cuts[level]) : next;
        }
        return next;
    }
}
