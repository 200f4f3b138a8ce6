package dev.imagespec.testbed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** What quirk.c makes of a test bed's driver, for behaviour that none of them has. */
public enum DriverQuirk {
  CRASH_AT_START,
  HANG_AT_START,
  CRASH_IN_QUERY,
  HANG_IN_QUERY,
  /** It prints to stdout during each query. */
  CHATTER,
  /** Every format has two DRM modifiers. */
  MODIFIERS;

  /** Builds the driver, and returns the variables that make the loader use it alone. */
  public Map<String, String> environment(TestBed bed) throws IOException {
    Path library = Files.createDirectories(TestBed.MANIFESTS).resolve(this + "-" + bed + ".so");
    Command.of(
            TestBed.program("gcc"),
            "-shared",
            "-fPIC",
            "-Wall",
            "-Werror",
            "-DQUIRK=" + this,
            "-DDRIVER=\"" + bed.library() + "\"",
            "-o",
            library,
            ProjectFiles.file("tools/testbed/src/main/c/quirk.c"),
            "-ldl")
        .run()
        .requireSuccess();
    return TestBed.environment(library, "1.4.0");
  }
}
