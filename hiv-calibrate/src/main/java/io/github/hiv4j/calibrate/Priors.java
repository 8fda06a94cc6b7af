package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.run.Runner;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What is believed of some parameters before any data: a prior for each that varies, and conditions that they must meet
 * together. Each setter returns a changed copy.
 */
public final class Priors implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_REDRAWS = 100_000;
    private static final int PROBES = 10;

    /** A test of several parameters together. It is serialisable so that it can travel to a cluster. */
    @FunctionalInterface
    public interface Condition extends Serializable {
        /** Whether a set, which has a value for every parameter, is allowed. */
        boolean holds(ParameterSet set);
    }

    record Joint(String name, List<String> block, Condition condition) implements Serializable {}

    private final List<Parameter> parameters;
    private final List<String> refixed;
    private final List<Joint> joints;

    private final List<String> names;
    private final Distribution[] marginals;
    private final int[][] blocks;
    /** The varied parameters and then the refixed ones: all that a simulator needs to be told. */
    private final ParameterSet told;
    /** The same, and then the rest: what a condition sees. */
    private final ParameterSet whole;

    private Priors(List<Parameter> parameters, List<String> refixed, List<Joint> joints) {
        this.parameters = List.copyOf(parameters);
        this.refixed = List.copyOf(refixed);
        this.joints = List.copyOf(joints);
        ParameterTable table = ParameterTable.of(parameters);
        names = parameters.stream()
                .filter(parameter -> parameter.prior().isPresent())
                .map(Parameter::name)
                .toList();
        marginals = parameters.stream().flatMap(p -> p.prior().stream()).toArray(Distribution[]::new);
        blocks = joints.stream().map(joint -> positions(joint.block())).toArray(int[][]::new);
        Set<String> order = new LinkedHashSet<>(names);
        order.addAll(refixed);
        told = defaults(table, order);
        parameters.forEach(parameter -> order.add(parameter.name()));
        whole = defaults(table, order);
    }

    private static ParameterSet defaults(ParameterTable table, Set<String> names) {
        return ParameterSet.of(
                List.copyOf(names),
                names.stream().mapToDouble(name -> table.get(name).value()).toArray());
    }

    /** The priors of these parameters. Those without one stay at their values. */
    public static Priors of(List<Parameter> parameters) {
        return new Priors(parameters, List.of(), List.of());
    }

    /** A copy in which each of these takes the place of its namesake. One without a prior is fixed at its value. */
    public Priors with(List<Parameter> replacements) {
        ParameterTable table = ParameterTable.of(parameters);
        Map<String, Parameter> changed = new LinkedHashMap<>();
        parameters.forEach(parameter -> changed.put(parameter.name(), parameter));
        Set<String> fixed = new LinkedHashSet<>(refixed);
        Problems problems = new Problems();
        for (Parameter given : ParameterTable.of(replacements).all()) {
            problems.attempt(() -> {
                Parameter old = table.get(given.name());
                Optional<Distribution> prior = given.prior();
                if (prior.equals(old.prior()) && (prior.isPresent() || given.value() == old.value())) {
                    return;
                }
                Parameter next = prior.isPresent() ? old.prior(prior.get()) : old.fixedAt(given.value());
                old.problemWith(prior.map(p -> p.quantile(0.5)).orElseGet(given::value))
                        .ifPresent(text -> problems.add(
                                prior.map(p -> "At the median of " + p + ": ").orElse("") + text));
                changed.put(old.name(), (given.isAssumed() ? next.assumed() : next).source(given.source()));
                fixed.add(old.name());
            });
        }
        problems.throwIfAny();
        return new Priors(List.copyOf(changed.values()), List.copyOf(fixed), joints);
    }

    /**
     * A copy with a joint constraint. In a draw, the block's parameters, and only those, are drawn again at random until
     * the condition holds; blocks take turns in the order given. Methods that need a density take the product of the
     * priors, and zero where a condition fails. The two agree when each condition reads only its own block.
     */
    public Priors constrain(String name, List<String> block, Condition condition) {
        requireKnown(block);
        if (block.isEmpty()) {
            throw new BadInputException("Constraint '" + name + "' has no parameters. List those to draw again.");
        }
        List<Joint> more = new ArrayList<>(joints);
        more.add(new Joint(name, List.copyOf(block), condition));
        return new Priors(parameters, refixed, more);
    }

    /** A copy whose sets carry this value, even if it is the default. */
    Priors fixing(String name, double value) {
        Priors fixed = with(List.of(Parameter.named(name).value(value)));
        return new Priors(
                fixed.parameters,
                Stream.concat(fixed.refixed.stream(), Stream.of(name))
                        .distinct()
                        .toList(),
                joints);
    }

    /** Every parameter, with its prior or its fixed value. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** The names of the parameters that vary. */
    public List<String> names() {
        return names;
    }

    /** Draws sets that meet the constraints. They hold the parameters that vary, and any fixed by {@link #with}. */
    public List<ParameterSet> sample(Design design, int count, long seed) {
        Settings.atLeast(1, count, "The number of draws");
        UnitPoints points = new UnitPoints(design, count, size(), seed);
        List<ParameterSet> sets = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Runner.stopIfCancelled();
            double[] point = draw(points, seed, i);
            broken(point).ifPresent(joint -> {
                throw unmet(joint);
            });
            sets.add(set(point));
        }
        return List.copyOf(sets);
    }

    // Below, a point is the values of the parameters that vary, in the order of names().

    int size() {
        return marginals.length;
    }

    Distribution marginal(int position) {
        return marginals[position];
    }

    boolean isConstrained() {
        return !joints.isEmpty();
    }

    void requireKnown(Collection<String> some) {
        ParameterTable table = ParameterTable.of(parameters);
        Problems problems = new Problems();
        some.forEach(name -> problems.attempt(() -> table.get(name)));
        problems.throwIfAny();
    }

    /** Where these stand in a point; fixed ones are left out. */
    int[] positions(List<String> some) {
        return some.stream().mapToInt(names::indexOf).filter(at -> at >= 0).toArray();
    }

    ParameterSet set(double[] point) {
        return fill(told, point);
    }

    /** The point of a set, with defaults for what it leaves out. */
    double[] point(ParameterSet set) {
        return names.stream()
                .mapToDouble(name -> (set.has(name) ? set : told).get(name))
                .toArray();
    }

    private static ParameterSet fill(ParameterSet template, double[] point) {
        if (point.length == template.names().size()) {
            return template.withValues(point);
        }
        double[] values = template.values();
        System.arraycopy(point, 0, values, 0, point.length);
        return template.withValues(values);
    }

    /** The log of the product of the priors' densities, without regard to constraints. */
    double logDensity(double[] point) {
        double sum = 0;
        for (int i = 0; i < point.length; i++) {
            sum += marginals[i].logDensity(point[i]);
        }
        return sum;
    }

    /** The first constraint that a point breaks. */
    Optional<Joint> broken(double[] point) {
        if (joints.isEmpty()) {
            return Optional.empty();
        }
        ParameterSet set = fill(whole, point);
        return joints.stream().filter(joint -> !joint.condition().holds(set)).findFirst();
    }

    /** A design's point. It breaks a constraint only if no redraw could meet it. */
    double[] draw(UnitPoints points, long seed, long index) {
        UniformRandomProvider random = RandomStreams.of(seed, index, "draw");
        double[] point = new double[size()];
        for (int i = 0; i < point.length; i++) {
            point[i] = marginals[i].quantile(points.coordinate(index, i, random));
        }
        // A block's redraw can break an earlier condition that reads it, so go round until none is needed.
        int left = MOST_REDRAWS;
        for (int j = 0, met = 0; met < blocks.length && left > 0; j = (j + 1) % blocks.length, met++) {
            while (!joints.get(j).condition().holds(fill(whole, point)) && left-- > 0) {
                drawInto(point, blocks[j], random);
                met = 0;
            }
        }
        return point;
    }

    /** A copy with some positions drawn again, until all constraints hold or that seems hopeless. */
    double[] redraw(double[] from, int[] positions, UniformRandomProvider random) {
        double[] point = from.clone();
        int left = MOST_REDRAWS;
        do {
            drawInto(point, positions, random);
        } while (broken(point).isPresent() && --left > 0);
        return point;
    }

    /** The positions of the parameters that some constraint redraws. */
    int[] constrained() {
        return Arrays.stream(blocks).flatMapToInt(Arrays::stream).distinct().toArray();
    }

    /** A draw from the product of the priors, given the constraints. */
    double[] drawJointly(UniformRandomProvider random) {
        return redraw(new double[size()], IntStream.range(0, size()).toArray(), random);
    }

    private void drawInto(double[] point, int[] positions, UniformRandomProvider random) {
        for (int at : positions) {
            point[at] = marginals[at].sample(random);
        }
    }

    /** Refuses constraints that no draw meets. */
    void check() {
        UnitPoints points = new UnitPoints(Design.RANDOM, PROBES, size(), 0);
        IntPredicate fails = index -> broken(draw(points, 0, index)).isPresent();
        if (IntStream.range(0, PROBES).allMatch(fails)) {
            throw unmet(broken(draw(points, 0, 0)).orElseThrow());
        }
    }

    private BadInputException unmet(Joint joint) {
        String block = parameters.stream()
                .filter(parameter -> joint.block().contains(parameter.name()))
                .map(Priors::describe)
                .collect(Collectors.joining(", "));
        return new BadInputException("Constraint '" + joint.name() + "' was not met in " + MOST_REDRAWS + " draws of "
                + block + ". Loosen it, or move these priors.");
    }

    private static String describe(Parameter parameter) {
        return parameter.name()
                + parameter.prior().map(prior -> " ~ " + prior).orElseGet(() -> " = " + parameter.value());
    }

    /** Text that changes when the priors do. A condition is code, so some of its verdicts stand for it. */
    String identity() {
        StringBuilder text = new StringBuilder();
        parameters.forEach(parameter -> text.append(describe(parameter)).append(';'));
        refixed.stream()
                .filter(name -> !names.contains(name))
                .sorted()
                .forEach(name -> text.append(name).append(" held;"));
        for (Joint joint : joints) {
            text.append(joint.name()).append(joint.block());
            UniformRandomProvider random = RandomStreams.of(0, 0, "identity");
            for (int i = 0; i < 1000; i++) {
                double[] point = Arrays.stream(marginals)
                        .mapToDouble(prior -> prior.sample(random))
                        .toArray();
                text.append(joint.condition().holds(fill(whole, point)) ? '1' : '0');
            }
        }
        return text.toString();
    }
}
