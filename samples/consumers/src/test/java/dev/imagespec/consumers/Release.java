package dev.imagespec.consumers;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.imagespec.testbed.Command;
import java.nio.file.Path;

/** An earlier release, whose programs and files must keep working. .ci/run builds each from git. */
enum Release {
  V0_1_0("0.1.0"),
  V0_2_0("0.2.0");

  private final String version;

  Release(String version) {
    this.version = version;
  }

  /** Returns the release's built checkout. The running test is skipped if there is none. */
  Path folder() {
    String releases = System.getProperty("imagespec.releases");
    assumeTrue(releases != null, "no built releases; name their folder with -Dimagespec.releases");
    return Path.of(releases, version);
  }

  Path jar(String module) {
    return folder().resolve("jars/imagespec-" + module + ".jar");
  }

  /** Returns the release's imagespec command with some arguments. */
  Command imagespec(Object... words) {
    return Command.jdk("java", "-jar", folder().resolve("jars/imagespec.jar")).and(words);
  }
}
