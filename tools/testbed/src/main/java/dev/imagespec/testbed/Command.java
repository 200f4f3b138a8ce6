package dev.imagespec.testbed;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program to run in a test, with a time limit. */
public record Command(List<String> words, Path folder, Map<String, String> environment) {
  /** How a program ended, and what it printed. */
  public record Result(int exit, String out, String err) {
    public String all() {
      return out + err;
    }

    public Result requireSuccess() {
      assertWithMessage("exit code after:\n%s", all()).that(exit).isEqualTo(0);
      return this;
    }
  }

  public static Command of(Object... words) {
    return new Command(List.of(), Path.of("").toAbsolutePath(), Map.of()).and(words);
  }

  /** A tool of the JDK that runs the tests, such as "java". */
  public static Command jdk(String tool, Object... words) {
    return of(Path.of(System.getProperty("java.home"), "bin", tool)).and(words);
  }

  public Command and(Object... more) {
    return new Command(
        Stream.concat(words.stream(), Arrays.stream(more).map(String::valueOf)).toList(),
        folder,
        environment);
  }

  public Command in(Path other) {
    return new Command(words, other, environment);
  }

  public Command with(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(variables);
    return new Command(words, folder, all);
  }

  public Result run() throws IOException {
    Path out = Files.createTempFile("imagespec-test", ".out");
    Path err = Files.createTempFile("imagespec-test", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertWithMessage("%s ended in time", words)
          .that(process.waitFor(10, TimeUnit.MINUTES))
          .isTrue();
      return new Result(
          process.exitValue(),
          new String(Files.readAllBytes(out), UTF_8),
          new String(Files.readAllBytes(err), UTF_8));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
