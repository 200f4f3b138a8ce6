package dev.imagespec.agent;

import dev.imagespec.internal.observe.CallToCheck;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.runrecord.RunFolder;
import dev.imagespec.internal.runrecord.RunJournal;
import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The agent's part in {@code imagespec run}. It checks nothing, and only writes what the program
 * does into a journal that the command reads. The command hands the agent to build tools too, so
 * nothing happens here until a JVM loads LWJGL's Vulkan.
 *
 * <p>A new image is written before the driver gets it, so that it survives a crash. Each write
 * compares all images, which gets slow with thousands of them. So once writing has taken more than
 * its share of the program's time, it is left to a thread in the background and to the exit hook.
 */
final class RunRecorder implements ImageObserver.Listener, ClassFileTransformer {
  private static final long FREE_WRITING_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** Beyond the free time, the program's threads spend at most a twentieth of theirs writing. */
  private static final int TIME_PER_WRITING_TIME = 20;

  private static final long MILLIS_BETWEEN_LOOKS = 250;

  /** The exit code of a program whose command is gone, as if it had been sent SIGTERM. */
  private static final int ABANDONED = 143;

  private final RunFolder folder;
  private final long commandProcess;
  private final ImageObserver observer = new ImageObserver(CallHooks.class.getName(), this);
  private final long startNanos = System.nanoTime();
  private @Nullable RunJournal journal;
  private long writtenChanges;
  private long writingNanos;

  /** The options are those of the run's folder. */
  RunRecorder(RunFolder folder, Properties options) {
    this.folder = folder;
    commandProcess = Long.parseLong(options.getProperty(RunFolder.COMMAND_PROCESS, ""));
  }

  ImageObserver observer() {
    return observer;
  }

  /** Changes no class. A program may give up before any call that the agent observes. */
  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if ("org/lwjgl/vulkan/VK".equals(name)) {
      write();
    }
    return null;
  }

  @Override
  public synchronized void onCallToCheck(CallToCheck call) {
    long now = System.nanoTime();
    if (writingNanos < FREE_WRITING_NANOS + (now - startNanos) / TIME_PER_WRITING_TIME) {
      write();
      writingNanos += System.nanoTime() - now;
    }
  }

  @Override
  public void onDevice() {
    write();
  }

  @Override
  public void onNotice(String notice) {
    write();
  }

  synchronized void onMissingAlternative(String sentence) {
    write();
    try {
      if (journal != null) {
        journal.markMissingAlternative(sentence);
      }
    } catch (IOException failure) {
      AgentErrorLog.say("cannot record the run: " + FailureText.describe(failure));
    }
  }

  private synchronized void write() {
    try {
      if (journal == null) {
        journal = new RunJournal(folder);
        startBackgroundWork();
      }
      String agentError = AgentErrorLog.firstError();
      if (agentError != null) {
        journal.markInconclusive(agentError);
      }
      long changes = observer.changes();
      if (changes != writtenChanges) {
        journal.update(observer.snapshot());
        writtenChanges = changes;
      }
    } catch (IOException | RuntimeException failure) {
      AgentErrorLog.say("cannot record the run: " + FailureText.describe(failure));
    }
  }

  private void startBackgroundWork() {
    Thread watcher = new Thread(this::watch, "imagespec run");
    watcher.setDaemon(true);
    watcher.start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::write, "imagespec last record"));
  }

  /** A command that was killed could not end the program, so the program then ends itself. */
  private void watch() {
    Optional<ProcessHandle> command = ProcessHandle.of(commandProcess);
    try {
      // A JVM in a container of its own cannot see the command, and goes on without it.
      while (command.map(ProcessHandle::isAlive).orElse(true)) {
        TimeUnit.MILLISECONDS.sleep(MILLIS_BETWEEN_LOOKS);
        write();
      }
      Runtime.getRuntime().halt(ABANDONED);
    } catch (InterruptedException e) {
      // The program wants its threads to end. The exit hook still writes the rest.
    }
  }
}
