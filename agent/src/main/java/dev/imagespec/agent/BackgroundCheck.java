package dev.imagespec.agent;

import dev.imagespec.internal.observe.CallToCheck;
import dev.imagespec.internal.observe.IgnoredFindings;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.ObservedImageCheck;
import dev.imagespec.internal.observe.ProblemLog;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loads the targets on a thread of its own, and then checks and logs the program's calls.
 *
 * <p>Once the targets are loaded, a call is checked on the program's thread before the driver gets
 * it, so that its message survives a crash. A call that comes earlier is queued, and the program
 * goes on. Only a call that is invalid on every device waits, since it is likely to crash.
 */
final class BackgroundCheck implements ImageObserver.Listener {
  /** Beyond this many queued calls the program waits, which bounds the queue's memory. */
  private static final int MAX_QUEUED = 10_000;

  private final Queue<Consumer<ProblemLog>> queued = new ConcurrentLinkedQueue<>();
  private final AtomicInteger queuedCount = new AtomicInteger();

  private final CompletableFuture<Boolean> loaded = new CompletableFuture<>();

  /** Completes when the targets are loaded and the queue is empty; with null if loading failed. */
  private final CompletableFuture<@Nullable ObservedImageCheck> ready = new CompletableFuture<>();

  private volatile @Nullable ProblemLog log;

  /**
   * Starts loading.
   *
   * @param onFailure is told if the targets cannot be loaded. Nothing is checked then.
   */
  void start(
      Supplier<List<ResolvedTarget>> targets,
      IgnoredFindings ignored,
      Consumer<Throwable> onFailure) {
    Thread loader = new Thread(() -> load(targets, ignored, onFailure), "imagespec targets");
    loader.setDaemon(true);
    loader.start();
  }

  private void load(
      Supplier<List<ResolvedTarget>> targets,
      IgnoredFindings ignored,
      Consumer<Throwable> onFailure) {
    ObservedImageCheck check = null;
    try {
      check = new ObservedImageCheck(targets.get());
      log = new ProblemLog(check, ignored, ProblemLogger::log);
      loaded.complete(true);
      checkQueued();
    } catch (Throwable failure) {
      onFailure.accept(failure);
    } finally {
      loaded.complete(false);
      ready.complete(check);
    }
    // A program's thread may have queued a call just before the future completed.
    checkQueued();
  }

  @Override
  public void onCallToCheck(CallToCheck call) {
    if (!ready.isDone() && (queuedCount.get() > MAX_QUEUED || call.isInvalid())) {
      // The wait ends when the targets are there. Waiting for the queue too could deadlock, if the
      // program's thread has a lock that its logger needs.
      loaded.join();
      run(problems -> problems.onCallToCheck(call));
    } else {
      submit(problems -> problems.onCallToCheck(call));
    }
  }

  @Override
  public void onNotice(String notice) {
    submit(problems -> problems.onNotice(notice));
  }

  private void submit(Consumer<ProblemLog> task) {
    if (ready.isDone()) {
      run(task);
      return;
    }
    queued.add(task);
    queuedCount.incrementAndGet();
    if (ready.isDone()) {
      checkQueued();
    }
  }

  private void checkQueued() {
    for (Consumer<ProblemLog> task = queued.poll(); task != null; task = queued.poll()) {
      run(task);
    }
  }

  private void run(Consumer<ProblemLog> task) {
    ProblemLog problems = log;
    try {
      if (problems != null) {
        task.accept(problems);
      }
    } catch (Throwable failure) {
      AgentErrorLog.sayCheckFailed(failure);
    }
  }

  /** Waits until all calls so far are logged. Returns null if the targets could not be loaded. */
  @Nullable ObservedImageCheck await() {
    ObservedImageCheck check = ready.join();
    checkQueued();
    return check;
  }
}
