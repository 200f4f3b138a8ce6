package dev.imagespec.consumers;

import dev.imagespec.testbed.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Runs the Maven that runs the tests, on another project. */
final class MavenCommand {
  private MavenCommand() {}

  /** Returns a build of a project that depends on this build's artifacts. */
  static Command in(Path project, Object... words) throws IOException {
    return withRepository(InstalledArtifacts.repository(), project)
        .and("-Dlwjgl.natives=" + System.getProperty("lwjgl.natives"))
        .and(words);
  }

  static Command withRepository(Path repository, Path project) {
    return Command.of(Path.of(System.getProperty("imagespec.maven"), "bin", "mvn"))
        .and("-B", "--no-transfer-progress", "-Dmaven.repo.local=" + repository)
        .in(project)
        .with(
            Map.of(
                "JAVA_HOME", System.getProperty("java.home"),
                "MAVEN_BASEDIR", project.toString(),
                "MAVEN_OPTS", String.join(" ", Command.SHORT_LIVED_JVM_OPTIONS)));
  }
}
