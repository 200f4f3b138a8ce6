package dev.imagespec.internal.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** The process of {@link GpuServer}, with its time limit, and who is to blame when it ends. */
final class ChildJvm implements AutoCloseable {
  private static final String OTHER_TARGET = "use a profile or a capture as the target";
  private static final String UPDATE = "update the driver, or " + OTHER_TARGET;

  /** A busy machine is slow to start a JVM, which is not the driver's time. */
  private static final Duration LEAST_START_TIME = Duration.ofSeconds(60);

  /** The exit codes of SIGHUP, SIGINT, SIGKILL and SIGTERM, and of Ctrl-C on Windows. */
  private static final Set<Integer> STOPPED = Set.of(129, 130, 137, 143, 0xC000013A);

  private final GuardHost host;
  private final Path folder;
  private final Process process;
  private final Duration timeout;
  private final BlockingQueue<ChildMessage> messages = new LinkedBlockingQueue<>();
  private final ChildOutputTail chatter = new ChildOutputTail();
  private final Thread atExit = new Thread(this::kill, "imagespec-local-gpu-exit");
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
      folder = ChildCommandLine.folder();
    } catch (IOException e) {
      throw notStarted("it has no temporary folder: " + e);
    }
    try {
      ChildJvm child = new ChildJvm(host, folder, ChildCommandLine.start(host, folder), timeout);
      Runtime.getRuntime().addShutdownHook(child.atExit);
      Thread listener = new Thread(child::listen, "imagespec-local-gpu");
      listener.setDaemon(true);
      listener.start();
      return child;
    } catch (IOException e) {
      ChildCommandLine.delete(folder);
      throw notStarted(String.valueOf(e.getMessage()));
    }
  }

  private static GuardException notStarted(String why) {
    return new GuardException(
        "the JVM that asks the driver did not start (" + why + "); mend that, or " + OTHER_TARGET);
  }

  private void listen() {
    try {
      ChildMessage.read(process.getInputStream(), messages::add, chatter::add);
    } catch (IOException closed) {
      // The stream ends this way when the child is killed.
    } finally {
      messages.add(new ChildMessage(ChildMessage.Kind.ENDED, ""));
    }
    // A build that was cancelled inside a daemon never closes us, and the hook would keep it all.
    process.onExit().thenRun(this::release).join();
  }

  String ask(String question, IntConsumer progress) {
    try {
      process.getOutputStream().write((question + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException gone) {
      // The child has ended, which the next message tells.
    }
    try {
      return reply(progress);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GuardException("the wait for the driver was interrupted");
    }
  }

  private String reply(IntConsumer progress) throws InterruptedException {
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
                    + UPDATE)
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
        case ENDED -> throw ended();
      }
    }
  }

  private GuardException ended() throws InterruptedException {
    boolean exited = process.waitFor(5, TimeUnit.SECONDS);
    String exit = exited ? "exit code " + process.exitValue() : "no exit code";
    if (exited && STOPPED.contains(process.exitValue())) {
      // Ctrl-C reaches both processes. Let it end this one too, with the exit code of a signal.
      Thread.sleep(500);
      return new GuardException(
          killed
              ? "interrupted"
              : "the JVM that asks the driver was stopped from outside (" + exit + ")");
    } else if (chatter.outOfMemory()) {
      return new GuardException(
          "the JVM that asks the driver got too little memory from the system; free some, lower"
              + " -Xmx, or "
              + OTHER_TARGET);
    }
    String how = exit + chatter.lastWords();
    return started
        ? new GuardException("the Vulkan driver crashed its process (" + how + "); " + UPDATE)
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

  /** Whoever comes second waits, so that the JVM does not end on half a deletion. */
  private synchronized void deleteFolder() {
    ChildCommandLine.delete(folder);
  }

  private void release() {
    deleteFolder();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException exiting) {
      // The hook is running.
    }
  }

  @Override
  public void close() {
    kill();
    release();
  }
}
