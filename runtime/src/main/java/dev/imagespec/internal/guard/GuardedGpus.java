package dev.imagespec.internal.guard;

import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.profile.DraftText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** This machine's GPUs behind one child JVM, which starts when they are first wanted. */
public final class GuardedGpus implements AutoCloseable {
  private final Host host;
  private final Duration timeout;
  private final Map<String, Answer> answers = new HashMap<>();
  private @Nullable ChildJvm child;
  private List<Device> gpus = List.of();
  private @Nullable RuntimeException failure;

  /** The timeout is for the driver's start, for one answer, and for one step of a job. */
  public GuardedGpus(Host host, Duration timeout) {
    this.host = host;
    this.timeout = timeout;
  }

  /** At least one, best first. */
  public synchronized List<Device> list() {
    if (gpus.isEmpty()) {
      List<Device> found = new ArrayList<>();
      for (Draft draft : DraftText.read(ask(Wire.GPUS, done -> {}).lines().toList())) {
        found.add(new RemoteGpu(found.size(), new Facts(draft)));
      }
      gpus = List.copyOf(found);
    }
    return gpus;
  }

  /** Runs a job on one of {@link #list}, and returns its result. */
  public synchronized String run(Class<? extends Job> job, Device gpu, IntConsumer progress) {
    return ask(Wire.JOB + " " + gpus.indexOf(gpu) + " " + job.getName(), progress);
  }

  private synchronized Answer answer(String question) {
    return answers.computeIfAbsent(question, q -> Wire.answer(ask(q, done -> {})));
  }

  /** After one failure the child is gone, and every later call fails the same way at once. */
  private String ask(String question, IntConsumer progress) {
    if (failure != null) {
      throw failure;
    }
    try {
      child = child == null ? ChildJvm.start(host, timeout) : child;
      return child.ask(question, progress);
    } catch (GuardException e) {
      close();
      failure = host.translate(e);
      throw failure;
    }
  }

  @Override
  public synchronized void close() {
    if (child != null) {
      child.close();
      child = null;
    }
  }

  private final class RemoteGpu implements Device {
    private final int index;
    private final Facts facts;

    RemoteGpu(int index, Facts facts) {
      this.index = index;
      this.facts = facts;
    }

    @Override
    public Facts facts() {
      return facts;
    }

    @Override
    public Answer answer(Request request) {
      return GuardedGpus.this.answer(Wire.question(index, request));
    }
  }
}
