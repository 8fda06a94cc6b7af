package io.github.hiv4j.internal.stochastic;

import io.github.hiv4j.internal.equations.Move;
import io.github.hiv4j.internal.equations.Transfer;
import io.github.hiv4j.internal.graph.Node;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Transfers as arrays, in order of their source, with entry from outside last. Thread-safe. */
final class Channels {
    /** The distinct rates. */
    final List<Node> rates;
    /** Where each source's channels start; the source {@code people} is the outside. */
    final int[] first;

    final int[] destination;
    final int[] rate;
    final boolean[] perHead;
    /** Each channel's place in the list of transfers. */
    final int[] transfer;

    private final List<Transfer> transfers;

    Channels(List<Transfer> transfers, int people) {
        this.transfers = transfers;
        IntUnaryOperator source = i -> transfers.get(i).source() == Move.OUTSIDE
                ? people
                : transfers.get(i).source();
        transfer = IntStream.range(0, transfers.size())
                .boxed()
                .sorted(Comparator.comparingInt(source::applyAsInt))
                .mapToInt(i -> i)
                .toArray();
        first = new int[people + 2];
        destination = new int[transfer.length];
        rate = new int[transfer.length];
        perHead = new boolean[transfer.length];
        Map<Node, Integer> distinct = new LinkedHashMap<>();
        for (int channel = 0; channel < transfer.length; channel++) {
            Transfer one = transfers.get(transfer[channel]);
            first[source.applyAsInt(transfer[channel]) + 1]++;
            destination[channel] = one.destination() == Move.OUTSIDE ? people : one.destination();
            rate[channel] = distinct.computeIfAbsent(one.rate(), unused -> distinct.size());
            perHead[channel] = one.perHead();
        }
        Arrays.parallelPrefix(first, Integer::sum);
        rates = List.copyOf(distinct.keySet());
    }

    String flow(int channel) {
        return transfers.get(transfer[channel]).flow();
    }

    int size() {
        return transfer.length;
    }

    /** Divides some people among a source's channels in proportion to their weights, which sum to the total. */
    void share(
            UniformRandomProvider random, int source, double leaving, double[] weights, double total, double[] moved) {
        int last = first[source + 1] - 1;
        while (last > first[source] && weights[last] == 0) {
            last--;
        }
        double left = leaving;
        double weightLeft = total;
        for (int channel = first[source]; channel <= last && left > 0; channel++) {
            double count =
                    channel == last ? left : DiscreteSamplers.binomial(random, left, weights[channel] / weightLeft);
            moved[channel] += count;
            left -= count;
            weightLeft -= weights[channel];
        }
    }
}
