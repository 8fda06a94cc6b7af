package io.github.hiv4j.internal.tape;

import java.util.HashSet;
import java.util.Set;

/**
 * Decides when lanes move to the Vector API. Its kernels take the JIT some seconds, so they are left alone until that much
 * work has been done without them, and are then warmed between runs of the plain loops. Like the JIT's own counters this is
 * shared by all simulations, and changes no result.
 */
final class VectorApi {
    private static final long NANOSECONDS_BEFORE_WARMING = 2_000_000_000;
    private static final long NANOSECONDS_BETWEEN_TRIALS = 20_000_000;
    /** A JVM that has not compiled the kernels by then never will. */
    private static final int MOST_TRIALS = 3000;

    // Racy by design: a lost count only delays the change.
    private static long workLeft = NANOSECONDS_BEFORE_WARMING;
    private static int trials;
    private static volatile boolean ready;

    private VectorApi() {}

    static boolean isReady() {
        return ready;
    }

    /** Notes that a tape was run in long rows. */
    static void count(Tape tape, Code code, boolean stepped, long nanoseconds) {
        if (trials < MOST_TRIALS && !ready && (workLeft -= nanoseconds) < 0) {
            workLeft = NANOSECONDS_BETWEEN_TRIALS;
            trials = width() == 0 ? MOST_TRIALS : trials + 1;
            if (width() > 0 && warm(tape.simd(code, stepped))) {
                ready = true;
            }
        }
    }

    /** A few at a time, since running a kernel that waits for the JIT is time lost. */
    private static boolean warm(SimdTape tape) {
        Set<SimdKernel> waiting = new HashSet<>();
        for (SimdTape.Call call : tape.calls) {
            SimdKernel kernel = call.kernel();
            if (kernel != null && waiting.size() < 4 && !waiting.contains(kernel) && !kernel.warm()) {
                waiting.add(kernel);
            }
        }
        return waiting.isEmpty();
    }

    /** The numbers in one of the processor's vectors, up to a row; 0 if Java does not have the module. */
    static int width() {
        return Species.WIDTH;
    }

    /** Loaded only once it is needed, since that takes a while. */
    private static final class Species {
        private static final String MODULE = "jdk.incubator.vector";
        static final int WIDTH = find();

        private static int find() {
            try {
                if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                    // A jar cannot ask for a module, but its manifest can export this package, as the command's does.
                    Class.forName("jdk.internal.module.Modules")
                            .getMethod("loadModule", String.class)
                            .invoke(null, MODULE);
                }
                Object species = Class.forName(MODULE + ".DoubleVector")
                        .getField("SPECIES_PREFERRED")
                        .get(null);
                int length = (Integer) Class.forName(MODULE + ".VectorSpecies")
                        .getMethod("length")
                        .invoke(species);
                return length < 2 ? 0 : Math.min(SimdKernel.ROW, length);
            } catch (ReflectiveOperationException | LinkageError absent) {
                return 0;
            }
        }
    }
}
