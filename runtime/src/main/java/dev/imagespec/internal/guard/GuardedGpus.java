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

/**
 * This machine's GPUs, asked through one child JVM. The child starts when they are first needed.
 */
public final class GuardedGpus implements AutoCloseable {
  private final GuardHost host;
  private final Duration timeout;
  private final Map<String, QueryAnswer> answers = new HashMap<>();
  private @Nullable ChildJvm child;
  private List<Device> gpus = List.of();
  private @Nullable RuntimeException failure;

  /**
   * The timeout applies separately to the driver's start, to each answer, and to each step of a
   * job.
   */
  public GuardedGpus(GuardHost host, Duration timeout) {
    this.host = host;
    this.timeout = timeout;
  }

  /** Returns the GPUs, best first. It throws if there is none. */
  public synchronized List<Device> list() {
    if (gpus.isEmpty()) {
      List<Device> found = new ArrayList<>();
      for (DeviceFactsBuilder stated :
          DeviceFactsText.read(ask(QueryEncoding.GPUS, done -> {}).lines().toList())) {
        found.add(new RemoteGpu(found.size(), new DeviceFacts(stated)));
      }
      gpus = List.copyOf(found);
    }
    return gpus;
  }

  /** Runs a job in the child on a GPU from {@link #list}, and returns its result. */
  public synchronized String run(Class<? extends ChildJob> job, Device gpu, IntConsumer progress) {
    return ask(QueryEncoding.JOB + " " + gpus.indexOf(gpu) + " " + job.getName(), progress);
  }

  private synchronized QueryAnswer answer(String question) {
    return answers.computeIfAbsent(question, q -> QueryEncoding.decodeAnswer(ask(q, done -> {})));
  }

  /**
   * Asks the child. A failure ends it, and every later call then throws the same exception at once.
   */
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
      return GuardedGpus.this.answer(QueryEncoding.encodeQuestion(index, request));
    }
  }
}
