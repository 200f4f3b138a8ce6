package dev.imagespec.agent;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Wraps the observed methods of LWJGL's classes, whichever class loader defines them. */
final class LwjglTransformer implements ClassFileTransformer {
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
    if (name == null || !mayHaveCommands(name)) {
      return null;
    }
    try {
      ClassReader reader = new ClassReader(bytes);
      ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
      MethodWrapper wrapping = new MethodWrapper(writer, name, new ClassReader(bootstrap));
      reader.accept(wrapping, 0);
      return wrapping.isChanged() ? writer.toByteArray() : null;
    } catch (Throwable failure) {
      AgentErrorLog.say(
          "cannot observe "
              + name
              + ", so its calls are not checked: "
              + FailureText.describeUnexpected(failure));
      return null;
    }
  }

  /** Commands are in the classes of versions and extensions. Those of structs begin with "Vk". */
  static boolean mayHaveCommands(String name) {
    return name.equals("org/lwjgl/util/vma/Vma")
        || (name.startsWith("org/lwjgl/vulkan/")
            && !name.startsWith("org/lwjgl/vulkan/Vk")
            && !name.startsWith("org/lwjgl/vulkan/VKCapabilities"));
  }
}
