package dev.imagespec.agent;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.T_LONG;

import dev.imagespec.agent.calls.ObservedCommand;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Renames each observed method, which works for native ones too, and puts this in its place:
 *
 * <pre>{@code
 * Object pending = before(new long[] {arguments}, arrays);
 * int result = renamed(arguments);
 * after(pending, result);
 * return result;
 * }</pre>
 *
 * <p>The hooks are {@code invokedynamic} sites of {@link HookBootstrap}. They have no way to
 * replace an argument or the result.
 */
final class MethodWrapper extends ClassVisitor {
  static final String PREFIX = "imagespec$";

  private static final String LINK = "link";
  private static final int HIDDEN = ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC;
  private static final String LINK_DESCRIPTOR =
      MethodType.methodType(
              CallSite.class,
              MethodHandles.Lookup.class,
              String.class,
              MethodType.class,
              String.class)
          .toMethodDescriptorString();

  private final String owner;
  private final ClassReader bootstrap;
  private boolean wrappedBefore;
  private boolean wrappedAny;

  MethodWrapper(ClassVisitor writer, String owner, ClassReader bootstrap) {
    super(ASM9, writer);
    this.owner = owner;
    this.bootstrap = bootstrap;
  }

  /**
   * Whether the class needs its new form. It does not if it has no observed method, or if it came
   * with the wrappers, as it may when a debugger redefines it.
   */
  boolean isChanged() {
    return wrappedAny && !wrappedBefore;
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    wrappedBefore |= name.startsWith(PREFIX);
    ObservedCommand command = ObservedCommand.forMethod(name, descriptor);
    if ((access & ACC_STATIC) == 0 || command == null) {
      return super.visitMethod(access, name, descriptor, signature, exceptions);
    }
    wrappedAny = true;
    wrap(
        super.visitMethod(access & ~ACC_NATIVE, name, descriptor, signature, exceptions),
        name,
        descriptor,
        command);
    return super.visitMethod(
        HIDDEN | (access & ACC_NATIVE), PREFIX + name, descriptor, signature, exceptions);
  }

  private void wrap(MethodVisitor code, String name, String descriptor, ObservedCommand command) {
    Handle link = new Handle(H_INVOKESTATIC, owner, PREFIX + LINK, LINK_DESCRIPTOR, false);
    Type[] arguments = Type.getArgumentTypes(descriptor);
    Type result = Type.getReturnType(descriptor);
    code.visitCode();
    pushValues(code, arguments);
    if (descriptor.contains("[")) {
      pushObjects(code, arguments);
    } else {
      code.visitInsn(ACONST_NULL);
    }
    code.visitInvokeDynamicInsn(
        CallHooks.BEFORE, CallHooks.BEFORE_TYPE.toMethodDescriptorString(), link, command.name());
    for (int i = 0; i < arguments.length; i++) {
      load(code, arguments, i);
    }
    code.visitMethodInsn(INVOKESTATIC, owner, PREFIX + name, descriptor, false);
    // A command returns a VkResult or nothing.
    code.visitInsn(result.equals(Type.VOID_TYPE) ? ICONST_0 : DUP_X1);
    code.visitInvokeDynamicInsn(
        CallHooks.AFTER, CallHooks.AFTER_TYPE.toMethodDescriptorString(), link, command.name());
    code.visitInsn(result.getOpcode(IRETURN));
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  /** Pushes a {@code long[]} with each integer, and the address of each struct and handle. */
  private static void pushValues(MethodVisitor code, Type[] arguments) {
    code.visitIntInsn(BIPUSH, arguments.length);
    code.visitIntInsn(NEWARRAY, T_LONG);
    for (int i = 0; i < arguments.length; i++) {
      Type type = arguments[i];
      boolean pointer = type.getDescriptor().startsWith("Lorg/lwjgl/");
      if (pointer || type.equals(Type.INT_TYPE) || type.equals(Type.LONG_TYPE)) {
        code.visitInsn(DUP);
        code.visitIntInsn(BIPUSH, i);
        load(code, arguments, i);
        if (pointer) {
          code.visitMethodInsn(
              INVOKESTATIC,
              "org/lwjgl/system/MemoryUtil",
              "memAddressSafe",
              "(Lorg/lwjgl/system/Pointer;)J",
              false);
        } else if (type.equals(Type.INT_TYPE)) {
          code.visitInsn(I2L);
        }
        code.visitInsn(LASTORE);
      }
    }
  }

  /** Pushes an {@code Object[]} with each argument that is an array or another object. */
  private static void pushObjects(MethodVisitor code, Type[] arguments) {
    code.visitIntInsn(BIPUSH, arguments.length);
    code.visitTypeInsn(ANEWARRAY, "java/lang/Object");
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].getSort() == Type.ARRAY || arguments[i].getSort() == Type.OBJECT) {
        code.visitInsn(DUP);
        code.visitIntInsn(BIPUSH, i);
        load(code, arguments, i);
        code.visitInsn(AASTORE);
      }
    }
  }

  private static void load(MethodVisitor code, Type[] arguments, int index) {
    int slot = 0;
    for (int i = 0; i < index; i++) {
      slot += arguments[i].getSize();
    }
    code.visitVarInsn(arguments[index].getOpcode(ILOAD), slot);
  }

  @Override
  public void visitEnd() {
    ClassVisitor writer = getDelegate();
    bootstrap.accept(
        new ClassVisitor(ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            return name.equals(LINK)
                ? writer.visitMethod(HIDDEN, PREFIX + LINK, descriptor, null, null)
                : null;
          }
        },
        ClassReader.SKIP_DEBUG);
    super.visitEnd();
  }
}
