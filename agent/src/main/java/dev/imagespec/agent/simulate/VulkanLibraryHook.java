package dev.imagespec.agent.simulate;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Lets the simulation replace the Vulkan library at the moment when LWJGL loads it. Every way of
 * loading it ends in {@code VK.create(FunctionProvider)}, which is made to begin with:
 *
 * <pre>{@code
 * library = (FunctionProvider) VulkanLibraryHook.REPLACE.apply(VK.class, library);
 * }</pre>
 *
 * <p>The inserted code finds the field by reflection in the system class loader, where every agent
 * lives, because LWJGL's own loader or module may be unable to see the agent.
 */
public final class VulkanLibraryHook implements ClassFileTransformer {
  private static final String VK = "org/lwjgl/vulkan/VK";
  private static final String PROVIDER = "org/lwjgl/system/FunctionProvider";

  private static volatile @Nullable Simulation simulation;

  /** Takes LWJGL's class {@code VK} and the real library. Only the inserted code may use this. */
  @SuppressWarnings("UnnecessaryLambda") // A field takes less bytecode to reach than a method.
  public static final BiFunction<Class<?>, Object, Object> REPLACE =
      (vk, library) -> requireNonNull(simulation).replaceLibrary(vk, library);

  private VulkanLibraryHook() {}

  static void install(Simulation started, Instrumentation instrumentation) {
    simulation = started;
    instrumentation.addTransformer(new VulkanLibraryHook());
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (!VK.equals(name)) {
      return null;
    }
    try {
      ClassReader reader = new ClassReader(bytes);
      ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
      HookInserter inserter = new HookInserter(writer);
      reader.accept(inserter, 0);
      if (!inserter.inserted) {
        throw new IllegalStateException("this LWJGL has no VK.create(FunctionProvider)");
      }
      return writer.toByteArray();
    } catch (RuntimeException failure) {
      // The JVM would ignore the exception, and the program would run on the real GPU.
      throw Simulation.stopProgram(failure);
    }
  }

  private static final class HookInserter extends ClassVisitor {
    private boolean inserted;

    HookInserter(ClassVisitor writer) {
      super(ASM9, writer);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
      if (!name.equals("create") || !descriptor.equals("(L" + PROVIDER + ";)V")) {
        return method;
      }
      inserted = true;
      return new MethodVisitor(ASM9, method) {
        @Override
        public void visitCode() {
          super.visitCode();
          insertHook(method);
        }
      };
    }

    private static void insertHook(MethodVisitor code) {
      String loader = "java/lang/ClassLoader";
      code.visitMethodInsn(
          INVOKESTATIC, loader, "getSystemClassLoader", "()Ljava/lang/ClassLoader;", false);
      code.visitLdcInsn(VulkanLibraryHook.class.getName());
      code.visitMethodInsn(
          INVOKEVIRTUAL, loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;", false);
      code.visitLdcInsn("REPLACE");
      code.visitMethodInsn(
          INVOKEVIRTUAL,
          "java/lang/Class",
          "getField",
          "(Ljava/lang/String;)Ljava/lang/reflect/Field;",
          false);
      code.visitInsn(ACONST_NULL);
      code.visitMethodInsn(
          INVOKEVIRTUAL,
          "java/lang/reflect/Field",
          "get",
          "(Ljava/lang/Object;)Ljava/lang/Object;",
          false);
      code.visitTypeInsn(CHECKCAST, "java/util/function/BiFunction");
      code.visitLdcInsn(Type.getObjectType(VK));
      code.visitVarInsn(ALOAD, 0);
      code.visitMethodInsn(
          INVOKEINTERFACE,
          "java/util/function/BiFunction",
          "apply",
          "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;",
          true);
      code.visitTypeInsn(CHECKCAST, PROVIDER);
      code.visitVarInsn(ASTORE, 0);
    }
  }
}
