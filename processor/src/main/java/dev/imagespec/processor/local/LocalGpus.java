package dev.imagespec.processor.local;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.profile.DraftText;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** This machine's GPUs for one compilation. The child starts when they are first wanted. */
public final class LocalGpus implements Supplier<List<Device>>, AutoCloseable {
  private final Duration timeout;
  private final Map<String, Answer> answers = new HashMap<>();
  private @Nullable ChildJvm child;
  private List<Device> gpus = List.of();
  private @Nullable LocalGpuException failure;

  public LocalGpus(Duration timeout) {
    this.timeout = timeout;
  }

  @Override
  public List<Device> get() {
    if (gpus.isEmpty()) {
      gpus = talk(this::readGpus);
    }
    return gpus;
  }

  private List<Device> readGpus(ChildJvm jvm) {
    List<String> lines = new ArrayList<>();
    for (String line = jvm.reply(); !line.equals(Wire.READY); line = jvm.reply()) {
      lines.add(line);
    }
    List<Device> found = new ArrayList<>();
    for (Draft draft : DraftText.read(lines)) {
      found.add(new RemoteGpu(found.size(), new Facts(draft)));
    }
    return List.copyOf(found);
  }

  /** After one failure the child is gone, and every later call fails the same way at once. */
  private <T> T talk(Function<ChildJvm, T> conversation) {
    try {
      if (failure == null) {
        child = child == null ? ChildJvm.start(timeout) : child;
        return conversation.apply(child);
      }
    } catch (IOException e) {
      failure =
          new LocalGpuException(
              "its child JVM did not start ("
                  + e.getMessage()
                  + "); use a profile or a capture as the target");
    } catch (LocalGpuException e) {
      failure = e;
    }
    close();
    throw requireNonNull(failure);
  }

  @Override
  public void close() {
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
      return answers.computeIfAbsent(
          Wire.question(index, request), question -> Wire.answer(talk(jvm -> jvm.ask(question))));
    }
  }
}
