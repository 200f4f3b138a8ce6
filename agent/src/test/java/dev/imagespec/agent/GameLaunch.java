package dev.imagespec.agent;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One way to start the game of these tests, on lavapipe. */
record GameLaunch(int jdk, String lwjgl, Loading loading) {
  static final Path AGENT = ProjectFiles.file("agent/target/imagespec-agent.jar");
  static final String FLAG = "-javaagent:" + AGENT;
  static final GameLaunch PLAIN = new GameLaunch(17, "newest", Loading.CLASS_PATH);

  enum Loading {
    CLASS_PATH,
    MODULE_PATH,
    LAUNCHER
  }

  static Stream<GameLaunch> all() {
    return Stream.of(17, 25)
        .flatMap(
            jdk ->
                Stream.of("oldest", "newest")
                    .flatMap(
                        lwjgl ->
                            Stream.of(Loading.values()).map(l -> new GameLaunch(jdk, lwjgl, l))));
  }

  /** Packs the game's classes alone, so that nothing of imagespec is on its paths. */
  static void packGame() throws IOException {
    Command.jdk(
            "jar", "-cf", gameJar(), "-C", ProjectFiles.file("agent/target/test-classes"), "game")
        .run()
        .requireSuccess();
  }

  /** Returns the command for a program that uses the test bed or GLFW, on this JVM's class path. */
  static Command withTestLibraries(List<String> options, String mainClass) {
    String path = AGENT + File.pathSeparator + System.getProperty("java.class.path");
    return Command.jdk("java", "-XX:TieredStopAtLevel=1")
        .and(options.toArray())
        .and("-cp", path, mainClass);
  }

  private static Path gameJar() {
    return ProjectFiles.file("agent/target/game.jar");
  }

  String path() throws IOException {
    try (Stream<Path> jars = Files.list(ProjectFiles.file("agent/target/" + lwjgl + "-lwjgl"))) {
      return Stream.concat(Stream.of(gameJar()), jars.sorted())
          .map(Path::toString)
          .collect(Collectors.joining(File.pathSeparator));
    }
  }

  Command.Result run(List<String> options, String... steps) throws IOException {
    return command(options, "game.Game").and((Object[]) steps).run();
  }

  Command command(List<String> options, String mainClass) throws IOException {
    Command java =
        jdk == 25 ? Command.of(Prerequisites.jdk25().resolve("bin/java")) : Command.jdk("java");
    java =
        java.with(TestBed.LAVAPIPE.environment())
            .and("-XX:TieredStopAtLevel=1")
            .and(options.toArray());
    return switch (loading) {
      case CLASS_PATH -> java.and("-cp", path(), mainClass);
      case MODULE_PATH ->
          java.and("-p", path(), "--add-modules", "ALL-MODULE-PATH", "-m", "game/" + mainClass);
      case LAUNCHER -> java.and("-cp", gameJar(), "game.Launcher", path(), mainClass);
    };
  }
}
