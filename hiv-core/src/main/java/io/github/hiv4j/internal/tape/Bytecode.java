package io.github.hiv4j.internal.tape;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Steps in writing a hidden class of this package, which is unloaded once nothing holds it. */
final class Bytecode {
    private Bytecode() {}

    /** A class with an empty constructor. */
    static ClassWriter begin(String name, String parent, String... interfaces) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, parent, interfaces);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
        end(constructor);
        return writer;
    }

    static <T> T instance(ClassWriter writer, Class<T> type) {
        try {
            Class<?> written = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            return type.cast(written.getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("A generated class could not be loaded", impossible);
        }
    }

    /** Loads one element of the array of doubles in a local variable. */
    static void element(MethodVisitor method, int variable, int index) {
        method.visitVarInsn(Opcodes.ALOAD, variable);
        push(method, index);
        method.visitInsn(Opcodes.DALOAD);
    }

    static void push(MethodVisitor method, int number) {
        if (number <= Short.MAX_VALUE) {
            method.visitIntInsn(Opcodes.SIPUSH, number);
        } else {
            method.visitLdcInsn(number);
        }
    }

    static void end(MethodVisitor method) {
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }
}
