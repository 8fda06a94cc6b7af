package io.github.hiv4j.internal.solver;

import io.github.hiv4j.internal.equations.Move;
import io.github.hiv4j.internal.equations.Transfer;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.tape.Vector;
import io.github.hiv4j.internal.tape.Vectors;
import io.github.hiv4j.internal.tape.WeightedSum;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/** One lane, node by node. The derivative is the incidence matrix times the flows, and nothing is skipped. */
public final class PlainEvaluator extends Evaluator {
    private final DMatrixSparseCSC incidence;
    private final DMatrixRMaj flows;
    private final DMatrixRMaj change;
    private final List<List<Node>> sections;
    private final List<Interpreter> interpreters = new ArrayList<>();
    private double[] parameters = {};
    private double clock;
    private boolean lastFailed;
    private @Nullable String failure;

    /** The first section is ignored: the derivative comes from the equations' transfers. */
    public PlainEvaluator(List<Transfer> transfers, int people, List<List<Node>> roots) {
        super(Vectors.flat(roots.get(0).size()));
        int states = vectors.states;
        List<Node> sizes = new ArrayList<>();
        DMatrixSparseTriplet entries =
                new DMatrixSparseTriplet(states, transfers.size() + states - people, 2 * transfers.size());
        for (Transfer transfer : transfers) {
            if (transfer.source() != Move.OUTSIDE) {
                entries.addItem(transfer.source(), sizes.size(), -1);
            }
            if (transfer.destination() != Move.OUTSIDE) {
                entries.addItem(transfer.destination(), sizes.size(), 1);
            }
            sizes.add(transfer.people());
        }
        for (int memory = people; memory < states; memory++) {
            entries.addItem(memory, sizes.size(), 1);
            sizes.add(roots.get(0).get(memory));
        }
        incidence = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        flows = new DMatrixRMaj(sizes.size(), 1);
        change = new DMatrixRMaj(states, 1);
        sections = new ArrayList<>(roots);
        sections.set(0, sizes);
        sections.forEach(section -> interpreters.add(new Interpreter(section)));
    }

    @Override
    public void load(double[][] sets) {
        parameters = sets[0];
        failure = null;
    }

    @Override
    public void enter(double start) {
        clock = start;
    }

    @Override
    public void prepare(Vector state) {}

    @Override
    public void derive(double time, Vector state, Vector derivative) {
        compute(0, time, state);
        for (int i = 0; i < flows.numRows; i++) {
            flows.data[i] = result(0, i, 0);
        }
        CommonOps_DSCC.mult(incidence, flows, change);
        System.arraycopy(change.data, 0, derivative.flat(), 0, vectors.states);
    }

    @Override
    void step(double time, Vector state, Vector start, double years, Vector end) {
        Vector slope = vectors.create();
        derive(time, state, slope);
        vectors.combine(end, start, new double[] {years}, new WeightedSum(new double[] {1}, slope), 0, vectors.states);
    }

    @Override
    public void derive(double[] times, Vector state, Vector derivative) {
        derive(times[0], state, derivative);
    }

    @Override
    public void compute(int section, double time, Vector state) {
        lastFailed = false;
        try {
            interpreters.get(section).evaluate(parameters, clock, time, state.flat());
        } catch (ArithmeticException failed) {
            lastFailed = true;
            failure = failed.getMessage();
        }
    }

    @Override
    void replace(int section, double time, Vector state, int @Nullable [] states) {
        compute(section, time, state);
        for (int i = 0; i < sections.get(section).size(); i++) {
            state.flat()[states == null ? i : states[i]] = result(section, i, 0);
        }
    }

    @Override
    public double result(int section, int position, int lane) {
        return lastFailed
                ? Double.NaN
                : interpreters.get(section).value(sections.get(section).get(position));
    }

    @Override
    public @Nullable String takeFailure(int lane) {
        String reason = failure;
        failure = null;
        return reason;
    }
}
