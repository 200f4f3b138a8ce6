package dev.imagespec.agent;

import dev.imagespec.internal.observe.IgnoredFindings;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.ObservedImageCheck;
import dev.imagespec.internal.observe.ObservedReport;
import dev.imagespec.internal.observe.ObservedRun;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Writes the report and prints the summary when the program exits. It also rewrites the report
 * whenever something new was seen, because a driver's crash runs no exit hook.
 */
final class ReportWriter {
  private static final long MIN_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long MAX_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** A slow report waits this many times its own duration, to leave the cores to the game. */
  private static final int PAUSE_FACTOR = 4;

  private final ImageObserver observer;
  private final BackgroundCheck background;
  private final IgnoredFindings ignored;
  private final @Nullable Path folder;
  private @Nullable ObservedReport report;
  private long changesWritten;
  private boolean exited;

  /** Takes a null folder if the user wants only the summary. */
  ReportWriter(
      ImageObserver observer,
      BackgroundCheck background,
      IgnoredFindings ignored,
      @Nullable Path folder) {
    this.observer = observer;
    this.background = background;
    this.ignored = ignored;
    this.folder = folder;
  }

  /** Replaces any earlier report with one that states why nothing was checked. */
  static void writeProblem(Path folder, String problem) {
    try {
      new ImageReport().write(folder, List.of(problem));
    } catch (IOException | RuntimeException failure) {
      sayCannotWrite(folder, failure);
    }
  }

  void start() {
    if (folder != null) {
      Thread thread = new Thread(this::writeNowAndThen, "imagespec report");
      thread.setDaemon(true);
      thread.start();
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::atExit, "imagespec summary"));
  }

  private void writeNowAndThen() {
    long pause = MIN_PAUSE_NANOS;
    try {
      ObservedImageCheck check = background.await();
      while (check != null) {
        TimeUnit.NANOSECONDS.sleep(Math.max(MIN_PAUSE_NANOS, Math.min(pause, MAX_PAUSE_NANOS)));
        long start = System.nanoTime();
        writeIfChanged(check);
        pause = PAUSE_FACTOR * (System.nanoTime() - start);
      }
    } catch (InterruptedException e) {
      // The program wants its threads gone. The report is still written at exit.
    } catch (Throwable failure) {
      AgentErrorLog.sayCheckFailed(failure);
    }
  }

  private synchronized void writeIfChanged(ObservedImageCheck check) {
    long changes = observer.changes();
    if (!exited && changes != changesWritten) {
      changesWritten = changes;
      ObservedRun run = observer.snapshot();
      report(check).update(run);
      write(report(check), run);
    }
  }

  private void atExit() {
    try {
      ObservedImageCheck check = background.await();
      if (check != null) {
        System.err.println(finish(check));
      }
    } catch (Throwable failure) {
      AgentErrorLog.sayCheckFailed(failure);
    }
  }

  /** Writes the last report, and returns the summary. */
  private synchronized String finish(ObservedImageCheck check) {
    exited = true;
    if (!CallHooks.wereCalled()) {
      // A launcher may share the game's flags and outlive it. It must not wipe the game's report.
      if (folder != null && !Files.exists(folder.resolve(ImageReport.JSON))) {
        write(report(check), observer.snapshot());
      }
      return "imagespec: " + ExitSummary.NO_VULKAN;
    }
    ObservedRun run = observer.snapshot();
    ImageReport content = report(check).update(run);
    boolean written = write(report(check), run);
    return ExitSummary.text(
        run, content.totals(), report(check).findingCount(), written ? folder : null);
  }

  private ObservedReport report(ObservedImageCheck check) {
    if (report == null) {
      report = new ObservedReport(check, ignored);
    }
    return report;
  }

  /** Returns whether there now is a report on disk. */
  private boolean write(ObservedReport content, ObservedRun run) {
    if (folder == null) {
      return false;
    }
    List<String> problems = new ArrayList<>();
    if (run.images().isEmpty()) {
      problems.add(CallHooks.wereCalled() ? ExitSummary.NO_IMAGES : ExitSummary.NO_VULKAN);
    }
    // A report must not look complete if the agent has missed something.
    String error = AgentErrorLog.firstError();
    if (error != null) {
      problems.add("imagespec agent: " + error);
    }
    try {
      content.write(folder, problems);
      return true;
    } catch (IOException | RuntimeException failure) {
      sayCannotWrite(folder, failure);
      return false;
    }
  }

  private static void sayCannotWrite(Path folder, Exception failure) {
    AgentErrorLog.say(
        "cannot write the report into " + folder + ": " + FailureText.describe(failure));
  }
}
