package dev.imagespec.consumers;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The jars of this build, as a user gets them. */
final class InstalledArtifacts {
  static final String VERSION = System.getProperty("imagespec.version");
  static final List<String> MODULES = List.of("runtime", "dsl", "processor", "cli", "agent");
  static final Path COMMAND_JAR = ProjectFiles.file("cli/target/imagespec.jar");

  private static Path repository;

  private InstalledArtifacts() {}

  /** Returns a local Maven repository in which they are installed. */
  static synchronized Path repository() throws IOException {
    if (repository == null) {
      Path own = LinkedRepository.without("dev/imagespec");
      install(ProjectFiles.file("pom.xml"), fileIn(own, "parent", "pom"));
      for (String module : MODULES) {
        install(ProjectFiles.file(module + "/pom.xml"), fileIn(own, module, "pom"));
        install(jar(module), fileIn(own, module, "jar"));
      }
      repository = own;
    }
    return repository;
  }

  /** Returns where a module's "jar" or "pom" belongs in a repository. */
  static Path fileIn(Path repository, String module, String extension) {
    String name = "imagespec-" + module;
    return repository.resolve(
        Path.of("dev/imagespec", name, VERSION, name + "-" + VERSION + "." + extension));
  }

  private static void install(Path file, Path installed) throws IOException {
    Files.createDirectories(installed.getParent());
    Files.copy(file, installed);
  }

  /** Returns a module's jar. The agent's has no version in its name, because users type that. */
  static Path jar(String module) {
    return module.equals("agent")
        ? ProjectFiles.file("agent/target/imagespec-agent.jar")
        : ProjectFiles.jar(module);
  }

  /** Returns the imagespec command with some arguments. */
  static Command imagespec(Object... words) {
    return Command.jdk("java", "-jar", COMMAND_JAR).and(words);
  }

  /** Returns the class path or module path of a game that uses imagespec. */
  static String libraries() {
    return String.join(
        File.pathSeparator,
        jar("runtime").toString(),
        jar("dsl").toString(),
        ProjectFiles.classPath("jspecify-.*|jackson-core-.*"),
        lwjgl("lwjgl|lwjgl-vulkan"));
  }

  /** Returns the class path of the LWJGL modules that match a pattern, with their natives. */
  static String lwjgl(String modules) {
    return ProjectFiles.classPath(
        "(" + modules + ")-[\\d.]+(-" + System.getProperty("lwjgl.natives") + ")?\\.jar");
  }
}
