package io.github.hiv4j.internal.equations;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.CompartmentSpec;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.Split;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out where one branch of a rule takes people. They keep every level that the branch does not change. */
final class Destinations {
    private final FlowRule rule;
    private final StateSpace space;
    private final String name;
    private final boolean leaves;
    private final Cell fixed;
    private final List<Cell> free;
    private final Optional<Expression> share;
    private final List<Expression> shares = new ArrayList<>();

    Destinations(FlowRule rule, FlowRule.Branch branch, StateSpace space) {
        this.rule = rule;
        this.space = space;
        this.name = "Flow '" + rule.name() + "'";
        Group to = branch.to().orElse(Group.all());
        space.check(to);
        fixed = to.toCell()
                .orElseThrow(() -> new BadInputException(name + " leads to [" + to
                        + "], which is more than one place. Name one level of each dimension, or use split(...)."));
        Shape chosen = Shape.of(rule.across());
        share = branch.share();
        for (Split split : branch.splits()) {
            chosen = Shape.of(Lists.concat(chosen.dimensions(), split.over()));
            shares.add(split.shares());
        }
        if (rule.source().isEmpty()) {
            List<Dimension> counted = rule.amount().orElseThrow().dimensions();
            for (Dimension dimension : counted) {
                if (fixed.has(dimension.name()) || chosen.has(dimension)) {
                    throw new BadInputException(name + " counts people by '" + dimension + "', but its to(...) or "
                            + "split(...) sets that too, so some would be lost. Add them up with sum(" + dimension
                            + "), or pick one level with at(...).");
                }
            }
            chosen = chosen.union(counted);
        }
        for (Dimension dimension : chosen.dimensions()) {
            Shape.requireSameLevels(space.known(dimension), dimension);
            if (fixed.has(dimension.name())) {
                throw new BadInputException(name + " both fixes and splits '" + dimension + "'. Remove one.");
            }
        }
        free = Cell.all(chosen.dimensions());
        leaves = branch.to().isEmpty()
                && chosen.dimensions().isEmpty()
                && rule.along().isEmpty();
        if (rule.source().isEmpty() && !fixed.has(CompartmentSpec.DIMENSION)) {
            throw new BadInputException(name + " comes from outside, so its to(...) must name a compartment.");
        }
    }

    void addMoves(int[] sources, List<Move> moves) {
        List<Cell> states = space.states();
        if (!rule.perHead() && rule.source().isPresent() && rule.quota().isEmpty()) {
            requireOwnNumberForEach(sources);
        }
        for (int source : sources) {
            Cell origin = source == Move.OUTSIDE ? Cell.empty() : states.get(source);
            if (leaves) {
                moves.add(new Move(rule, source, Move.OUTSIDE, origin, share, shares));
                continue;
            }
            Cell next = advanced(origin);
            for (int i = 0; next != null && i < free.size(); i++) {
                Cell levels = completed(next.with(fixed).with(free.get(i)), free.get(i));
                int destination = space.entered(levels);
                if (destination < 0 || destination != source) {
                    moves.add(new Move(
                            rule, source, destination < 0 ? Move.NOWHERE : destination, levels, share, shares));
                }
            }
        }
    }

    /** A number that several states read would be taken from each of them, and so be counted many times. */
    private void requireOwnNumberForEach(int[] sources) {
        Shape counted = Shape.SCALAR.union(rule.amount().orElseThrow().dimensions());
        Set<List<String>> read = new HashSet<>();
        for (int source : sources) {
            Cell state = space.states().get(source);
            List<String> levels = counted.dimensions().stream()
                    .map(dimension -> state.has(dimension.name()) ? state.level(dimension) : "")
                    .toList();
            if (!read.add(levels)) {
                throw new BadInputException(name + " takes people from " + sources.length + " states, but its "
                        + "people(...) does not give a number for each. Give it by their dimensions, or share a total "
                        + "among them with people(Quota.perYear(total)).");
            }
        }
    }

    /** The origin, one level on if the rule runs along a dimension; null from its last level. */
    private @Nullable Cell advanced(Cell origin) {
        if (rule.along().isEmpty()) {
            return origin;
        }
        Dimension along = space.known(rule.along().get());
        if (!origin.has(along.name())) {
            throw new BadInputException(name + " runs along '" + along + "', which people in '"
                    + origin.level(CompartmentSpec.DIMENSION) + "' do not have. Narrow its from(...).");
        }
        int next = along.indexOf(origin.level(along)) + 1;
        return next == along.size()
                ? null
                : origin.with(along.name(), along.levels().get(next));
    }

    private Cell completed(Cell levels, Cell chosen) {
        CompartmentSpec compartment = space.compartment(levels.level(CompartmentSpec.DIMENSION));
        if (!space.strata().isWithin(levels)) {
            throw new BadInputException(
                    name + " does not say which of the strata " + space.strata().dimensions()
                            + " people enter. Give each in to(...), split(...) or the dimensions of people(...).");
        }
        Cell complete = levels;
        for (Dimension own : compartment.dimensions()) {
            complete = complete.has(own.name())
                    ? complete
                    : complete.with(own.name(), own.levels().get(0));
        }
        for (String changed : Lists.concat(fixed.dimensions(), chosen.dimensions())) {
            if (!changed.equals(CompartmentSpec.DIMENSION) && !has(compartment, changed)) {
                throw new BadInputException(name + " changes '" + changed + "', which people in '" + compartment.name()
                        + "' do not have. Narrow its from(...), or name the compartment in to(...).");
            }
        }
        return complete;
    }

    private boolean has(CompartmentSpec compartment, String name) {
        Dimension dimension = Objects.requireNonNull(space.dimensions().get(name));
        return space.strata().has(dimension)
                || Shape.SCALAR.union(compartment.dimensions()).has(dimension);
    }
}
