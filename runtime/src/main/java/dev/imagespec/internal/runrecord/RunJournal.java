package dev.imagespec.internal.runrecord;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.json.RecordJson;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedRun;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes what one JVM does into the folder of a run. The file only grows, by whole lines and
 * without a buffer, so it keeps all that happened before a crash. This class is thread-safe.
 */
public final class RunJournal {
  /** A channel would be closed for good if the program interrupted a thread that is writing. */
  private final OutputStream file;

  private final List<ObservedImage> images = new ArrayList<>();
  private final Set<String> reasons = new HashSet<>();
  private @Nullable EnabledAtStart enabled;
  private int askedFormats;

  /** Starts the journal of this JVM, which marks it as one that uses Vulkan. */
  public RunJournal(RunFolder folder) throws IOException {
    file = new FileOutputStream(folder.createJournal().toFile());
    ProcessHandle self = ProcessHandle.current();
    write(new RunEvent.VulkanLoaded(self.pid(), startMillis(self)));
  }

  static long startMillis(ProcessHandle process) {
    return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
  }

  /** Writes what has changed since the last snapshot. */
  public synchronized void update(ObservedRun snapshot) throws IOException {
    EnabledAtStart nowEnabled = snapshot.enabled();
    if (nowEnabled != null && !nowEnabled.equals(enabled)) {
      enabled = nowEnabled;
      write(new RunEvent.DeviceCreated(nowEnabled));
    }
    for (; askedFormats < snapshot.askedFormats().size(); askedFormats++) {
      write(new RunEvent.FormatAsked(snapshot.askedFormats().get(askedFormats)));
    }
    for (int number = 0; number < snapshot.images().size(); number++) {
      ObservedImage image = snapshot.images().get(number);
      if (number == images.size()) {
        images.add(image);
      } else if (images.set(number, image).equals(image)) {
        continue;
      }
      write(new RunEvent.ImageChanged(number, image));
    }
    for (String notice : snapshot.notices()) {
      markInconclusive(notice);
    }
  }

  /** Records, in a sentence, why this run cannot show what the program does on its device. */
  public synchronized void markInconclusive(String reason) throws IOException {
    if (reasons.add(reason)) {
      write(new RunEvent.Inconclusive(reason));
    }
  }

  /** Records that the real GPU could not offer a format that the simulated device has. */
  public synchronized void markMissingAlternative(String sentence) throws IOException {
    write(new RunEvent.MissingAlternative(sentence));
  }

  private void write(Record event) throws IOException {
    file.write((RecordJson.write(event) + "\n").getBytes(UTF_8));
  }
}
