package dev.imagespec.consumers;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A local Maven repository with this build's artifacts, so that the user's own stays as it is. */
final class InstalledArtifacts {
  private static final String VERSION = System.getProperty("imagespec.version");
  private static Path repository;

  private InstalledArtifacts() {}

  static synchronized Path repository() throws IOException {
    if (repository == null) {
      Path own = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "repository");
      Path users = Path.of(System.getProperty("imagespec.repository"));
      link(users, own, "dev");
      link(
          Files.createDirectories(users.resolve("dev")),
          Files.createDirectory(own.resolve("dev")),
          "imagespec");
      install(own, "parent", ProjectFiles.file("pom.xml"), "pom");
      for (String module : List.of("runtime", "dsl", "processor", "cli", "agent")) {
        install(own, module, ProjectFiles.file(module + "/pom.xml"), "pom");
        install(own, module, jar(module), "jar");
      }
      repository = own;
    }
    return repository;
  }

  /** The agent's jar has no version in its name, since users type that. */
  static Path jar(String module) {
    return module.equals("agent")
        ? ProjectFiles.file("agent/target/imagespec-agent.jar")
        : ProjectFiles.jar(module);
  }

  /** Everything else is the user's, so nothing is downloaded twice. */
  private static void link(Path from, Path to, String except) throws IOException {
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(e -> !e.endsWith(except)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  private static void install(Path own, String module, Path file, String type) throws IOException {
    Path folder =
        Files.createDirectories(own.resolve("dev/imagespec/imagespec-" + module).resolve(VERSION));
    Files.copy(file, folder.resolve("imagespec-" + module + "-" + VERSION + "." + type));
  }

  static Command maven(Path project, Object... words) throws IOException {
    return Command.of(
            Path.of(System.getProperty("imagespec.maven"), "bin", "mvn"),
            "-B",
            "--no-transfer-progress",
            "-Dmaven.repo.local=" + repository(),
            "-Dlwjgl.natives=" + System.getProperty("lwjgl.natives"))
        .and(words)
        .in(project)
        .with(
            Map.of(
                "JAVA_HOME", System.getProperty("java.home"), "MAVEN_BASEDIR", project.toString()));
  }

  /** What a game has on its class path or module path. */
  static String libraries() {
    return ProjectFiles.classPath(
        "imagespec-(runtime|dsl)-.*|jspecify-.*|jackson-core-.*|lwjgl(-vulkan)?-[\\d.]+(-"
            + System.getProperty("lwjgl.natives")
            + ")?\\.jar");
  }
}
