package io.github.hiv4j.calibrate;

import io.github.hiv4j.result.RunTally;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One run of NUTS: its chains, taken on a stretch at a time. */
final class Gliding {
    private static final int STRETCH = 25;

    private final Fitting fitting;
    private final Nuts.NutsPlan plan;
    private final Surface surface;
    private List<Glider> chains;

    Gliding(Fitting fitting, Nuts.NutsPlan plan, Archive saved) {
        this.fitting = fitting;
        this.plan = plan;
        surface = new Surface(fitting, Nuts.NAME);
        chains = IntStream.range(0, saved.rows("history 0").isEmpty() ? 0 : plan.chains())
                .mapToObj(chain -> Glider.restore(chain, saved))
                .toList();
    }

    Draft run() {
        // Jobs travel, so they capture these and not this.
        Surface posterior = surface;
        Nuts.NutsPlan settings = plan;
        long seed = fitting.seed();
        if (chains.isEmpty()) {
            RunTally tried = new RunTally();
            List<Trial> starts = ChainStarts.find(fitting, plan.chains(), Optional.empty(), tried);
            chains = fitting.runner().map(plan.chains(), chain -> Glider.start(chain, posterior, starts.get(chain)));
            chains.get(0).rejections.runs.addAll(tried);
        }
        int total = Math.addExact(plan.warmUp(), plan.iterations());
        for (int done = chains.get(0).history.size() - 1; done < total; done += STRETCH) {
            List<Glider> before = chains;
            int until = Math.min(total, done + STRETCH);
            chains = fitting.runner()
                    .map(plan.chains(), chain -> before.get(chain).advanced(posterior, settings, seed, until));
            fitting.checkpoint().offer(this::state);
            fitting.progress().report("Sampling", until, total);
        }
        return summary();
    }

    private Archive state() {
        Archive state = new Archive();
        chains.forEach(chain -> chain.save(state));
        return state;
    }

    private Draft summary() {
        Draft found = new Draft(Math.round(total(Glider.GRADIENTS)), new Tally());
        chains.forEach(chain -> found.rejections.addAll("", chain.rejections));
        List<List<double[]>> rows = chains.stream()
                .map(chain -> chain.history.subList(plan.warmUp() + 1, chain.history.size()))
                .toList();
        Function<double[], double[]> point = row -> surface.space.point(Rows.after(1, row));
        List<double[]> all = rows.stream().flatMap(List::stream).toList();
        int kept = Math.min(all.size(), plan.keep());
        for (long i = 0; i < kept; i++) {
            int at = (int) (i * all.size() / kept);
            int chain = at / plan.iterations();
            found.add(fitting.priors().set(point.apply(all.get(at))), "chain", chain + 1);
            found.note("log_likelihood", all.get(at)[0]);
        }
        // A gradient carries no warnings, so the sets are run once more for theirs.
        List<double[]> sets = found.sets.stream().map(fitting.priors()::point).toList();
        fitting.judgeAll(
                fitting.judge(),
                0,
                kept,
                number -> sets.get((int) number),
                batch -> batch.forEach(found.rejections::addRun));

        found.diagnose("acceptance_rate", total(Glider.ACCEPTANCE) / all.size());
        found.diagnose("divergences", total(Glider.DIVERGED));
        found.diagnose(Chains.of(
                fitting.priors().names(),
                rows.stream().map(chain -> chain.stream().map(point).toList()).toList()));
        warn(
                found,
                Glider.DIVERGED,
                0,
                "diverged, so the chains may have missed a narrow part of the posterior. Raise acceptance(...) towards 1.");
        warn(
                found,
                Glider.CUT_SHORT,
                all.size() / 100,
                "were cut short at 1,023 steps, which slows mixing. Give a longer warm-up.");
        warn(
                found,
                Glider.BLOCKED,
                all.size() / 2,
                "ran into a constraint, a range or a failed run, which slows mixing. IMIS may do better.");
        return found;
    }

    private void warn(Draft found, int figure, int allowed, String text) {
        if (total(figure) > allowed) {
            found.warnings.add(
                    Math.round(total(figure)) + " of " + (long) plan.chains() * plan.iterations() + " paths " + text);
        }
    }

    private double total(int figure) {
        return Weights.sum(
                chains.stream().mapToDouble(chain -> chain.figures[figure]).toArray());
    }
}
