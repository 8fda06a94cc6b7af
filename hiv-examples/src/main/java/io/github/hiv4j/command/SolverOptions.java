package io.github.hiv4j.command;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import io.github.hiv4j.study.spectrum.SpectrumModel;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of a solver for a compartmental model. */
final class SolverOptions {
    private enum Kind {
        DP54,
        DP853,
        RK4,
        EULER
    }

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            order = 60,
            description = "dp54 or dp853 (adaptive), or rk4 or euler with --steps (default: the model's own).")
    private @Nullable Kind kind;

    @Option(names = "--steps", paramLabel = "N", order = 61, description = "The steps a year of rk4 or euler.")
    private @Nullable Integer steps;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            order = 62,
            description = "The relative error in a step of an adaptive solver.")
    private @Nullable Double tolerance;

    /** The model under the chosen solver, or else the usual simulator. */
    Simulator applyTo(PublishedModel model, Supplier<Simulator> usual) {
        if (!isChosen()) {
            return usual.get();
        }
        if (model instanceof SpectrumModel || !(model.simulator() instanceof Simulation simulation)) {
            throw new BadInputException(
                    "This model has no equations to solve. Leave out --solver, --steps and --tolerance.");
        }
        return kind == Kind.EULER
                ? model.euler(fixedSteps())
                : simulation.solver(kind == Kind.RK4 ? Solver.rungeKutta4(fixedSteps()) : adaptive());
    }

    private int fixedSteps() {
        if (steps == null || tolerance != null) {
            throw new BadInputException(
                    "rk4 and euler take fixed steps. Give --steps N, the steps a year, and no --tolerance.");
        }
        return steps;
    }

    private Solver adaptive() {
        if (steps != null) {
            throw new BadInputException("--steps is for a fixed-step solver. Add --solver rk4 or --solver euler.");
        }
        if (kind == Kind.DP853) {
            return tolerance == null ? Solver.dormandPrince853() : Solver.dormandPrince853(tolerance);
        }
        return tolerance == null ? Solver.dormandPrince54() : Solver.dormandPrince54(tolerance);
    }

    boolean isChosen() {
        return kind != null || steps != null || tolerance != null;
    }

    /** The choice, for the record of a folder's work. */
    String choice() {
        List<String> given = Stream.of(kind, steps, tolerance)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .toList();
        return given.isEmpty() ? "the model's own" : String.join(" ", given).toLowerCase(Locale.ROOT);
    }
}
