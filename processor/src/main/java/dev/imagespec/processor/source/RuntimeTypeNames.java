package dev.imagespec.processor.source;

/** The names of the runtime as users' code knows them. */
public final class RuntimeTypeNames {
  /** Joined at run time, or shading would relocate it along with this jar's own copy. */
  public static final String PACKAGE = String.join(".", "dev", "imagespec");

  public static final String SPEC = PACKAGE + ".ImageSpec";
  public static final String SET = PACKAGE + ".ImageSet";

  /** The package of what generated classes extend. */
  public static final String GENERATED = PACKAGE + ".generated";

  /** How the name of each generated class ends. */
  public static final String SUFFIX = "Capabilities";

  /** Opens each message that is no finding and no hint. */
  public static final String TAG = "[ImageSpec] ";

  private RuntimeTypeNames() {}

  /** Returns "@ImageSpec" for its qualified name. */
  public static String written(String annotation) {
    return "@" + annotation.substring(PACKAGE.length() + 1);
  }
}
