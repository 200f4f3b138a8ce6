package dev.imagespec.processor.write;

import com.palantir.javapoet.JavaFile;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * Turns generated classes into text on a thread of its own, while the compiler's thread goes on to
 * the next spec. That is safe because a {@link JavaFile} is immutable, and ours refer to types only
 * by name, and never to the compiler's own objects.
 */
public final class SourceRenderer implements AutoCloseable, ThreadFactory {
  /** The text of one class, which may not be finished yet. */
  public record PendingText(JavaFile file, Future<String> text) {
    /** Waits for the text. If that fails, this renders it here, so that any error shows here. */
    public String get() {
      try {
        return text.get();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return file.toString();
      } catch (ExecutionException e) {
        return file.toString();
      }
    }
  }

  private final ExecutorService executor = Executors.newSingleThreadExecutor(this);

  public PendingText render(JavaFile file) {
    return new PendingText(file, executor.submit(file::toString));
  }

  @Override
  public Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "imagespec source renderer");
    thread.setDaemon(true);
    return thread;
  }

  /** Waits for the thread, since a build tool may close the processor's class loader next. */
  @Override
  public void close() {
    executor.shutdownNow();
    try {
      executor.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
