package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.Verdict;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.io.AtomicFile;
import dev.imagespec.internal.observe.ObservedImage.Sighting;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Checks the images of a running program on the threads that make them. A repeat costs one look-up,
 * and no lock is held while the checker or a logger runs.
 */
public final class ImageObserver {
  private static final int MOST_RECENT = 8192;
  private static final int MOST_KINDS = 4096;
  private static final String FULL =
      "imagespec has seen "
          + MOST_KINDS
          + " images that differ in more than size, and checks no further kinds";

  private final CreateInfoCheck inspection;
  private final IgnoredFindings ignored;
  private final CallerFrames callers;
  private final ProblemLog log;
  private final ObservedReport report;

  /** Only saves time: what is dropped from it is checked again, but not logged again. */
  private final Set<Sighting> recent = ConcurrentHashMap.newKeySet();

  private final Map<ParsedImageInfo, ObservedImageGroup> kinds = new LinkedHashMap<>();
  private final AtomicBoolean full = new AtomicBoolean();
  private final AtomicLong changes = new AtomicLong();

  /** The front end is the name of the class that the program's calls arrive in. */
  public ImageObserver(CreateInfoCheck inspection, IgnoredFindings ignored, String frontEnd) {
    this.inspection = inspection;
    this.ignored = ignored;
    callers = new CallerFrames(frontEnd);
    log = new ProblemLog(ignored, callers);
    report = new ObservedReport(inspection.targets(), ignored);
  }

  /** Sees an image being made. */
  public void image(ParsedImageInfo image) {
    see(new Sighting(image, null));
  }

  /** Sees a view of an image that was seen. */
  public void view(ParsedImageInfo image, ParsedViewInfo view) {
    see(new Sighting(image, view));
  }

  /** Sees a command that needs format features of an image that was seen. */
  public void need(ParsedImageInfo raw, long features) {
    if (raw.image() != null) {
      see(
          new Sighting(
              new ParsedImageInfo(raw.image().withFeatures(features), raw.faults()), null));
    }
  }

  /** Notes that the program asked its driver about a format. */
  public void asked(Format format) {
    log.asked(format);
  }

  /** Logs the first failure of observing, and never throws. */
  public void failed(Throwable failure) {
    log.failure(failure);
  }

  /** A number that grows whenever the report may have changed. */
  public long changes() {
    return changes.get();
  }

  private void see(Sighting sighting) {
    if (!recent.contains(sighting) && recent.add(sighting)) {
      if (recent.size() > MOST_RECENT) {
        recent.clear();
      }
      ObservedImageGroup kind = kind(sighting.image());
      if (kind != null) {
        List<List<Finding>> fresh = kind.learn(sighting, check(sighting, kind));
        changes.incrementAndGet();
        fresh.forEach(findings -> log.problem(sighting, findings));
      } else if (!full.getAndSet(true)) {
        log.limit(FULL);
      }
    }
  }

  private @Nullable ObservedImageGroup kind(ParsedImageInfo image) {
    synchronized (kinds) {
      return kinds.computeIfAbsent(
          ObservedImageGroup.key(image),
          key -> kinds.size() < MOST_KINDS ? new ObservedImageGroup(image) : null);
    }
  }

  private List<Finding> check(Sighting sighting, ObservedImageGroup kind) {
    ParsedImageInfo raw = sighting.image();
    ParsedViewInfo view = sighting.view();
    if (view != null) {
      List<Finding> findings = inspection.viewFindings(raw, view);
      if (view.view() != null && Verdict.of(findings) != Verdict.INVALID) {
        kind.add(view.view());
      }
      return findings;
    }
    ImageDescription image = raw.image();
    kind.add(raw);
    if (image == null || image.features() == 0) {
      kind.addCaller(callers);
    }
    return image == null || kind.isNew(inspection.outcome(image))
        ? inspection.findings(raw)
        : List.of();
  }

  /** Writes the report and the specs of all that was seen. Observing goes on meanwhile. */
  public synchronized void writeReport(Path folder) throws IOException {
    List<ObservedImageGroup> all;
    synchronized (kinds) {
      all = List.copyOf(kinds.values());
    }
    List<ObservedImage> images = all.stream().map(ObservedImageGroup::seen).toList();
    List<String> names = ObservedImageNames.choose(images, ObservedSource.TAKEN);
    Map<String, ObservedImage> named = new LinkedHashMap<>();
    for (int i = 0; i < images.size(); i++) {
      named.put(names.get(i), images.get(i));
    }
    // The source goes first, because it is ready at once and a crash may be near.
    ObservedSource source = new ObservedSource(ignored);
    named.forEach(source::add);
    Files.createDirectories(folder);
    AtomicFile.replace(
        folder.resolve(ObservedSource.FILE), source.text().getBytes(StandardCharsets.US_ASCII));
    report.write(folder, named, full.get() ? List.of(FULL) : List.of());
  }
}
