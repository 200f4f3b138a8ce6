package dev.imagespec.agent;

import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.POP;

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
 * Object pending = before(arguments);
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

  MethodWrapper(ClassVisitor writer, String owner, ClassReader bootstrap) {
    super(ASM9, writer);
    this.owner = owner;
    this.bootstrap = bootstrap;
  }

  /** Whether the class came with the wrappers, as it may when a debugger redefines it. */
  boolean wasWrappedBefore() {
    return wrappedBefore;
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    wrappedBefore |= name.startsWith(PREFIX);
    if ((access & ACC_STATIC) == 0 || ObservedCall.forMethod(name, descriptor) == null) {
      return super.visitMethod(access, name, descriptor, signature, exceptions);
    }
    wrap(
        super.visitMethod(access & ~ACC_NATIVE, name, descriptor, signature, exceptions),
        name,
        descriptor);
    return super.visitMethod(
        HIDDEN | (access & ACC_NATIVE), PREFIX + name, descriptor, signature, exceptions);
  }

  private void wrap(MethodVisitor code, String name, String descriptor) {
    Handle link = new Handle(H_INVOKESTATIC, owner, PREFIX + LINK, LINK_DESCRIPTOR, false);
    Type[] arguments = Type.getArgumentTypes(descriptor);
    Type result = Type.getReturnType(descriptor);
    code.visitCode();
    load(code, arguments);
    code.visitInvokeDynamicInsn(
        CallHooks.BEFORE,
        Type.getMethodDescriptor(Type.getType(Object.class), arguments),
        link,
        name);
    if (!result.equals(Type.INT_TYPE)) {
      code.visitInsn(POP);
    }
    load(code, arguments);
    code.visitMethodInsn(INVOKESTATIC, owner, PREFIX + name, descriptor, false);
    if (result.equals(Type.INT_TYPE)) {
      code.visitInsn(DUP_X1);
      code.visitInvokeDynamicInsn(CallHooks.AFTER, "(Ljava/lang/Object;I)V", link, name);
    }
    code.visitInsn(result.getOpcode(IRETURN));
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  private static void load(MethodVisitor code, Type[] arguments) {
    int slot = 0;
    for (Type argument : arguments) {
      code.visitVarInsn(argument.getOpcode(ILOAD), slot);
      slot += argument.getSize();
    }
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
