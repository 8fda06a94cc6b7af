package io.github.hiv4j.study.atlanta;

import java.util.List;

/**
 * How much the study runs.
 *
 * @param stageOne the runs from which the first burn-in is chosen
 * @param stageTwo the runs from which each mode's second burn-in is chosen
 * @param scenario the runs of each of the 50 scenarios
 * @param extension the runs of each 50-year scenario
 * @param grid the runs of each cell of the grid
 * @param gridSteps the factors along each side of the grid
 * @param otherStarts the other start states from which a scenario that misses the paper is tried
 * @param otherRuns the runs from each of those
 * @param networkRuns the runs of the network diagnostics
 * @param networkWeeks the weeks in each of those
 */
record Size(
        int stageOne,
        int stageTwo,
        int scenario,
        int extension,
        int grid,
        List<Double> gridSteps,
        int otherStarts,
        int otherRuns,
        int networkRuns,
        int networkWeeks) {
    static final Size FULL = new Size(100, 20, 250, 50, 25, List.of(1.0, 2.0, 5.0, 10.0), 8, 5, 5, 2000);
    static final Size QUICK = new Size(3, 2, 2, 1, 1, List.of(1.0, 10.0), 1, 1, 2, 200);
}
