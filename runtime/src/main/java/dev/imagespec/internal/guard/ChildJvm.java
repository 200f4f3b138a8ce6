package dev.imagespec.internal.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/**
 * The parent's side of the process that runs {@link GpuServer}. It sends questions, waits for the
 * replies within a time limit, and explains why the process ended if it does.
 */
final class ChildJvm implements AutoCloseable {
  private static final String USE_ANOTHER_TARGET = "use a profile or a capture as the target";
  private static final String UPDATE_THE_DRIVER = "update the driver, or " + USE_ANOTHER_TARGET;

  /**
   * A busy machine may start a JVM slowly. That is not the driver's fault, so it gets its own
   * limit.
   */
  private static final Duration LEAST_START_TIME = Duration.ofSeconds(60);

  /** The exit codes of SIGHUP, SIGINT, SIGKILL and SIGTERM, and of Ctrl-C on Windows. */
  private static final Set<Integer> STOPPED_FROM_OUTSIDE = Set.of(129, 130, 137, 143, 0xC000013A);

  private final GuardHost host;
  private final Path folder;
  private final Process process;
  private final Duration timeout;
  private final BlockingQueue<ChildMessage> messages = new LinkedBlockingQueue<>();
  private final ChildOutputTail output = new ChildOutputTail();
  private final Thread shutdownHook = new Thread(this::kill, "imagespec-local-gpu-exit");
  private volatile boolean killed;
  private boolean started;

  private ChildJvm(GuardHost host, Path folder, Process process, Duration timeout) {
    this.host = host;
    this.folder = folder;
    this.process = process;
    this.timeout = timeout;
  }

  static ChildJvm start(GuardHost host, Duration timeout) {
    Path folder;
    try {
      folder = ChildFolder.create();
    } catch (IOException e) {
      throw notStarted("it has no temporary folder: " + FailureText.describe(e));
    }
    try {
      ChildJvm child = new ChildJvm(host, folder, ChildCommandLine.start(host, folder), timeout);
      Runtime.getRuntime().addShutdownHook(child.shutdownHook);
      Thread listener = new Thread(child::readMessages, "imagespec-local-gpu");
      listener.setDaemon(true);
      listener.start();
      return child;
    } catch (IOException e) {
      ChildFolder.delete(folder);
      throw notStarted(String.valueOf(e.getMessage()));
    }
  }

  private static GuardException notStarted(String why) {
    return new GuardException(
        "the JVM that asks the driver did not start ("
            + why
            + "); mend that, or "
            + USE_ANOTHER_TARGET);
  }

  private void readMessages() {
    try {
      ChildMessage.read(process.getInputStream(), messages::add, output::add);
    } catch (IOException closed) {
      // The stream ends this way when the child is killed.
    } finally {
      messages.add(new ChildMessage(ChildMessage.Kind.ENDED, ""));
    }
    // A build that is cancelled inside a daemon never calls close(). The shutdown hook would then
    // keep this object, and with it the processor's classes, in memory for the daemon's whole life.
    process.onExit().thenRun(this::release).join();
  }

  /** Sends one question and returns the reply, or throws a {@link GuardException}. */
  String ask(String question, IntConsumer progress) {
    try {
      process.getOutputStream().write((question + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException gone) {
      // The child has ended. The next message says why.
    }
    try {
      return awaitReply(progress);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GuardException("the wait for the driver was interrupted");
    }
  }

  private String awaitReply(IntConsumer progress) throws InterruptedException {
    while (true) {
      Duration limit =
          started || timeout.compareTo(LEAST_START_TIME) > 0 ? timeout : LEAST_START_TIME;
      ChildMessage message = messages.poll(limit.toMillis(), TimeUnit.MILLISECONDS);
      if (message == null) {
        String silence = "it timed out with no answer in " + limit.toSeconds() + " s";
        throw started
            ? new GuardException(
                "the Vulkan driver hung: "
                    + silence
                    + "; raise "
                    + host.timeoutOption()
                    + ", "
                    + UPDATE_THE_DRIVER)
            : notStarted(silence);
      }
      switch (message.kind()) {
        case STARTED -> started = true;
        case PROGRESS -> progress.accept(Integer.parseInt(message.text()));
        case REPLY -> {
          return message.text();
        }
        case NO_NATIVES -> {
          String[] versionAndCause = message.text().split(" ", 2);
          throw NativePlatform.noNatives(versionAndCause[0], versionAndCause[1]);
        }
        case NO_DRIVER -> throw new GuardException(message.text(), true);
        case FAILED -> throw new GuardException(message.text());
        case ENDED -> throw explainEnd();
      }
    }
  }

  private GuardException explainEnd() throws InterruptedException {
    boolean exited = process.waitFor(5, TimeUnit.SECONDS);
    String exit = exited ? "exit code " + process.exitValue() : "no exit code";
    if (exited && STOPPED_FROM_OUTSIDE.contains(process.exitValue())) {
      // Ctrl-C reaches both processes. Wait for it to end this one too, so that the user gets the
      // signal's exit code and no error message.
      Thread.sleep(500);
      return new GuardException(
          killed
              ? "interrupted"
              : "the JVM that asks the driver was stopped from outside (" + exit + ")");
    } else if (output.ranOutOfMemory()) {
      return new GuardException(
          "the JVM that asks the driver got too little memory from the system; free some, lower"
              + " -Xmx, or "
              + USE_ANOTHER_TARGET);
    }
    String how = exit + output.describeCrash();
    return started
        ? new GuardException(
            "the Vulkan driver crashed its process (" + how + "); " + UPDATE_THE_DRIVER)
        : notStarted(how);
  }

  private void kill() {
    killed = true;
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    try {
      process.waitFor(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    deleteFolder();
  }

  /** Synchronized so that the shutdown hook waits for another thread's deletion to finish. */
  private synchronized void deleteFolder() {
    ChildFolder.delete(folder);
  }

  private void release() {
    deleteFolder();
    try {
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException exiting) {
      // The JVM is shutting down, so the hook is already running.
    }
  }

  @Override
  public void close() {
    kill();
    release();
  }
}
