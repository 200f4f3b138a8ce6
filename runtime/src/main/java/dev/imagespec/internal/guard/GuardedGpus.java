package dev.imagespec.internal.guard;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.profile.DeviceFactsText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** This machine's GPUs behind one child JVM, which starts when they are first wanted. */
public final class GuardedGpus implements AutoCloseable {
  private final GuardHost host;
  private final Duration timeout;
  private final Map<String, QueryAnswer> answers = new HashMap<>();
  private @Nullable ChildJvm child;
  private List<Device> gpus = List.of();
  private @Nullable RuntimeException failure;

  /** The timeout is for the driver's start, for one answer, and for one step of a job. */
  public GuardedGpus(GuardHost host, Duration timeout) {
    this.host = host;
    this.timeout = timeout;
  }

  /** At least one, best first. */
  public synchronized List<Device> list() {
    if (gpus.isEmpty()) {
      List<Device> found = new ArrayList<>();
      for (DeviceFactsBuilder draft :
          DeviceFactsText.read(ask(QueryEncoding.GPUS, done -> {}).lines().toList())) {
        found.add(new RemoteGpu(found.size(), new DeviceFacts(draft)));
      }
      gpus = List.copyOf(found);
    }
    return gpus;
  }

  /** Runs a job on one of {@link #list}, and returns its result. */
  public synchronized String run(Class<? extends ChildJob> job, Device gpu, IntConsumer progress) {
    return ask(QueryEncoding.JOB + " " + gpus.indexOf(gpu) + " " + job.getName(), progress);
  }

  private synchronized QueryAnswer answer(String question) {
    return answers.computeIfAbsent(question, q -> QueryEncoding.answer(ask(q, done -> {})));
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
    private final DeviceFacts facts;

    RemoteGpu(int index, DeviceFacts facts) {
      this.index = index;
      this.facts = facts;
    }

    @Override
    public DeviceFacts facts() {
      return facts;
    }

    @Override
    public QueryAnswer answer(FormatQuery request) {
      return GuardedGpus.this.answer(QueryEncoding.question(index, request));
    }
  }
}
