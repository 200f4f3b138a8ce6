package dev.imagespec.internal.guard;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Knows the platforms for which the processor and the command contain LWJGL's native libraries. */
public final class NativePlatform {
  private static final Map<String, String> SYSTEMS =
      Map.of("linux", "linux", "mac", "macos", "windows", "windows");
  private static final Map<String, String> PROCESSORS =
      Map.of("amd64", "", "x86_64", "", "aarch64", "-arm64");

  private NativePlatform() {}

  /**
   * Returns LWJGL's classifier for this machine, such as "natives-linux", or null if we ship no
   * natives for it.
   */
  public static @Nullable String natives() {
    String os = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String system = SYSTEMS.get(os.split(" ", 2)[0]);
    String processor = PROCESSORS.get(System.getProperty("os.arch", ""));
    return system == null || processor == null ? null : "natives-" + system + processor;
  }

  static boolean isWindows() {
    return System.getProperty("os.name", "").startsWith("Windows");
  }

  /**
   * Returns an error that says why LWJGL's library did not load, and what can help on this machine.
   */
  static GuardException noNatives(String lwjglVersion, String cause) {
    if (natives() != null) {
      return new GuardException(
          "LWJGL's native library did not load ("
              + cause
              + "); if no program may run from the temporary folder, name another in the system"
              + " property "
              + ChildFolder.EXTRACT_PATH);
    }
    return new GuardException(
        "imagespec carries no LWJGL natives for "
            + System.getProperty("os.name")
            + " on "
            + System.getProperty("os.arch")
            + "; use the file that 'vulkaninfo --json' writes as the target, or name a folder with"
            + " the natives of LWJGL "
            + lwjglVersion
            + " in the system property org.lwjgl.librarypath",
        true);
  }
}
