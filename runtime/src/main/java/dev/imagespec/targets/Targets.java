package dev.imagespec.targets;

import dev.imagespec.Target;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.observe.ProblemLog;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.resolve.TargetResolver;
import java.nio.file.Path;
import java.util.List;

/**
 * Finds targets that need no driver, for unit tests and tools. A bad name or file is an {@link
 * IllegalArgumentException} that says why.
 */
public final class Targets {
  private Targets() {}

  /**
   * Returns the target that a text names, in the syntax of one entry of {@code
   * -Aimagespec.targets}. The text is a built-in name in any letter case, a file, {@code
   * file#PROFILE} or a folder. A fleet, {@code reference-gpus} and a folder take options, as in
   * {@code gpuinfo-android:vulkan=1.3:share=99}. For a GPU of this machine, use {@code
   * Vulkan.open()} instead.
   *
   * <p>An option that was probably meant otherwise, such as {@code share=0.99}, gets a note on the
   * {@link System.Logger} named "dev.imagespec".
   */
  public static Target named(String entry) {
    TargetResolver resolver = new TargetResolver(Path.of(""), Targets::noLocalGpu);
    Target target = resolver.resolve(entry.strip());
    for (String note : resolver.takeNotes()) {
      System.getLogger(ProblemLog.LOGGER).log(System.Logger.Level.INFO, note);
    }
    return target;
  }

  /**
   * Returns the target of a capture, of a report of the Vulkan Hardware Capability Viewer, of a
   * file with one profile, or of a folder of such files.
   */
  public static Target load(Path fileOrFolder) {
    return TargetResolver.load(fileOrFolder, null);
  }

  /** Returns the target of one profile of a file. */
  public static Target load(Path file, String profile) {
    return TargetResolver.load(file, profile);
  }

  /** Returns the names of the built-in targets. */
  public static List<String> builtIn() {
    return BuiltInTargets.names();
  }

  private static List<Device> noLocalGpu() {
    throw new IllegalArgumentException(
        "a local GPU has to be closed again: take it from Vulkan.open().gpus()");
  }
}
