package dev.imagespec.processor.source;

import java.util.List;

/**
 * The names by which users' code knows the runtime's annotations and packages. Class literals
 * cannot supply them, because the processor's jar contains a relocated copy of the runtime.
 */
public final class RuntimeTypeNames {
  /** The runtime's root package. If it were one string literal, shading would relocate it too. */
  public static final String PACKAGE = String.join(".", "dev", "imagespec");

  public static final String IMAGE_SPEC = PACKAGE + ".ImageSpec";
  public static final String SWAPCHAIN_SPEC = PACKAGE + ".SwapchainSpec";
  public static final String IMAGE_SET = PACKAGE + ".ImageSet";

  /** Every annotation that the processor handles. */
  public static final List<String> ANNOTATIONS = List.of(IMAGE_SPEC, SWAPCHAIN_SPEC, IMAGE_SET);

  /** The package of the base classes that generated classes extend. */
  public static final String GENERATED_PACKAGE = PACKAGE + ".generated";

  /** The end of every generated class's name. */
  public static final String CLASS_SUFFIX = "Capabilities";

  /** The start of every message that is neither a finding nor a hint. */
  public static final String MESSAGE_TAG = "[ImageSpec] ";

  private RuntimeTypeNames() {}

  /** Returns an annotation as a user writes it, such as "@ImageSpec", given its qualified name. */
  public static String asWritten(String annotation) {
    return "@" + annotation.substring(PACKAGE.length() + 1);
  }
}
