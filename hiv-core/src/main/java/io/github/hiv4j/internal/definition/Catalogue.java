package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.formula.Formula;
import io.github.hiv4j.internal.formula.Leaves;
import io.github.hiv4j.internal.formula.Marks;
import io.github.hiv4j.internal.formula.Memory;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.internal.formula.Tally;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A definition with its states numbered, and everything in it that has a name found and checked. */
public final class Catalogue {
    public final Definition definition;
    public final StateSpace space;
    public final GroupNames groupNames;
    public final List<Parameter> parameters;
    /** Whether anything uses the time itself, and so may be meant only for the years that are run. */
    public final boolean usesTime;

    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Map<String, Formula> quantities = new LinkedHashMap<>();

    /** Records what is wrong with names, and goes on. */
    public Catalogue(Definition definition, Problems problems) {
        this.definition = definition;
        this.space = new StateSpace(definition);
        this.groupNames = new GroupNames(definition.groups(), space.dimensions().values());
        List<Expression> declared = new ArrayList<>(definition.expressions());
        problems.attempt(() -> declared.add(new Transmission(definition, space, Map.of()).force()));
        List<Formula> roots = new ArrayList<>();
        for (Expression expression : declared) {
            roots.add(Inside.of(expression));
        }
        List<Formula> formulas = Formula.reachableFrom(roots);
        this.usesTime = formulas.contains(Leaves.TIME);
        List<Parameter> found = new ArrayList<>();
        for (Formula formula : formulas) {
            if (formula instanceof Leaves.Variable variable) {
                problems.attempt(() -> add((Parameter) variable.declaration(), found));
            } else if (formula instanceof Marks.Named named) {
                if (!quantities.computeIfAbsent(named.name, unused -> named).equals(named)) {
                    problems.add("Two quantities are called '" + named.name + "'. Declare it once, or rename one.");
                }
            } else if (formula instanceof Tally tally) {
                problems.attempt(() -> check(tally));
            } else if (formula instanceof Marks.Remembered memory && memory.kind == Memory.Kind.BEFORE_STEP) {
                List<String> stepped = definition.steps().stream()
                        .flatMap(step -> step.names().stream())
                        .distinct()
                        .toList();
                if (!stepped.contains(memory.step)) {
                    problems.add(Problems.unknown("flow of a recurring event", memory.step, stepped));
                }
            }
        }
        this.parameters = List.copyOf(found);
        definition.outputs().values().forEach(output -> problems.attempt(output::check));
        for (Group group : definition.groups().values()) {
            problems.attempt(() -> space.check(group));
        }
    }

    private void add(Parameter parameter, List<Parameter> found) {
        Integer known = positions.putIfAbsent(parameter.name(), found.size());
        if (known == null) {
            found.add(parameter);
            parameter.problemWith(parameter.value()).ifPresent(problem -> {
                throw new BadInputException(problem);
            });
        } else if (!found.get(known).equals(parameter)) {
            throw new BadInputException("Two different parameters are named '" + parameter
                    + "'. Declare it once and use that one everywhere, or rename one.");
        }
    }

    private void check(Tally tally) {
        space.check(tally.routeFor(Group.all())
                .source()
                .and(tally.routeFor(Group.all()).recipient()));
        for (Dimension dimension : tally.shape().dimensions()) {
            Shape.requireSameLevels(space.known(dimension), dimension);
        }
        boolean flow = tally.kind == Tally.Kind.FLOW;
        List<String> known = flow ? definition.flowNames() : definition.partnershipNames();
        for (String name : tally.route.partnerships()) {
            if (!known.contains(name)) {
                throw new BadInputException(Problems.unknown(flow ? "flow" : "partnership", name, known));
            }
        }
        if (tally.kind == Tally.Kind.INFECTIONS && known.isEmpty()) {
            throw new BadInputException(
                    "Infections are counted by route, but the model has no partnership. Declare one.");
        }
    }

    public int position(String parameter) {
        Integer position = positions.get(parameter);
        if (position == null) {
            throw new BadInputException(Problems.unknown("parameter", parameter, positions.keySet()));
        }
        return position;
    }

    public Set<String> parameterNames() {
        return Collections.unmodifiableSet(positions.keySet());
    }

    public Map<String, Formula> quantities() {
        return Collections.unmodifiableMap(quantities);
    }

    public double[] defaults() {
        double[] values = new double[parameters.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = parameters.get(i).value();
        }
        return values;
    }

    /** The parameters that have priors, and so are expected to vary. */
    public BitSet uncertain() {
        BitSet uncertain = new BitSet();
        for (int i = 0; i < parameters.size(); i++) {
            uncertain.set(i, parameters.get(i).prior().isPresent());
        }
        return uncertain;
    }

    public OutputSpec output(String name) {
        OutputSpec output = definition.outputs().get(name);
        if (output == null) {
            throw new BadInputException(
                    Problems.unknown("output", name, definition.outputs().keySet()));
        }
        return output;
    }

    /** The people that a name stands for. */
    public Group group(String name) {
        return groupNames.read(name);
    }

    /** Reasons to think that the name of a group does not say what its writer meant. */
    public List<Warning> warningsAbout(String groupName) {
        return groupNames.warningsAbout(groupName);
    }
}
