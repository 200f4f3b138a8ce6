package dev.imagespec.agent;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Wraps the calls in LWJGL's classes as any loader defines them. */
final class LwjglTransformer implements ClassFileTransformer {
  private static final Set<String> CLASSES =
      Set.of(
          "org/lwjgl/vulkan/VK10",
          "org/lwjgl/vulkan/VK11",
          "org/lwjgl/vulkan/VK13",
          "org/lwjgl/vulkan/KHRCopyCommands2",
          "org/lwjgl/vulkan/KHRGetPhysicalDeviceProperties2",
          "org/lwjgl/util/vma/Vma");

  private final byte[] bootstrap;

  LwjglTransformer() throws IOException {
    try (InputStream in = HookBootstrap.class.getResourceAsStream("HookBootstrap.class")) {
      bootstrap = requireNonNull(in).readAllBytes();
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (name == null || !CLASSES.contains(name)) {
      return null;
    }
    try {
      ClassReader reader = new ClassReader(bytes);
      ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
      MethodWrapper wrapping = new MethodWrapper(writer, name, new ClassReader(bootstrap));
      reader.accept(wrapping, 0);
      return wrapping.wasWrappedBefore() ? null : writer.toByteArray();
    } catch (Throwable failure) {
      AgentErrorLog.say(
          "cannot observe "
              + name
              + ", so its images are not checked: "
              + FailureText.describeUnexpected(failure));
      return null;
    }
  }
}
