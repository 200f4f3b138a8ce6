package dev.imagespec.cli.run.process;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A running command with every process that it starts.
 *
 * <p>A process whose parent has ended is no longer anyone's descendant, so the tree remembers the
 * descendants that it has seen. Where the system has {@code setsid}, the command also gets a
 * process group of its own, which catches those that were started between two looks.
 */
public final class ProcessTree {
  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final Path SETSID = Path.of("/usr/bin/setsid");

  /** How long a program has for its shutdown hooks before it is killed. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final Process root;
  private final boolean hasOwnGroup;
  private final Set<ProcessHandle> members = new LinkedHashSet<>();

  private ProcessTree(Process root, boolean hasOwnGroup) {
    this.root = root;
    this.hasOwnGroup = hasOwnGroup;
    members.add(root.toHandle());
  }

  /** Starts a command with further environment variables, no input, and its output in a file. */
  public static ProcessTree start(List<String> command, Map<String, String> variables, Path log)
      throws IOException {
    boolean hasOwnGroup = !WINDOWS && Files.isExecutable(SETSID);
    List<String> words = new ArrayList<>();
    if (hasOwnGroup) {
      requireProgram(command.get(0));
      words.addAll(List.of(SETSID.toString(), "--"));
    }
    words.addAll(WINDOWS ? WindowsCommandLine.prepare(command, searchPath(".")) : command);
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().putAll(variables);
    Process root;
    try {
      root = builder.start();
    } catch (IOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw cannotStart(command.get(0), String.valueOf(cause.getMessage()));
    }
    root.getOutputStream().close();
    return new ProcessTree(root, hasOwnGroup);
  }

  /** Behind setsid, a missing program would look like one that fails. */
  private static void requireProgram(String name) {
    Stream<File> places =
        name.contains("/")
            ? Stream.of(new File(name))
            : searchPath().stream().map(folder -> new File(folder, name));
    if (places.noneMatch(file -> file.isFile() && file.canExecute())) {
      throw cannotStart(
          name, name.contains("/") ? "it is not an executable file" : "it is not on the PATH");
    }
  }

  private static IllegalArgumentException cannotStart(String program, String reason) {
    return new IllegalArgumentException("cannot start '" + program + "': " + reason);
  }

  private static List<File> searchPath(String... first) {
    String path = System.getenv().getOrDefault("PATH", System.getenv().getOrDefault("Path", ""));
    return Stream.concat(Stream.of(first), Stream.of(path.split(File.pathSeparator, -1)))
        .map(folder -> new File(folder.isEmpty() ? "." : folder.replace("\"", "")))
        .toList();
  }

  /** Waits a while for the command itself, and returns its exit code if it has ended. */
  public OptionalInt awaitExit(Duration time) throws InterruptedException {
    if (root.waitFor(time.toMillis(), TimeUnit.MILLISECONDS)) {
      return OptionalInt.of(root.exitValue());
    }
    root.descendants().forEach(members::add);
    return OptionalInt.empty();
  }

  /**
   * Asks every process to end, and kills those that do not.
   *
   * @param others processes that belong to the command without descending from it, such as a game
   *     that a Gradle daemon started
   */
  public void end(Collection<ProcessHandle> others) throws IOException, InterruptedException {
    members.addAll(others);
    living().forEach(ProcessHandle::destroy);
    awaitEnd();
    living().forEach(ProcessHandle::destroyForcibly);
    if (hasOwnGroup) {
      new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + root.pid())
          .redirectErrorStream(true)
          .redirectOutput(Redirect.DISCARD)
          .start()
          .waitFor();
    }
    awaitEnd();
  }

  private void awaitEnd() throws InterruptedException {
    long deadline = System.nanoTime() + GRACE.toNanos();
    while (members.stream().anyMatch(ProcessTree::isRunning) && System.nanoTime() < deadline) {
      TimeUnit.MILLISECONDS.sleep(10);
    }
  }

  /** Looks for new descendants once more, and returns the members that have not ended. */
  private List<ProcessHandle> living() {
    for (ProcessHandle member : List.copyOf(members)) {
      if (member.isAlive()) {
        member.descendants().forEach(members::add);
      }
    }
    return members.stream().filter(ProcessHandle::isAlive).toList();
  }

  /** An orphan that has ended counts as alive until it is reaped, but it has no command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
