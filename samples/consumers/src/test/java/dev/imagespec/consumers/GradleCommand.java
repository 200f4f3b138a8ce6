package dev.imagespec.consumers;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Runs Gradle on a project that depends on this build's artifacts.
 *
 * <p>The builds share a daemon, as a user's builds do. Gradle has a home folder of its own, which
 * is kept between runs, and a private list of daemons, so that stopping them affects nobody else's.
 */
final class GradleCommand {
  private static final String GRADLE_9 = "gradle-9.3.1/bin/gradle";
  private static final String JVM_OPTIONS = String.join(" ", Command.SHORT_LIVED_JVM_OPTIONS);

  private static boolean stopsDaemonsAtExit;

  private GradleCommand() {}

  /** Returns a build with Gradle 9, or with the Gradle on the PATH if that is not installed. */
  static Command any(Path project, Object... words) throws IOException {
    return Files.exists(Prerequisites.cacheFolder().resolve(GRADLE_9))
        ? current(project, words)
        : build(Prerequisites.program("gradle"), project, words);
  }

  /** Returns a build with Gradle 9, for what Debian's Gradle is too old for. */
  static Command current(Path project, Object... words) throws IOException {
    return build(Prerequisites.fromCondaForge(GRADLE_9), project, words);
  }

  private static Command build(Path program, Path project, Object... words) throws IOException {
    Command gradle =
        Command.of(program, "--gradle-user-home")
            .and(Prerequisites.cacheFolder().resolve("gradle-home"))
            .and("-Dorg.gradle.daemon.registry.base=" + Path.of("target/daemons").toAbsolutePath())
            .with(Map.of("JAVA_HOME", System.getProperty("java.home"), "GRADLE_OPTS", JVM_OPTIONS));
    stopDaemonsAtExit(gradle);
    return gradle
        .and("-Dorg.gradle.jvmargs=-Xmx2g -XX:ReservedCodeCacheSize=256m " + JVM_OPTIONS)
        .and("-Dorg.gradle.daemon.idletimeout=300000")
        // A test edits files faster than the daemon might be told about it.
        .and("-Dorg.gradle.vfs.watch=false")
        .and("-Dmaven.repo.local=" + InstalledArtifacts.repository())
        .and("-Pkotlin.compiler.execution.strategy=in-process")
        .and(words)
        .in(project);
  }

  private static synchronized void stopDaemonsAtExit(Command gradle) {
    if (!stopsDaemonsAtExit) {
      stopsDaemonsAtExit = true;
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stopDaemons(gradle)));
    }
  }

  private static void stopDaemons(Command gradle) {
    try {
      gradle.and("--stop").run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
