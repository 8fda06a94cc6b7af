package io.github.hiv4j.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The contracted form of random totals, against adding up every term as it was declared. */
class ContractionTest {
    private static final double TIME = 0.7;
    private static final List<Dimension> DIMENSIONS = List.of(
            Dimension.of("a", "1", "2", "3", "4", "5"),
            Dimension.of("b", "5", "3", "1", "2", "4"),
            Dimension.of("c", "1", "2", "3", "4", "5"),
            Dimension.of("d", "x", "y"));

    private record Lowered(List<Double> values, Set<String> guards, Set<Double> jumps, int nodes) {
        static Lowered of(Formula formula, Shape cells) {
            Graph graph = new Graph();
            Lowering lowering = new Lowering(graph, spec -> graph.one());
            List<Node> nodes = Cell.all(cells.dimensions()).stream()
                    .map(cell -> lowering.at(formula, cell))
                    .toList();
            Interpreter interpreter = new Interpreter(nodes);
            interpreter.evaluate(new double[0], TIME, TIME, new double[0]);
            return new Lowered(
                    nodes.stream().map(interpreter::value).toList(),
                    lowering.guards().stream()
                            .map(guard -> guard.bounds().name() + guard.cell())
                            .collect(Collectors.toSet()),
                    lowering.jumps().stream().map(jump -> jump.value).collect(Collectors.toSet()),
                    Graph.neededBy(nodes).size());
        }
    }

    private static final class RandomFormulas {
        final Random random;
        final boolean diagonals;

        RandomFormulas(long seed, boolean diagonals) {
            this.random = new Random(seed * 0x9E3779B97F4A7C15L);
            this.diagonals = diagonals;
        }

        List<Dimension> some(List<Dimension> from, int most) {
            List<Dimension> shuffled = new ArrayList<>(from);
            Collections.shuffle(shuffled, random);
            return shuffled.subList(0, Math.min(from.size(), 1 + random.nextInt(most)));
        }

        /** Every cell that is not 0 has a jump of its own, which shows whether it was lowered. */
        Formula table(double zeros) {
            Shape shape = Shape.of(some(DIMENSIONS, 2));
            List<Formula> entries = new ArrayList<>();
            for (int i = 0; i < shape.size(); i++) {
                Formula since = new Marks.From(new Leaves.Constant(-random.nextDouble()));
                Formula value = Arithmetic.of(Op.SUM, List.of(Leaves.TIME, new Leaves.Constant(random.nextDouble())));
                entries.add(
                        random.nextDouble() < zeros
                                ? new Leaves.Constant(0)
                                : Arithmetic.of(Op.MULTIPLY, List.of(since, value)));
            }
            return new Layouts.Tabulated(shape, entries);
        }

        Formula product(int depth) {
            return Arithmetic.of(Op.MULTIPLY, List.of(any(depth), any(depth), any(depth - 1)));
        }

        Formula any(int depth) {
            return switch (depth <= 0 ? 0 : random.nextInt(8)) {
                case 1 -> product(depth - 1);
                case 2 -> Arithmetic.of(Op.SUM, List.of(any(depth - 1), any(depth - 1)));
                case 3 ->
                    new Marks.Guarded(
                            any(depth - 1),
                            Arithmetic.of(Op.MULTIPLY, List.of(table(0), table(0))),
                            Bounds.rate("guard " + random.nextLong()));
                case 4 -> {
                    Formula original = any(depth - 1);
                    List<Dimension> targets = new ArrayList<>(original.shape.dimensions());
                    targets.replaceAll(old -> old.size() == 2 ? old : DIMENSIONS.get(random.nextInt(3)));
                    yield new Layouts.Renamed(original, targets);
                }
                case 5 -> {
                    Formula inner = product(depth - 1);
                    yield Total.inOrder(inner, some(inner.shape.dimensions(), 2));
                }
                case 6 ->
                    diagonals
                            ? Leaves.Diagonal.of(DIMENSIONS.get(random.nextInt(3)), DIMENSIONS.get(random.nextInt(3)))
                            : new Layouts.Spread(any(depth - 1), some(DIMENSIONS, 1));
                default -> table(random.nextBoolean() ? 0.6 : 0);
            };
        }
    }

    @Test
    void valuesGuardsAndJumpsStayAsDeclared() {
        int cheaper = 0;
        for (int seed = 0; seed < 600; seed++) {
            RandomFormulas formulas = new RandomFormulas(seed, seed % 2 == 0);
            Formula product = formulas.product(2);
            List<Dimension> over = formulas.some(product.shape.dimensions(), 3);
            Formula declared = Total.inOrder(product, over);
            Lowered expected = Lowered.of(declared, declared.shape);
            Lowered actual = Lowered.of(Contraction.of(product, over), declared.shape);
            for (int i = 0; i < expected.values.size(); i++) {
                double value = expected.values.get(i);
                assertThat(actual.values.get(i)).as("seed %d", seed).isCloseTo(value, within(1e-12 * value));
            }
            if (formulas.diagonals) {
                // Cells that meet only the zeros of a diagonal are never read.
                assertThat(expected.guards.containsAll(actual.guards) && expected.jumps.containsAll(actual.jumps))
                        .as("seed %d", seed)
                        .isTrue();
            } else {
                assertThat(actual.guards).as("seed %d", seed).isEqualTo(expected.guards);
                assertThat(actual.jumps).as("seed %d", seed).isEqualTo(expected.jumps);
            }
            cheaper += actual.nodes < expected.nodes ? 1 : 0;
        }
        assertThat(cheaper).isGreaterThan(300);
    }
}
