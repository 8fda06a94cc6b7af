package io.github.hiv4j.internal.tape;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * One loop over the lanes that adds rows, numbers times rows, and rows times rows, in that order. Each form of sum is
 * written as a class of its own, since Java 17 vectorises only a short loop of fixed length with one index.
 */
abstract class SumKernel {
    /** Code and not state: it is shared so that the JIT compiles each form once. There are a few hundred at most. */
    private static final Map<Form, SumKernel> WRITTEN = new ConcurrentHashMap<>();

    private static final String RUN = "([[D[I[DD)V";
    private static final int ROWS = 1;
    private static final int SLOTS = 2;
    private static final int NUMBERS = 3;
    private static final int STEP = 4;
    private static final int LANE = 6;
    private static final int FIRST_ROW = 7;

    /**
     * How many terms of each kind there are.
     *
     * @param stepped whether the result is one more row plus the step times the sum
     */
    record Form(int plain, int scaled, int products, boolean stepped) {
        /** HotSpot unrolls loops of up to 60 nodes. A row takes three, and the loop itself about ten. */
        private static final int MOST_NODES = 50;

        int rows() {
            return 1 + plain + scaled + 2 * products + (stepped ? 1 : 0);
        }

        boolean vectorises() {
            return 3 * rows() + plain + 2 * (scaled + products) - 1 + (stepped ? 2 : 0) <= MOST_NODES;
        }
    }

    /** The slots are the result's, the terms' and then that of the row to step from. */
    abstract void run(double[][] rows, int[] slots, double[] numbers, double step);

    static SumKernel of(Form form) {
        return WRITTEN.computeIfAbsent(form, SumKernel::write);
    }

    private static SumKernel write(Form form) {
        String parent = Type.getInternalName(SumKernel.class);
        ClassWriter writer = Bytecode.begin(parent + "$Generated", parent);
        MethodVisitor run = writer.visitMethod(0, "run", RUN, null, null);
        int firstNumber = FIRST_ROW + form.rows();
        for (int row = 0; row < form.rows(); row++) {
            run.visitVarInsn(Opcodes.ALOAD, ROWS);
            run.visitVarInsn(Opcodes.ALOAD, SLOTS);
            Bytecode.push(run, row);
            run.visitInsn(Opcodes.IALOAD);
            run.visitInsn(Opcodes.AALOAD);
            run.visitVarInsn(Opcodes.ASTORE, FIRST_ROW + row);
        }
        for (int number = 0; number < form.scaled; number++) {
            Bytecode.element(run, NUMBERS, number);
            run.visitVarInsn(Opcodes.DSTORE, firstNumber + 2 * number);
        }
        Label top = new Label();
        run.visitInsn(Opcodes.ICONST_0);
        run.visitVarInsn(Opcodes.ISTORE, LANE);
        run.visitLabel(top);
        writeLane(run, form, firstNumber);
        run.visitIincInsn(LANE, 1);
        run.visitVarInsn(Opcodes.ILOAD, LANE);
        Bytecode.push(run, Machine.LANES);
        run.visitJumpInsn(Opcodes.IF_ICMPLT, top);
        Bytecode.end(run);
        return Bytecode.instance(writer, SumKernel.class);
    }

    private static void writeLane(MethodVisitor run, Form form, int firstNumber) {
        run.visitVarInsn(Opcodes.ALOAD, FIRST_ROW);
        run.visitVarInsn(Opcodes.ILOAD, LANE);
        int row = 1;
        for (int term = 0; term < form.plain + form.scaled + form.products; term++) {
            load(run, row++);
            if (term >= form.plain + form.scaled) {
                load(run, row++);
                run.visitInsn(Opcodes.DMUL);
            } else if (term >= form.plain) {
                run.visitVarInsn(Opcodes.DLOAD, firstNumber + 2 * (term - form.plain));
                run.visitInsn(Opcodes.DMUL);
            }
            if (term > 0) {
                run.visitInsn(Opcodes.DADD);
            }
        }
        if (form.stepped) {
            run.visitVarInsn(Opcodes.DLOAD, STEP);
            run.visitInsn(Opcodes.DMUL);
            load(run, row);
            run.visitInsn(Opcodes.DADD);
        }
        run.visitInsn(Opcodes.DASTORE);
    }

    private static void load(MethodVisitor run, int row) {
        run.visitVarInsn(Opcodes.ALOAD, FIRST_ROW + row);
        run.visitVarInsn(Opcodes.ILOAD, LANE);
        run.visitInsn(Opcodes.DALOAD);
    }
}
