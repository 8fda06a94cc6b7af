package io.github.hiv4j.budget;

import io.github.hiv4j.input.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the split of a budget whose worst loss is least. A coarse grid finds the promising regions. In each, linear
 * programs within a shrinking box follow the slopes, which copes with the ridge where two losses are equal.
 */
final class SplitSearch {
    private static final int GRID_POINTS = 120;
    private static final int STARTS = 3;
    private static final int MOST_STEPS = 2000;
    private static final double ROUGH = 1e-2;
    private static final double FINE = 1e-4;

    /** Spending on each programme, and the losses that follow. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Split(double[] spending, double[] losses) {
        Split less(double allowance) {
            return new Split(
                    spending,
                    Arrays.stream(losses).map(loss -> loss - allowance).toArray());
        }

        double worst() {
            return Arrays.stream(losses).max().orElseThrow();
        }

        double total() {
            return Arrays.stream(spending).sum();
        }
    }

    private final double[] least;
    private final double[] most;
    private final double budget;
    private final double free;
    private final UnaryOperator<List<double[]>> losses;

    SplitSearch(List<Programme> programmes, double budget, UnaryOperator<List<double[]>> losses) {
        this.least = programmes.stream().mapToDouble(Programme::least).toArray();
        this.most = programmes.stream().mapToDouble(Programme::most).toArray();
        this.budget = Math.min(budget, Arrays.stream(most).sum());
        this.free = Math.max(0, this.budget - Arrays.stream(least).sum());
        this.losses = losses;
    }

    Split best() {
        int parts = 1;
        while (least.length > 1 && gridSize(parts + 1) <= GRID_POINTS) {
            parts++;
        }
        List<double[]> grid = new ArrayList<>(List.of(least));
        addGrid(grid, new int[least.length], 0, parts, parts);
        double[] even = new double[least.length];
        Arrays.setAll(even, i -> least[i] + free / least.length);
        grid.add(fitted(even));
        List<Split> tried = new ArrayList<>(evaluate(grid));
        tried.sort(Comparator.comparingDouble(Split::worst));
        List<Split> starts = new ArrayList<>();
        double apart = 1.5 * free / Math.max(parts, 4);
        for (Split split : tried) {
            if (starts.size() < STARTS && starts.stream().allMatch(other -> distance(split, other) > apart)) {
                starts.add(split);
            }
        }
        Split best = starts.stream()
                .map(start -> descend(start, 0.125, ROUGH))
                .min(Comparator.comparingDouble(Split::worst))
                .orElseThrow();
        return descend(best, ROUGH, FINE);
    }

    /** The split, less the money of each programme that does no good beyond the loss's numerical error. */
    Split withoutWaste(Split found, double error) {
        Split kept = found;
        for (int i = 0; i < least.length; i++) {
            if (kept.spending[i] > least[i]) {
                double[] spending = kept.spending.clone();
                spending[i] = least[i];
                Split cheaper = evaluate(List.of(spending)).get(0);
                kept = cheaper.worst() <= found.worst() + error ? cheaper : kept;
            }
        }
        return kept;
    }

    /** The best split near one that was found for another budget. */
    Split bestNear(Split other) {
        double[] scaled = new double[least.length];
        double otherFree = other.total() - Arrays.stream(least).sum();
        Arrays.setAll(scaled, i -> least[i] + (otherFree > 0 ? (other.spending[i] - least[i]) * free / otherFree : 0));
        return descend(evaluate(List.of(fitted(scaled))).get(0), 4 * ROUGH, FINE);
    }

    private double gridSize(int parts) {
        double size = 1;
        for (int i = 1; i < least.length; i++) {
            size = size * (parts + i) / i;
        }
        return size;
    }

    private void addGrid(List<double[]> grid, int[] shares, int programme, int left, int parts) {
        if (programme == shares.length - 1) {
            shares[programme] = left;
            double[] spending = new double[shares.length];
            Arrays.setAll(spending, i -> least[i] + free * shares[i] / parts);
            grid.add(fitted(spending));
            return;
        }
        for (int share = 0; share <= left; share++) {
            shares[programme] = share;
            addGrid(grid, shares, programme + 1, left - share, parts);
        }
    }

    private Split descend(Split start, double firstRadius, double lastRadius) {
        Split at = start;
        double radius = firstRadius;
        for (int step = 0; radius >= lastRadius && free > 0; step++) {
            if (step == MOST_STEPS) {
                throw new IllegalStateException("The search for a split of " + Problems.show(budget)
                        + " did not converge in " + MOST_STEPS + " steps. Use fewer programmes or smoother curves.");
            }
            double[] moves = moves(at, radius);
            double[][] changes = changes(at, moves);
            double[] shares = MoveProgram.solve(at.losses, changes, moves, Math.max(0, budget - at.total()));
            double promised = shares[moves.length];
            double gained = 0;
            if (promised > 0) {
                double[] spending = at.spending.clone();
                for (int move = 0; move < moves.length; move++) {
                    spending[move / 2] += shares[move] * moves[move];
                }
                Split next = evaluate(List.of(fitted(spending))).get(0);
                gained = at.worst() - next.worst();
                at = gained > 0 ? next : at;
            }
            if (gained <= promised / 4) {
                radius /= 2;
            } else if (gained > 0.75 * promised && radius < 0.25) {
                radius *= 1.5;
            }
        }
        return at;
    }

    /** A rise and a fall for each programme, as a share of what it could get, so that small ones move finely too. */
    private double[] moves(Split at, double radius) {
        double[] moves = new double[2 * least.length];
        for (int i = 0; i < least.length; i++) {
            double side = radius * Math.min(free, most[i] - least[i]);
            moves[2 * i] = Math.min(side, most[i] - at.spending[i]);
            moves[2 * i + 1] = -Math.min(side, at.spending[i] - least[i]);
            for (int move = 2 * i; move < 2 * i + 2; move++) {
                // Over a sliver, the change in a loss is mostly the solver's error.
                moves[move] = Math.abs(moves[move]) < 1e-6 * side ? 0 : moves[move];
            }
        }
        return moves;
    }

    /** The change in each loss for each move. Rises and falls are tried apart, since curves have corners. */
    private double[][] changes(Split at, double[] moves) {
        int[] real = IntStream.range(0, moves.length)
                .filter(move -> moves[move] != 0)
                .toArray();
        List<double[]> moved = new ArrayList<>();
        for (int move : real) {
            double[] spending = at.spending.clone();
            spending[move / 2] += moves[move];
            moved.add(spending);
        }
        List<double[]> after = losses.apply(moved);
        double[][] changes = new double[at.losses.length][moves.length];
        for (int j = 0; j < changes.length; j++) {
            double[] own = changes[j];
            for (int i = 0; i < real.length; i++) {
                own[real[i]] = after.get(i)[j] - at.losses[j];
            }
            for (int rise = 0; rise < moves.length; rise += 2) {
                // Where a loss bends down, a rise and a fall together would seem to gain, so it is taken as straight.
                if (own[rise] * -moves[rise + 1] + own[rise + 1] * moves[rise] < 0) {
                    double slope = (own[rise] - own[rise + 1]) / (moves[rise] - moves[rise + 1]);
                    own[rise] = slope * moves[rise];
                    own[rise + 1] = slope * moves[rise + 1];
                }
            }
        }
        return changes;
    }

    /** The nearest spending that keeps every bound and the budget. */
    private double[] fitted(double[] spending) {
        double[] fitted = new double[spending.length];
        Arrays.setAll(fitted, i -> Math.max(least[i], Math.min(most[i], spending[i])));
        double above = Arrays.stream(fitted).sum() - Arrays.stream(least).sum();
        if (above > free) {
            Arrays.setAll(fitted, i -> least[i] + (fitted[i] - least[i]) * (free / above * (1 - 1e-15)));
        }
        return fitted;
    }

    private List<Split> evaluate(List<double[]> splits) {
        List<double[]> found = losses.apply(splits);
        return IntStream.range(0, splits.size())
                .mapToObj(i -> new Split(splits.get(i), found.get(i)))
                .toList();
    }

    private static double distance(Split first, Split second) {
        return IntStream.range(0, first.spending.length)
                .mapToDouble(i -> Math.abs(first.spending[i] - second.spending[i]))
                .max()
                .orElseThrow();
    }
}
