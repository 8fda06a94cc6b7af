package io.github.hiv4j.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SharedSumsTest {
    private final Graph graph = new Graph();

    private Node count(int from, int to) {
        return graph.plainSum(IntStream.range(from, to).mapToObj(graph::state).toList());
    }

    @Test
    void aWholeIsBuiltFromItsParts() {
        List<Node> roots = SharedSums.in(graph, List.of(count(0, 9), count(1, 5), count(5, 9)));
        assertThat(roots.get(0).args).containsExactlyInAnyOrder(graph.state(0), roots.get(1), roots.get(2));
    }

    @Test
    void overlappingAndRepeatedCountsKeepTheirValues() {
        Random random = new Random(1);
        List<Node> declared = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            int from = random.nextInt(20);
            Node count = count(from, from + 1 + random.nextInt(10));
            Node other = declared.isEmpty() ? graph.one() : declared.get(random.nextInt(declared.size()));
            declared.add(i % 3 == 0 ? graph.plainSum(List.of(count, other)) : i % 3 == 1 ? count : graph.negate(other));
        }
        List<Node> shared = SharedSums.in(graph, declared);
        Interpreter interpreter = new Interpreter(graph.nodes());
        // Whole numbers, so that no order of adding rounds.
        interpreter.evaluate(
                new double[0],
                0,
                0,
                random.ints(30, 1, 1_000_000).asDoubleStream().toArray());
        assertThat(shared).isNotEqualTo(declared);
        assertThat(shared.stream().map(interpreter::value))
                .isEqualTo(declared.stream().map(interpreter::value).toList());
    }
}
