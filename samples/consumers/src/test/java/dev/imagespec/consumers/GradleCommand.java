package dev.imagespec.consumers;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** The Gradle on the PATH, with this build's artifacts and a home of its own. */
final class GradleCommand {
  private static final int CURRENT = 9;
  private static final Pattern VERSION = Pattern.compile("^Gradle (\\d+)\\.", Pattern.MULTILINE);

  private GradleCommand() {}

  static Command any(Path project, Object... words) throws IOException {
    return program()
        .and(
            "--no-daemon",
            "-Dmaven.repo.local=" + InstalledArtifacts.repository(),
            "-Pkotlin.compiler.execution.strategy=in-process")
        .and(words)
        .in(project);
  }

  /** Skips the running test on an older one, such as Debian's. */
  static Command current(Path project, Object... words) throws IOException {
    String out = program().and("--version").run().requireSuccess().out();
    int major = Integer.parseInt(VERSION.matcher(out).results().findFirst().orElseThrow().group(1));
    assumeTrue(major >= CURRENT, "the Gradle on the PATH is older than " + CURRENT);
    return any(project, words);
  }

  private static Command program() {
    return Command.of(
            Prerequisites.program("gradle"),
            "--gradle-user-home",
            Path.of("target", "gradle-home").toAbsolutePath())
        .with(Map.of("JAVA_HOME", System.getProperty("java.home")));
  }
}
