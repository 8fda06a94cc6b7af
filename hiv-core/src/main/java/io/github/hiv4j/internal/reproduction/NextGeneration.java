package io.github.hiv4j.internal.reproduction;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.equations.Move;
import io.github.hiv4j.internal.graph.Elementary;
import io.github.hiv4j.strata.Cell;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * The next-generation matrix (Diekmann, Heesterbeek and Roberts 2010) over the states in which infections start, as
 * infections a year from each state times the years spent in each. Immutable.
 */
public final class NextGeneration {
    private static final int MOST_SQUARINGS = 60;

    public final List<Cell> cells;
    /** New infections in each starting state, a year, from a person in each state. */
    private final DMatrixRMaj infections;
    /** The years in each state of a person who starts in each. */
    private final DMatrixRMaj years;

    private NextGeneration(List<Cell> cells, DMatrixRMaj infections, DMatrixRMaj years) {
        this.cells = cells;
        this.infections = infections;
        this.years = years;
    }

    /** The largest eigenvalue if only these states transmit. */
    public double radius(IntPredicate transmits) {
        DMatrixRMaj kept = infections.copy();
        for (int i = 0; i < kept.getNumElements(); i++) {
            kept.data[i] *= transmits.test(i % kept.numCols) ? 1 : 0;
        }
        DMatrixRMaj matrix = CommonOps_DDRM.mult(kept, years, null);
        DMatrixRMaj dominant = dominant(matrix);
        return CommonOps_DDRM.elementSum(CommonOps_DDRM.mult(matrix, dominant, null))
                / CommonOps_DDRM.elementSum(dominant);
    }

    /** The elasticity of that eigenvalue in transmission from each state. They sum to 1, unless nobody transmits. */
    public double[] shares() {
        DMatrixRMaj weighted = CommonOps_DDRM.mult(years, dominant(CommonOps_DDRM.mult(infections, years, null)), null);
        double[] shares = new double[cells.size()];
        Arrays.setAll(
                shares,
                state -> IntStream.range(0, infections.numRows)
                        .mapToDouble(start -> weighted.get(state, start) * infections.get(start, state))
                        .sum());
        double total = Arrays.stream(shares).sum();
        return Arrays.stream(shares)
                .map(share -> Elementary.ratio(share, total))
                .toArray();
    }

    /**
     * The product of the dominant right and left eigenvectors, up to scale, as a high power. Adding to the diagonal
     * first parts the eigenvalue from its negative, which it has when transmission alternates between two sexes.
     */
    private static DMatrixRMaj dominant(DMatrixRMaj matrix) {
        DMatrixRMaj power = CommonOps_DDRM.identity(matrix.numRows);
        double largest = CommonOps_DDRM.elementMaxAbs(matrix);
        CommonOps_DDRM.addEquals(power, largest > 0 ? 1 / largest : 0, matrix);
        for (int i = 0; i < MOST_SQUARINGS; i++) {
            DMatrixRMaj next = CommonOps_DDRM.mult(power, power, null);
            CommonOps_DDRM.divide(next, CommonOps_DDRM.elementMaxAbs(next));
            if (CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(next, power, null)) < 1e-13) {
                return next;
            }
            power = next;
        }
        return power;
    }

    /** Gathers rates by the model's numbers of states. */
    static final class Builder {
        private record Link(int from, int to, double rate) {}

        private final List<Cell> cells;
        private final List<Link> infections = new ArrayList<>();
        private final List<Link> moves = new ArrayList<>();

        Builder(List<Cell> cells) {
            this.cells = cells;
        }

        void infects(int source, int start, double rate) {
            infections.add(new Link(source, start, rate));
        }

        void moves(int source, int destination, double rate) {
            if (rate > 0) {
                moves.add(new Link(source, destination, rate));
            }
        }

        NextGeneration build() {
            List<Integer> starts = infections.stream().map(Link::to).distinct().toList();
            // Only states between being infected and infecting matter; others may be dead ends.
            Set<Integer> kept = spread(starts, Link::from, Link::to);
            kept.retainAll(spread(infections.stream().map(Link::from).toList(), Link::to, Link::from));
            requireEnd(kept);
            int size = cells.size();
            DMatrixSparseTriplet leaving = new DMatrixSparseTriplet(size, size, moves.size());
            double[] diagonal = IntStream.range(0, size)
                    .mapToDouble(i -> kept.contains(i) ? 0 : 1)
                    .toArray();
            Map<List<Integer>, Double> between = new LinkedHashMap<>();
            for (Link move : moves) {
                diagonal[move.from] += move.rate;
                if (kept.contains(move.from) && kept.contains(move.to)) {
                    between.merge(List.of(move.to, move.from), -move.rate, Double::sum);
                }
            }
            between.forEach((at, rate) -> leaving.addItem(at.get(0), at.get(1), rate));
            IntStream.range(0, size).forEach(i -> leaving.addItem(i, i, diagonal[i]));
            int count = Math.max(1, starts.size());
            DMatrixRMaj entry = new DMatrixRMaj(size, count);
            starts.stream().filter(kept::contains).forEach(start -> entry.set(start, starts.indexOf(start), 1));
            DMatrixRMaj caused = new DMatrixRMaj(count, size);
            infections.forEach(link -> caused.add(starts.indexOf(link.to), link.from, link.rate));
            LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
            if (!solver.setA(DConvertMatrixStruct.convert(leaving, (DMatrixSparseCSC) null))) {
                throw new IllegalStateException("The years spent in infected states could not be found");
            }
            DMatrixRMaj years = new DMatrixRMaj(size, count);
            solver.solve(entry, years);
            return new NextGeneration(cells, caused, years);
        }

        private void requireEnd(Set<Integer> kept) {
            Set<Integer> ending = spread(
                    moves.stream()
                            .filter(move -> !kept.contains(move.to))
                            .map(Link::from)
                            .toList(),
                    Link::to,
                    Link::from);
            for (int state : kept) {
                if (!ending.contains(state)) {
                    throw new BadInputException(
                            "People in [" + cells.get(state)
                                    + "] never stop transmitting, so the reproduction number is infinite. Give them a death or another exit.");
                }
            }
        }

        /** These states, and all that moves lead to from them, read one way or the other. */
        private Set<Integer> spread(List<Integer> seeds, Function<Link, Integer> near, Function<Link, Integer> far) {
            Map<Integer, List<Link>> links =
                    moves.stream().filter(move -> move.to != Move.OUTSIDE).collect(Collectors.groupingBy(near));
            Set<Integer> reached = new TreeSet<>(seeds);
            Deque<Integer> waiting = new ArrayDeque<>(reached);
            while (!waiting.isEmpty()) {
                links.getOrDefault(waiting.pop(), List.of()).stream()
                        .map(far)
                        .filter(reached::add)
                        .forEach(waiting::push);
            }
            return reached;
        }
    }
}
