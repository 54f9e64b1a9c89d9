package org.parikhsmt.agent;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Starts the factory's {@code generateContext(solver)} with a call to {@link Agent#context}. The
 * new code names only classes of the JDK, since the factory's loader may not see the agent.
 */
public final class FactoryPatch extends ClassVisitor {
  private static final String CONTEXT = "org/sosy_lab/java_smt/api/SolverContext";
  private static final String DESCRIPTOR =
      "(Lorg/sosy_lab/java_smt/SolverContextFactory$Solvers;)L" + CONTEXT + ";";
  private static final MethodType HOOK =
      MethodType.methodType(Object.class, Object.class, Class.class, Object.class);

  private final String factory;
  private boolean patched;

  private FactoryPatch(ClassWriter writer, String factory) {
    super(Opcodes.ASM9, writer);
    this.factory = factory;
  }

  /** The class file with the call. */
  public static byte[] apply(byte[] original) {
    ClassReader reader = new ClassReader(original);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    FactoryPatch patch = new FactoryPatch(writer, reader.getClassName());
    reader.accept(patch, 0);
    if (!patch.patched) {
      throw new IllegalArgumentException("its factory has no generateContext(Solvers)");
    }
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
    if (!name.equals("generateContext")
        || !descriptor.equals(DESCRIPTOR)
        || (access & Opcodes.ACC_STATIC) != 0) {
      return method;
    }
    patched = true;
    return new MethodVisitor(Opcodes.ASM9, method) {
      @Override
      public void visitCode() {
        super.visitCode();
        askAgent(method);
        returnUnlessNull(method);
      }
    };
  }

  private void askAgent(MethodVisitor code) {
    call(
        code,
        Opcodes.INVOKESTATIC,
        MethodHandles.class,
        "publicLookup",
        MethodHandles.Lookup.class);
    call(code, Opcodes.INVOKESTATIC, ClassLoader.class, "getSystemClassLoader", ClassLoader.class);
    code.visitLdcInsn("org.parikhsmt.agent.Agent");
    call(code, Opcodes.INVOKEVIRTUAL, ClassLoader.class, "loadClass", Class.class, String.class);
    code.visitLdcInsn("context");
    code.visitLdcInsn(Type.getMethodType(HOOK.toMethodDescriptorString()));
    call(
        code,
        Opcodes.INVOKEVIRTUAL,
        MethodHandles.Lookup.class,
        "findStatic",
        MethodHandle.class,
        Class.class,
        String.class,
        MethodType.class);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitLdcInsn(Type.getObjectType(factory));
    code.visitVarInsn(Opcodes.ALOAD, 1);
    call(
        code,
        Opcodes.INVOKEVIRTUAL,
        MethodHandle.class,
        "invokeExact",
        Object.class,
        HOOK.parameterArray());
  }

  private static void returnUnlessNull(MethodVisitor code) {
    Label asUsual = new Label();
    code.visitInsn(Opcodes.DUP);
    code.visitJumpInsn(Opcodes.IFNULL, asUsual);
    code.visitTypeInsn(Opcodes.CHECKCAST, CONTEXT);
    code.visitInsn(Opcodes.ARETURN);
    code.visitLabel(asUsual);
    code.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {"java/lang/Object"});
    code.visitInsn(Opcodes.POP);
  }

  private static void call(
      MethodVisitor code,
      int opcode,
      Class<?> owner,
      String name,
      Class<?> result,
      Class<?>... parameters) {
    code.visitMethodInsn(
        opcode,
        Type.getInternalName(owner),
        name,
        MethodType.methodType(result, parameters).toMethodDescriptorString(),
        false);
  }
}
