package io.github.hiv4j.internal.tape;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Vectors within one array, as a row of lanes for each state, worked on by {@link SimdKernel}s. */
final class SimdVectors extends Vectors {
    static final int MOST_BASES = 40;

    private static final int ROW = SimdKernel.ROW;
    private static final int MOST_TERMS = 13;
    // The bases of an operation. Each term's vector and weight follow.
    private static final int RESULT = 0;
    private static final int GIVEN = 1;
    private static final int FIRST = 2;
    private static final int SECOND = 3;
    private static final int TERMS = 4;

    private static final SimdKernel GATHER = gather();
    private static final SimdKernel RAISE = raise();
    private static final SimdKernel IMPOSSIBLE = impossible();
    private static final SimdKernel[][] WEIGHTED = weighted();

    final SimdMemory memory;

    private final int[] bases = new int[MOST_BASES];
    /** Rows for a result, a given number and the weights. */
    private final int numbers;

    private int[] table = {};
    private int[] tabulated = {};

    /** What an operation does with a weighted sum. */
    private enum Use {
        SCALE,
        STEP,
        RELATIVE_ERROR,
        DAMPED_ERROR
    }

    SimdVectors(int states, SimdMemory memory) {
        super(states, ROW);
        this.memory = memory;
        numbers = memory.allocate(2 + MOST_TERMS);
    }

    @Override
    public Vector create() {
        // An odd number of cache lines keeps the same state of different vectors out of each other's way.
        return new Vector(new double[0][], memory.allocate(states | 1));
    }

    @Override
    public double get(Vector vector, int state, int lane) {
        return memory.values[vector.offset + state * ROW + lane];
    }

    @Override
    public void set(Vector vector, int state, int lane, double value) {
        memory.values[vector.offset + state * ROW + lane] = value;
    }

    @Override
    public void clear(Vector vector, int from, int to) {
        Arrays.fill(memory.values, vector.offset + from * ROW, vector.offset + to * ROW, 0);
    }

    @Override
    public void save(Vector vector, int count, double[] saved) {
        System.arraycopy(memory.values, vector.offset, saved, 0, count * ROW);
    }

    @Override
    public void restore(double[] saved, int count, Vector vector) {
        System.arraycopy(saved, 0, memory.values, vector.offset, count * ROW);
    }

    @SuppressWarnings("ReferenceEquality") // A list of active states is never changed.
    private void run(SimdKernel kernel, int from, int to) {
        if (tabulated != active) {
            tabulated = active;
            table = table.length == 0 ? new int[states] : table;
            for (int i = 0; i < active.length; i++) {
                table[i] = active[i] * ROW;
            }
        }
        kernel.run(memory.values, table, firstActive(from), firstActive(to), bases);
    }

    private void run(Use use, WeightedSum sum, double[] given, int from, int to) {
        bases[GIVEN] = numbers + ROW;
        System.arraycopy(given, 0, memory.values, bases[GIVEN], ROW);
        for (int i = 0; i < sum.weights.length; i++) {
            int weight = numbers + (2 + i) * ROW;
            Arrays.fill(memory.values, weight, weight + ROW, sum.weights[i]);
            bases[TERMS + 2 * i] = weight;
            bases[TERMS + 2 * i + 1] = sum.terms[i].offset;
        }
        run(WEIGHTED[use.ordinal()][sum.weights.length], from, to);
    }

    private void point(int result, Vector first, Vector second) {
        bases[RESULT] = result;
        bases[FIRST] = first.offset;
        bases[SECOND] = second.offset;
    }

    @Override
    public void gather(Vector state, Vector second, Vector third, Vector fourth) {
        point(state.offset, second, third);
        bases[TERMS] = fourth.offset;
        run(GATHER, 0, states);
    }

    @Override
    public void combine(Vector out, @Nullable Vector start, double[] step, WeightedSum sum, int from, int to) {
        point(out.offset, start == null ? out : start, out);
        run(start == null ? Use.SCALE : Use.STEP, sum, step, from, to);
    }

    @Override
    public void relativeError(WeightedSum error, Vector before, Vector after, double[] floor, double[] worst) {
        point(numbers, before, after);
        run(Use.RELATIVE_ERROR, error, floor, 0, states);
        System.arraycopy(memory.values, numbers, worst, 0, ROW);
    }

    @Override
    public void dampedError(WeightedSum error, Vector largest, Vector state, double[] floor, int to, double[] worst) {
        point(numbers, largest, state);
        run(Use.DAMPED_ERROR, error, floor, 0, to);
        System.arraycopy(memory.values, numbers, worst, 0, ROW);
    }

    @Override
    public void raise(Vector largest, Vector state) {
        point(largest.offset, state, state);
        run(RAISE, 0, states);
    }

    @Override
    public void findImpossible(Vector state, int to, double[] found) {
        point(numbers, state, state);
        run(IMPOSSIBLE, 0, to);
        System.arraycopy(memory.values, numbers, found, 0, ROW);
    }

    private static SimdKernel gather() {
        return SimdKernel.of("Gather", 1, simd -> {
            SimdWriter.Address state = simd.along(RESULT);
            List<SimdWriter.Address> trials = List.of(simd.along(FIRST), simd.along(SECOND), simd.along(TERMS));
            int third = simd.constant(1.0 / 3);
            return () -> {
                int y = simd.load(state);
                int[] moves = new int[3];
                Arrays.setAll(moves, i -> simd.subtract(simd.load(trials.get(i)), y));
                int sum = simd.add(simd.add(moves[0], simd.add(moves[1], moves[1])), moves[2]);
                simd.store(state, simd.add(y, simd.multiply(sum, third)));
            };
        });
    }

    private static SimdKernel raise() {
        return SimdKernel.of("Raise", 1, simd -> {
            SimdWriter.Address largest = simd.along(RESULT);
            SimdWriter.Address state = simd.along(FIRST);
            return () -> simd.store(largest, simd.apply("max", simd.load(largest), simd.load(state)));
        });
    }

    private static SimdKernel impossible() {
        return SimdKernel.of("Impossible", 1, simd -> {
            int total = simd.accumulator(RESULT);
            SimdWriter.Address state = simd.along(FIRST);
            int factor = simd.constant(OVERFLOWS_HUGE);
            return () -> {
                int scaled = simd.multiply(simd.load(state), factor);
                simd.assign(total, simd.add(total, simd.subtract(simd.apply("abs", scaled), scaled)));
            };
        });
    }

    private static SimdKernel[][] weighted() {
        SimdKernel[][] forms = new SimdKernel[Use.values().length][MOST_TERMS + 1];
        for (Use use : Use.values()) {
            Arrays.setAll(
                    forms[use.ordinal()],
                    terms -> SimdKernel.of(use.name() + terms, 1, simd -> weighted(simd, use, terms)));
        }
        return forms;
    }

    private static Runnable weighted(SimdWriter simd, Use use, int terms) {
        int[] weights = new int[terms];
        SimdWriter.Address[] vectors = new SimdWriter.Address[terms];
        for (int i = 0; i < terms; i++) {
            weights[i] = simd.load(simd.base(TERMS + 2 * i));
            vectors[i] = simd.along(TERMS + 2 * i + 1);
        }
        int given = simd.load(simd.base(GIVEN));
        SimdWriter.Address out = simd.along(RESULT);
        SimdWriter.Address first = simd.along(FIRST);
        SimdWriter.Address second = simd.along(SECOND);
        int worst = use == Use.SCALE || use == Use.STEP ? 0 : simd.accumulator(RESULT);
        return () -> {
            int sum = simd.multiply(weights[0], simd.load(vectors[0]));
            for (int i = 1; i < terms; i++) {
                sum = simd.add(sum, simd.multiply(weights[i], simd.load(vectors[i])));
            }
            switch (use) {
                case SCALE -> simd.store(out, simd.multiply(given, sum));
                case STEP -> simd.store(out, simd.add(simd.load(first), simd.multiply(given, sum)));
                case RELATIVE_ERROR, DAMPED_ERROR -> {
                    int size = simd.apply("abs", sum);
                    int after = simd.apply("abs", simd.load(second));
                    int error = use == Use.DAMPED_ERROR
                            ? damped(simd, size, simd.load(first), after, given)
                            : relative(simd, size, simd.apply("abs", simd.load(first)), after, given);
                    simd.assign(worst, simd.apply("max", worst, error));
                }
            }
        };
    }

    private static int relative(SimdWriter simd, int error, int before, int after, int floor) {
        return simd.divide(error, simd.add(floor, simd.multiply(simd.constant(0.5), simd.add(before, after))));
    }

    private static int damped(SimdWriter simd, int error, int largest, int size, int floor) {
        int inverse = simd.divide(simd.constant(1), simd.add(simd.apply("max", largest, size), floor));
        int share = simd.multiply(error, inverse);
        int before = simd.add(simd.multiply(largest, simd.constant(3)), simd.multiply(floor, simd.constant(0.01)));
        int settled = simd.apply("min", simd.constant(1), simd.multiply(before, inverse));
        int large = simd.divide(size, simd.add(size, simd.multiply(floor, simd.constant(1e4))));
        return simd.multiply(share, simd.add(settled, simd.multiply(share, large)));
    }
}
