package dev.imagespec.testbed;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Behaviour that real drivers have and our test beds do not. It is added by quirk.c, a driver that
 * wraps a test bed's driver.
 */
public enum DriverQuirk {
  CRASH_AT_START,
  HANG_AT_START,
  CRASH_IN_QUERY,
  HANG_IN_QUERY,
  /** The driver prints to stdout during each image query. */
  CHATTER,
  /** Every format has two DRM modifiers. */
  MODIFIERS;

  /** Compiles the driver, and returns the environment variables that make the loader use it. */
  public Map<String, String> environment(TestBed bed) throws IOException {
    String name = this + "-" + bed;
    Path folder = Files.createDirectories(LoaderManifests.FOLDER);
    // A test that runs in parallel may be loading the library, so it is replaced in one step.
    Path draft = Files.createTempFile(folder, name, ".tmp");
    Command.of(Prerequisites.program("gcc"), "-shared", "-fPIC", "-Wall", "-Werror")
        .and("-DQUIRK=" + this, "-DDRIVER=\"" + bed.library() + "\"")
        .and("-o", draft, ProjectFiles.file("tools/testbed/src/main/c/quirk.c"), "-ldl")
        .run()
        .requireSuccess();
    Path library = Files.move(draft, folder.resolve(name + ".so"), ATOMIC_MOVE);
    return LoaderManifests.forDriver(name, library, "1.4.0");
  }
}
