package io.github.hiv4j.budget;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immutables.value.Value;

/**
 * Chooses how much each programme gets. Outcomes are means over the parameter sets; a set that fails with no spending
 * is left out, stays in the results as a failure, and is warned of. Money is in the unit and period of the cost-coverage curves. The
 * search starts from a grid and refines its best points to about 0.01% of the budget; it can miss a best split that
 * lies in a narrow region of its own. Each setter returns a changed copy.
 */
public final class Budget {
    private static final double CLOSE = 1e-4;

    @Value.Immutable
    @Value.Style(jdkOnly = true)
    interface BudgetPlan {
        Simulator simulator();

        List<Programme> programmes();

        List<ParameterSet> sets();

        Scenario background();

        long seed();

        Runner runner();

        Progress progress();
    }

    private final ImmutableBudgetPlan plan;

    private Budget(ImmutableBudgetPlan plan) {
        this.plan = plan;
    }

    /** These programmes at the simulator's default parameters, on all cores. Their scenarios apply in this order. */
    public static Budget of(Simulator simulator, Programme... programmes) {
        List<String> names = Arrays.stream(programmes).map(Programme::name).toList();
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new BadInputException("The programmes are " + names + ". Give one or more, with different names.");
        }
        List<String> known =
                simulator.parameters().stream().map(Parameter::name).toList();
        for (Programme programme : programmes) {
            if (programme.effect().changes().isEmpty() && !known.contains(programme.lever())) {
                throw new BadInputException("Programme '" + programme.name() + "' changes nothing. "
                        + Problems.unknown("parameter", programme.lever(), known));
            }
        }
        return new Budget(ImmutableBudgetPlan.builder()
                .simulator(simulator)
                .addProgrammes(programmes)
                .addSets(ParameterSet.defaults())
                .background(Scenario.base())
                .seed(RandomStreams.DEFAULT_SEED)
                .runner(Runner.allCores())
                .progress(Progress.none())
                .build());
    }

    /** Averages over these parameter sets, such as those of a fit. A search runs each some hundreds of times. */
    public Budget over(Iterable<ParameterSet> sets) {
        if (!sets.iterator().hasNext()) {
            throw new BadInputException("There are no parameter sets to average over. Give one or more.");
        }
        return new Budget(plan.withSets(sets));
    }

    /** A scenario that holds whatever is spent. The programmes act on top of it. */
    public Budget under(Scenario background) {
        return new Budget(plan.withBackground(background));
    }

    /** The seed of a stochastic simulator. All splits share their random numbers. */
    public Budget seed(long seed) {
        return new Budget(plan.withSeed(seed));
    }

    /** Where to run. */
    public Budget runner(Runner runner) {
        return new Budget(plan.withRunner(runner));
    }

    /** Who hears of progress. */
    public Budget progress(Progress progress) {
        return new Budget(plan.withProgress(progress));
    }

    /** What a given split, such as today's, achieves. Programmes that it leaves out get nothing. */
    public Allocation evaluate(Map<String, Double> spending, Measure... measures) {
        List<String> names = plan.programmes().stream().map(Programme::name).toList();
        double[] split = new double[names.size()];
        // Groovy's maps hold other kinds of number.
        Map<String, ? extends Number> amounts = spending;
        amounts.forEach((name, amount) -> split[Problems.indexOf("programme", name, names)] =
                CostCoverage.amount("Spending on '" + name + "'", amount.doubleValue()));
        List<Measure> asked = measures.length == 0 ? plan.simulator().measures() : List.of(measures);
        return new Trials(plan, asked).allocation(split);
    }

    /** The split of at most this budget with the least mean of a measure, such as cumulative infections or DALYs. */
    public Allocation minimise(Measure objective, double budget) {
        if (Programme.exceeds(committed(), CostCoverage.amount("The budget", budget))) {
            throw new BadInputException("The budget of " + Problems.show(budget) + " is below the "
                    + Problems.show(committed()) + " that the programmes must get. Raise it, or lower their atLeast.");
        }
        Trials trials = new Trials(plan, List.of(objective));
        SplitSearch search = new SplitSearch(plan.programmes(), budget, trials::means);
        SplitSearch.Split best = search.best();
        double[] kept = search.withoutWaste(best, trials.error(objective)).spending();
        return trials.allocation(kept, trials.warningsOfChange(objective, best.spending(), kept));
    }

    /** The cheapest split that reaches every goal. Goals that no budget reaches are refused, with the nearest miss. */
    public Allocation leastFor(Goal... goals) {
        if (goals.length == 0) {
            throw new BadInputException("No goal is given. Give one or more.");
        }
        Trials trials = new Trials(plan, Arrays.stream(goals).map(Goal::measure).toList());
        // A goal at the very level that no spending gives, or the most that any does, is met to within numerical error.
        double slack = Arrays.stream(goals)
                .mapToDouble(goal -> goal.slack(trials.tolerance(), trials.error(goal.measure())))
                .max()
                .orElseThrow();
        SplitSearch.Split missed = new SplitSearch(plan.programmes(), committed(), shortfalls(trials, goals, 0)).best();
        if (missed.worst() <= slack) {
            return trials.allocation(missed.spending());
        }
        SplitSearch.Split reached =
                new SplitSearch(plan.programmes(), Double.POSITIVE_INFINITY, shortfalls(trials, goals, 0)).best();
        if (reached.worst() > slack) {
            throw unreachable(goals, trials.means(List.of(reached.spending())).get(0));
        }
        double eased = reached.worst() > 0 ? slack : 0;
        return trials.allocation(narrow(missed.less(eased), reached.less(eased), shortfalls(trials, goals, eased))
                .spending());
    }

    private static UnaryOperator<List<double[]>> shortfalls(Trials trials, Goal[] goals, double eased) {
        return splits -> trials.means(splits).stream()
                .map(means -> IntStream.range(0, goals.length)
                        .mapToDouble(j -> goals[j].shortfall(means[j]) - eased)
                        .toArray())
                .toList();
    }

    /** Closes in on the budget at which the best split just reaches the goals. */
    private SplitSearch.Split narrow(
            SplitSearch.Split missed, SplitSearch.Split first, UnaryOperator<List<double[]>> shortfalls) {
        SplitSearch.Split reached = first;
        double low = missed.total();
        double lowGap = missed.worst();
        double highGap = reached.worst();
        for (int round = 0; reached.total() - low > CLOSE * reached.total() && round < 100; round++) {
            double width = reached.total() - low;
            boolean far = width > 0.25 * reached.total();
            double share = far ? 0.5 : Math.max(0.02, Math.min(0.98, lowGap / (lowGap - highGap)));
            SplitSearch search = new SplitSearch(plan.programmes(), low + share * width, shortfalls);
            SplitSearch.Split split = far ? search.best() : search.bestNear(reached);
            // Halving the other end's gap keeps false position from stalling on a curve.
            if (split.worst() <= 0) {
                reached = split;
                highGap = split.worst();
                lowGap /= far ? 1 : 2;
            } else {
                low += share * width;
                lowGap = split.worst();
                highGap /= far ? 1 : 2;
            }
        }
        return reached;
    }

    private static BadInputException unreachable(Goal[] goals, double[] means) {
        return new BadInputException("No budget reaches "
                + IntStream.range(0, goals.length)
                        .filter(j -> goals[j].shortfall(means[j]) > 0)
                        .mapToObj(j -> goals[j] + " (the nearest split gives " + Problems.show(means[j]) + ")")
                        .collect(Collectors.joining(" and "))
                + ". Ease the goal, put it later, or add a programme.");
    }

    private double committed() {
        return plan.programmes().stream().mapToDouble(Programme::least).sum();
    }
}
