package dev.imagespec.processor.write;

import com.palantir.javapoet.ClassName;
import dev.imagespec.processor.source.RuntimeTypeNames;

/**
 * The types that generated code refers to. They are named by strings and not by class literals,
 * because the processor's jar contains no LWJGL classes and only a relocated copy of the runtime.
 */
final class ReferencedTypes {
  static final ClassName TARGET = inRuntime("Target");
  static final ClassName FORMAT = inRuntime("Format");
  static final ClassName IMAGE_PLAN = inRuntime("ImagePlan");
  static final ClassName IMAGE_SPEC = inRuntime("ImageSpec");
  static final ClassName GPU = ClassName.get(RuntimeTypeNames.PACKAGE + ".device", "Gpu");

  static final ClassName DECLARATION = inGeneratedPackage("Declaration");
  static final ClassName DECLARED_IMAGE = inGeneratedPackage("DeclaredImage");
  static final ClassName DECLARED_SET = inGeneratedPackage("DeclaredSet");
  static final ClassName SWAPCHAIN_DECLARATION = inGeneratedPackage("SwapchainDeclaration");
  static final ClassName DECLARED_SWAPCHAIN = inGeneratedPackage("DeclaredSwapchain");

  static final ClassName OUTPUT = inQueryPackage("Output");
  static final ClassName EXTERNAL_MEMORY = inQueryPackage("ExternalMemory");
  static final ClassName HOST_COPY = inQueryPackage("HostCopy");

  static final ClassName OPTIONAL = ClassName.get("java.util", "Optional");
  static final ClassName NON_NULL = ClassName.get("org.jspecify.annotations", "NonNull");
  static final ClassName MEMORY_STACK = ClassName.get("org.lwjgl.system", "MemoryStack");
  static final ClassName IMAGE_CREATE_INFO = ClassName.get("org.lwjgl.vulkan", "VkImageCreateInfo");
  static final ClassName VIEW_CREATE_INFO =
      ClassName.get("org.lwjgl.vulkan", "VkImageViewCreateInfo");

  private ReferencedTypes() {}

  /** Returns a type of the runtime's root package. */
  static ClassName inRuntime(String simpleName) {
    return ClassName.get(RuntimeTypeNames.PACKAGE, simpleName);
  }

  private static ClassName inGeneratedPackage(String simpleName) {
    return ClassName.get(RuntimeTypeNames.GENERATED_PACKAGE, simpleName);
  }

  private static ClassName inQueryPackage(String simpleName) {
    return ClassName.get(RuntimeTypeNames.PACKAGE + ".query", simpleName);
  }
}
