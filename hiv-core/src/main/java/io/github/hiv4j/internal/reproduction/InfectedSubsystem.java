package io.github.hiv4j.internal.reproduction;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.definition.StepSpec;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.equations.Move;
import io.github.hiv4j.internal.equations.QuotaStatus;
import io.github.hiv4j.internal.equations.Transfer;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.solver.StateLayout;
import io.github.hiv4j.internal.tape.Code;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Group;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A model's flows as they bear on one infected group, compiled. Thread-safe. */
public final class InfectedSubsystem {
    static final int INITIAL = 1;
    static final int INFECTIONS = 2;
    static final int MOVES = 3;

    final double start;
    final StateLayout layout;
    final Code code;
    final List<Cell> cells;
    final BitSet infected = new BitSet();
    /** The transfers into the infected group. */
    final List<Transfer> infections;
    /** The transfers within it and out of it, by source. */
    final List<Transfer> moves;
    /** The states of each state's stratum. */
    final int[][] stratum;

    /** The quotas that only infected people share. */
    private final List<QuotaStatus> quotas;

    public InfectedSubsystem(Equations equations, Group group, double start) {
        List<StepSpec> steps = equations.structure.catalogue.definition.steps();
        if (!steps.isEmpty()) {
            throw new BadInputException(
                    "'" + steps.get(0).names().get(0)
                            + "' moves people in steps, which the next-generation matrix cannot see. For a reproduction number, declare it as a continuous flow, as ageing(age, rate) does.");
        }

        StateSpace space = equations.structure.catalogue.space;
        cells = space.states();
        Arrays.stream(space.select(group)).forEach(infected::set);
        infections = equations.transfers.stream()
                .filter(one -> !isInfected(one.source()) && isInfected(one.destination()))
                .toList();
        moves = equations.transfers.stream()
                .filter(one -> isInfected(one.source()))
                .sorted(Comparator.comparingInt(Transfer::source))
                .toList();
        if (infections.isEmpty()) {
            throw new BadInputException("No flow leads into [" + group
                    + "], so there is no reproduction number. Name the infected with infected(group).");
        }
        Map<Integer, int[]> members = new HashMap<>();
        IntStream.range(0, cells.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> space.strata().index(cells.get(i))))
                .forEach((key, list) ->
                        members.put(key, list.stream().mapToInt(i -> i).toArray()));
        stratum = cells.stream()
                .map(cell -> members.get(space.strata().index(cell)))
                .toArray(int[][]::new);
        this.start = start;
        quotas = equations.quotas().stream()
                .filter(quota -> quota.eligible().stream().allMatch(infected::get))
                .toList();
        layout = new StateLayout(equations);
        code = new Code(
                equations.structure.catalogue.parameters.size(),
                List.of(
                        equations.derivative(),
                        equations.initial,
                        infections.stream().map(Transfer::rate).toList(),
                        moves.stream().map(Transfer::rate).toList()));
    }

    boolean isInfected(int state) {
        return state != Move.OUTSIDE && infected.get(state);
    }

    /** The matrix in a state of the model. */
    public NextGeneration at(double[] parameters, double year, double[] state) {
        return new Linearisation(this, parameters, year).nextGeneration(state);
    }

    /** The matrix in the infection-free state to which the population would settle at one year's rates. */
    public NextGeneration infectionFree(double[] parameters, double year) {
        for (QuotaStatus quota : quotas) {
            Node number = quota.declared().get(0);
            Interpreter interpreter = new Interpreter(List.of(number));
            interpreter.evaluate(parameters, year, year, new double[layout.states]);
            if (number.level == Level.STATE || interpreter.value(number) > 0) {
                throw new BadInputException("In " + Problems.show(year) + " the quota of '" + quota.flow()
                        + "' is shared among infected people, so it has no rate when there are none, and there is no R0. "
                        + "Choose a year before it starts, or ask for the effective reproduction number.");
            }
        }
        Linearisation linear = new Linearisation(this, parameters, year);
        return linear.nextGeneration(linear.settled());
    }
}
