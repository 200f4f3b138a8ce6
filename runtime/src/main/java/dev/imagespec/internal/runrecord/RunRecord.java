package dev.imagespec.internal.runrecord;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.Format;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.json.RecordJson;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedRun;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all the JVMs of one run have done. It reads their journals while they are still written. */
public final class RunRecord {
  private record ImageKey(Path journal, int number) {}

  private final RunFolder folder;
  private final Map<Path, Long> bytesRead = new HashMap<>();
  private final List<RunEvent.VulkanLoaded> jvms = new ArrayList<>();
  private final Map<ImageKey, ObservedImage> images = new LinkedHashMap<>();
  private final Set<Format> askedFormats = new LinkedHashSet<>();
  private final Set<String> inconclusiveReasons = new LinkedHashSet<>();
  private final List<String> missingAlternatives = new ArrayList<>();
  private @Nullable EnabledAtStart enabled;

  public RunRecord(RunFolder folder) {
    this.folder = folder;
  }

  /** Reads the lines that were added since the last call. An unfinished line is left for later. */
  public void readNewEvents() throws IOException {
    for (Path journal : folder.journals()) {
      long known = bytesRead.getOrDefault(journal, 0L);
      byte[] added;
      try (InputStream in = Files.newInputStream(journal)) {
        in.skipNBytes(known);
        added = in.readAllBytes();
      }
      int start = 0;
      for (int end = 0; end < added.length; end++) {
        if (added[end] == '\n') {
          apply(
              journal,
              RecordJson.read(new String(added, start, end - start, UTF_8), RunEvent.class));
          start = end + 1;
        }
      }
      bytesRead.put(journal, known + start);
    }
  }

  private void apply(Path journal, RunEvent event) {
    if (event instanceof RunEvent.VulkanLoaded jvm) {
      jvms.add(jvm);
    } else if (event instanceof RunEvent.DeviceCreated device) {
      enabled = enabled == null ? device.enabled() : enabled.and(device.enabled());
    } else if (event instanceof RunEvent.FormatAsked asked) {
      askedFormats.add(asked.format());
    } else if (event instanceof RunEvent.ImageChanged changed) {
      images.put(new ImageKey(journal, changed.number()), changed.image());
    } else if (event instanceof RunEvent.MissingAlternative missing) {
      missingAlternatives.add(missing.sentence());
    } else {
      inconclusiveReasons.add(((RunEvent.Inconclusive) event).reason());
    }
  }

  /** Whether any JVM has called Vulkan. */
  public boolean usedVulkan() {
    return !jvms.isEmpty();
  }

  /** Returns a sentence for each format of the simulated device that the program did not find. */
  public List<String> missingAlternatives() {
    return List.copyOf(missingAlternatives);
  }

  /** Returns all that was observed. Its notices say why the run is inconclusive, if it is. */
  public ObservedRun observed() {
    return new ObservedRun(
        enabled,
        List.copyOf(images.values()),
        List.copyOf(askedFormats),
        List.copyOf(inconclusiveReasons));
  }

  /**
   * Returns the JVMs that use Vulkan and are still running. Two JVMs can differ by a second or two
   * in when they think a process started, since each derives that from the time of the last boot.
   */
  public List<ProcessHandle> livingProcesses() {
    List<ProcessHandle> living = new ArrayList<>();
    for (RunEvent.VulkanLoaded jvm : jvms) {
      ProcessHandle.of(jvm.processId())
          .filter(process -> Math.abs(RunJournal.startMillis(process) - jvm.startMillis()) <= 2000)
          .ifPresent(living::add);
    }
    return living;
  }
}
