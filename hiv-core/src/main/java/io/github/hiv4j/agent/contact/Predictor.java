package io.github.hiv4j.agent.contact;

import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.demography.Ages;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Changes;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.agent.Strata;
import io.github.hiv4j.internal.agent.TickSamples;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A regression at work on one layer. It sees people's attributes as they stood at its last {@link #refresh}, so a later
 * step of the same tick does not change the tick's acts.
 */
final class Predictor {
    private static final int TERMS = Covariate.Term.values().length;
    private static final int MOST_KINDS = 1000;

    private final World world;
    private final Agents agents;
    private final Ties ties;
    private final Ages ages;
    private final Regression regression;
    private final List<Quantity> coefficients;
    private final Changes changes;
    private final TickSamples samples;
    private @Nullable Strata strata;
    /** People whom no covariate tells apart are of one kind. */
    private int[] kindOfCell = {};

    private short[] kindOfPerson = {};
    private final List<Cell> examples = new ArrayList<>();
    private int[] leads = {};
    /** By sample of the tick, or just one if they agree: for each ordered pair of kinds, the coefficient of each term. */
    private double[][] tables = {{}};

    private int version;

    Predictor(World world, Ties ties, Regression regression) {
        this.world = world;
        this.ties = ties;
        this.regression = regression;
        agents = world.agents();
        ages = Ages.in(world);
        if (regression.effects.stream().anyMatch(effect -> effect.covariate().readsAges())) {
            ages.require("A regression on age");
        }
        changes = agents.unsavedChanges();
        samples = world.shared(TickSamples.class, unused -> new TickSamples());
        coefficients = regression.effects.stream()
                .map(effect -> world.number(effect.coefficient()))
                .toList();
        regression.effects.forEach(effect -> effect.covariate().layers.forEach(world::layer));
        // Asked for only so that an attribute which nobody has is refused when the model is built.
        regression.dimensions().stream()
                .distinct()
                .forEach(dimension -> world.quantity(Expression.of(0).over(List.of(dimension))));
    }

    /** Takes in changes, tells of each person whose kind changed, and says whether the coefficients did. */
    boolean refresh(IntConsumer changed) {
        Strata cells = strata == null ? sortKinds() : strata;
        if (kindOfPerson.length < agents.slots()) {
            kindOfPerson = Arrays.copyOf(kindOfPerson, agents.slots() + agents.slots() / 8);
        }
        for (int i = 0; i < changes.size(); i++) {
            int slot = changes.get(i);
            short kind = (short) kindOfCell[cells.of(slot)];
            if (kindOfPerson[slot] != kind) {
                kindOfPerson[slot] = kind;
                changed.accept(slot);
            }
        }
        changes.clear();
        int latest = 0;
        for (Quantity coefficient : coefficients) {
            latest += coefficient.version();
        }
        if (latest == version) {
            return false;
        }
        version = latest;
        tables = new double[coefficients.stream().allMatch(Quantity::isConstantInTick) ? 1 : samples.count()][];
        for (int sample = 0; sample < tables.length; sample++) {
            samples.select(sample);
            tables[sample] = tabulate();
        }
        samples.select(TickSamples.MEAN);
        return true;
    }

    boolean isConstantInTick() {
        return tables.length == 1;
    }

    /** The predictor of a tie at a sample of this tick. */
    double of(int tie, int sample) {
        int one = ties.first(tie);
        int other = ties.second(tie);
        return value(
                tables[Math.min(sample, tables.length - 1)],
                row(one, other),
                duration(tie),
                ages.of(one),
                ages.of(other));
    }

    /** Puts in {@code range} the least and the most that a tie's predictor can be from now to so many ticks on. */
    void bound(int tie, int ticks, double[] range) {
        int one = ties.first(tie);
        int other = ties.second(tie);
        int row = row(one, other);
        double years = ticks / world.ticksPerYear();
        double aged = ticks == 0 ? 0 : ticks * ages.perTick();
        range[0] = Double.POSITIVE_INFINITY;
        range[1] = Double.NEGATIVE_INFINITY;
        for (double[] table : tables) {
            double now = value(table, row, duration(tie), ages.of(one), ages.of(other));
            double then = value(table, row, duration(tie) + years, ages.of(one) + aged, ages.of(other) + aged);
            // A parabola strays from its chord by at most a quarter of its square term.
            double bulge = Math.abs(table[row + 2] * years * years + table[row + 4] * 4 * aged * aged) / 4;
            range[0] = Math.min(range[0], Math.min(now, then) - bulge);
            range[1] = Math.max(range[1], Math.max(now, then) + bulge);
        }
    }

    private double duration(int tie) {
        return (world.tick() - ties.start(tie)) / world.ticksPerYear();
    }

    private int row(int one, int other) {
        int a = kindOfPerson[one];
        int b = kindOfPerson[other];
        // All ones if the other comes first, with no branch, since it is a coin toss.
        int swap = (2 * (leads[a] - leads[b]) + ((agents.id(one) - agents.id(other)) >>> 31) - 1) >> 31;
        int difference = (a ^ b) & swap;
        return ((a ^ difference) * leads.length + (b ^ difference)) * TERMS;
    }

    private static double value(double[] table, int row, double years, double oneAge, double otherAge) {
        double sum = oneAge + otherAge;
        return table[row]
                + years * (table[row + 1] + years * table[row + 2])
                + sum * (table[row + 3] + sum * table[row + 4])
                + Math.abs(oneAge - otherAge) * table[row + 5];
    }

    private Strata sortKinds() {
        Strata cells = new Strata(agents, regression.dimensions());
        cells.watchedBy(changes);
        List<Group> groups = new ArrayList<>(List.of(regression.leading));
        for (Regression.Effect effect : regression.effects) {
            effect.covariate().pairings.forEach(pairing -> groups.addAll(List.of(pairing.first(), pairing.second())));
        }
        Map<List<Boolean>, Integer> kinds = new HashMap<>();
        kindOfCell = new int[cells.cells().size()];
        for (int i = 0; i < kindOfCell.length; i++) {
            Cell cell = cells.cells().get(i);
            List<Boolean> memberships =
                    groups.stream().map(group -> group.contains(cell)).toList();
            kindOfCell[i] = kinds.computeIfAbsent(memberships, unused -> examples.size());
            if (kindOfCell[i] == examples.size()) {
                examples.add(cell);
            }
        }
        if (examples.size() > MOST_KINDS) {
            throw new BadInputException("A regression for '" + ties.name() + "' tells " + examples.size()
                    + " kinds of people apart. The limit is " + MOST_KINDS + "; use fewer groups.");
        }
        leads = examples.stream()
                .mapToInt(cell -> regression.leading.contains(cell) ? 1 : 0)
                .toArray();
        strata = cells;
        return cells;
    }

    private boolean[] within(Group group) {
        boolean[] inside = new boolean[examples.size()];
        for (int kind = 0; kind < inside.length; kind++) {
            inside[kind] = group.contains(examples.get(kind));
        }
        return inside;
    }

    private double[] tabulate() {
        int kinds = examples.size();
        double[] table = new double[kinds * kinds * TERMS];
        for (int e = 0; e < coefficients.size(); e++) {
            Covariate covariate = regression.effects.get(e).covariate();
            double coefficient = coefficients.get(e).value() * covariate.scale;
            if (!Double.isFinite(coefficient)) {
                throw new BadInputException("Coefficient " + (e + 1) + " of a regression for '" + ties.name() + "' is "
                        + coefficient + ". Give a finite number.");
            }
            boolean[] fails = new boolean[kinds * kinds];
            Arrays.fill(fails, !covariate.layers.stream().allMatch(ties.name()::equals));
            for (Covariate.Pairing pairing : covariate.pairings) {
                boolean[] first = within(pairing.first());
                boolean[] second = within(pairing.second());
                for (int pair = 0; pair < fails.length; pair++) {
                    fails[pair] |= (first[pair / kinds] && second[pair % kinds]) == pairing.negated();
                }
            }
            for (int pair = 0; pair < fails.length; pair++) {
                table[pair * TERMS + covariate.term.ordinal()] += fails[pair] ? 0 : coefficient;
            }
        }
        return table;
    }
}
