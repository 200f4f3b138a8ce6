package dev.imagespec.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import game.GoodFallback;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Starts the packaged {@code imagespec run} on the programs of the package {@code game}. */
final class RunLaunch {
  static final Path JAR = ProjectFiles.file("cli/target/imagespec.jar");

  private RunLaunch() {}

  /** Returns the command line of a test program, which sees only LWJGL. */
  static Command game(Class<?> main, Object... jvmOptions) {
    Path classes;
    try {
      classes =
          Path.of(GoodFallback.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    return Command.jdk("java", jvmOptions)
        .and(
            "-cp", classes + File.pathSeparator + ProjectFiles.classPath("lwjgl.*"), main.getName())
        .with(TestBed.LAVAPIPE_26.environment());
  }

  /** Returns the command that runs a program in a folder, with its report in "report" there. */
  static Command run(Path folder, String options, Command program) {
    return Command.jdk("java", "-jar", JAR, "run", "--report", "report")
        .and(Arrays.stream(options.split(" ", -1)).filter(word -> !word.isEmpty()).toArray())
        .and("--")
        .and(program.words().toArray())
        .with(program.environment())
        .in(folder);
  }

  static List<JsonObject> objects(JsonObject parent, String member) {
    return parent.getAsJsonArray(member).asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** Returns the counts of the first target: covered, declined, failing and undecided. */
  static List<Integer> counts(JsonObject result) {
    JsonObject target = objects(result, "targets").get(0);
    return List.of("covered", "declined", "failing", "undecided").stream()
        .map(outcome -> target.get(outcome).getAsInt())
        .toList();
  }

  static List<String> outcomes(JsonObject result) {
    return objects(result, "runs").stream().map(run -> run.get("outcome").getAsString()).toList();
  }
}
