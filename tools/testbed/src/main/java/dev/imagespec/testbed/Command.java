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

/** A program that a test runs: its command line, working folder and added environment variables. */
public record Command(List<String> words, Path folder, Map<String, String> environment) {
  /**
   * The JVMs that tests start live for a few seconds. The optimising compiler and a parallel
   * garbage collector would nearly double their CPU time, and gain them nothing.
   */
  public static final List<String> SHORT_LIVED_JVM_OPTIONS =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  /** How a program ended, and what it printed. */
  public record Result(int exit, String out, String err) {
    /** Returns stdout followed by stderr. */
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

  /** Returns a command for a tool of the JDK that runs the tests, such as "java" or "javac". */
  public static Command jdk(String tool, Object... words) {
    String prefix = tool.equals("java") ? "" : "-J";
    return of(Path.of(System.getProperty("java.home"), "bin", tool))
        .and(SHORT_LIVED_JVM_OPTIONS.stream().map(option -> prefix + option).toArray())
        .and(words);
  }

  /** Returns this command with more arguments. */
  public Command and(Object... more) {
    return new Command(
        Stream.concat(words.stream(), Arrays.stream(more).map(String::valueOf)).toList(),
        folder,
        environment);
  }

  /** Returns this command with another working folder. */
  public Command in(Path other) {
    return new Command(words, other, environment);
  }

  /** Returns this command with more environment variables. */
  public Command with(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(variables);
    return new Command(words, folder, all);
  }

  ProcessBuilder processBuilder() {
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().putAll(environment);
    return builder;
  }

  /** Starts the program, with its stdout and stderr going to a file. The caller must end it. */
  public Process start(Path log) throws IOException {
    return processBuilder().redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Runs the program to its end. The test fails if that takes more than ten minutes. */
  public Result run() throws IOException {
    Path out = Files.createTempFile("imagespec-test", ".out");
    Path err = Files.createTempFile("imagespec-test", ".err");
    Process process =
        processBuilder().redirectOutput(out.toFile()).redirectError(err.toFile()).start();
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
