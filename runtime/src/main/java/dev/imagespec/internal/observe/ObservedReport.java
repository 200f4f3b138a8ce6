package dev.imagespec.internal.observe;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Finding;
import dev.imagespec.FormatFeature;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.io.AtomicFile;
import dev.imagespec.internal.observe.ObservedImage.Copies;
import dev.imagespec.internal.observe.ObservedImage.SeenUse;
import dev.imagespec.internal.report.FurtherDemands;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.report.ReportEntry;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns an {@link ObservedRun} into the report and {@code ObservedImages.java}. It keeps what it
 * has worked out, so that the next report of the same run costs little. It is not thread-safe.
 */
public final class ObservedReport {
  /** What an entry needs besides its own spec: other sizes, views, and all that was unreadable. */
  private record OtherDemands(List<ImageDemand> demands, List<RuleFault> unread)
      implements FurtherDemands {
    @Override
    public List<RuleFault> faults(Device device, List<RuleFault> ofSpec) {
      List<RuleFault> faults = new ArrayList<>(unread);
      demands.forEach(demand -> faults.addAll(demand.faults(device)));
      if (!faults.isEmpty()) {
        Set<ObservedProblem> known = new HashSet<>();
        ofSpec.forEach(fault -> known.add(ObservedProblem.withoutNumbers(fault)));
        faults.removeIf(fault -> !known.add(ObservedProblem.withoutNumbers(fault)));
      }
      return faults;
    }
  }

  private final ObservedImageCheck check;
  private final IgnoredFindings ignored;
  private final ObservedHints hints;
  private final ImageReport report = new ImageReport();
  private final List<String> problems = new ArrayList<>();
  private ObservedSource source = new ObservedSource();
  private int findingCount;

  public ObservedReport(ObservedImageCheck check, IgnoredFindings ignored) {
    this.check = check;
    this.ignored = ignored;
    hints = new ObservedHints(check.targets());
  }

  /** Replaces the content with that of a run, and returns the report, which is not yet written. */
  public ImageReport update(ObservedRun run) {
    report.clear();
    source = new ObservedSource();
    problems.clear();
    problems.addAll(run.notices());
    Set<Finding> counted = new HashSet<>();
    for (NamedImage named : ObservedImageNames.choose(run.images())) {
      List<ObservedFinding> findings = check.findings(named.image());
      findings.stream()
          .filter(seen -> !ignored.covers(seen))
          .forEach(seen -> counted.add(seen.finding()));
      add(named, findings, run.enabled());
    }
    findingCount = counted.size();
    for (StartableDevices devices : check.startable(run.enabled())) {
      report.startup(devices.target(), devices.summary());
    }
    EnabledAtStart enabled = run.enabled();
    if (enabled != null) {
      report.enabled(enabled);
    }
    return report;
  }

  /** Returns how many distinct findings the last update had that the user does not ignore. */
  public int findingCount() {
    return findingCount;
  }

  /**
   * Writes the content of the last update into a folder, which is created if need be.
   *
   * @param moreProblems errors of the front end, which the report shows at its top
   */
  public void write(Path folder, List<String> moreProblems) throws IOException {
    Files.createDirectories(folder);
    AtomicFile.replace(
        folder.resolve(ObservedSource.FILE), source.text().getBytes(StandardCharsets.US_ASCII));
    report.write(folder, Stream.concat(moreProblems.stream(), problems.stream()).toList());
  }

  private void add(
      NamedImage named, List<ObservedFinding> findings, @Nullable EnabledAtStart enabled) {
    ObservedImage image = named.image();
    boolean optional = ignored.coversAll(findings);
    source.add(named, findings, optional);
    List<Finding> noted =
        findings.stream().map(seen -> seen.withNotes(notes(seen, image, enabled))).toList();
    if (!image.isDescribed()) {
      if (!optional) {
        problems.add(Finding.messages(named.name(), noted));
      }
      return;
    }
    List<ImageDemand> demands = new ArrayList<>();
    for (ImageDemand demand : image.demands()) {
      demands.add(
          demand.view() == null
              ? new ImageDemand(image.withSampleChoice(demand.spec()), null)
              : demand);
    }
    Spec shown = demands.get(0).spec();
    if (image.isWindowSized()) {
      shown = shown.with(image.declared(false).size());
    } else {
      demands.remove(0);
    }
    report.add(
        new ReportEntry(named.name(), shown, check.targets(), noted)
            .optional(optional)
            .askedFirst(image.askedFirst())
            .hints(hints.find(image))
            .sources(named.sources())
            .notes(notes(image))
            .copies(Math.max(1, image.copies().mostAlive()))
            .bytes(image.copies().mostBytes())
            .alsoNeeds(new OtherDemands(demands, image.unreadFaults())));
  }

  private List<String> notes(
      ObservedFinding seen, ObservedImage image, @Nullable EnabledAtStart enabled) {
    List<String> notes = new ArrayList<>(check.startupNotes(seen, enabled));
    seen.askedFirstNote(image.traits()).ifPresent(notes::add);
    return notes;
  }

  private static List<String> notes(ObservedImage image) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "seen at "
            + requireNonNull(image.sizes()).text()
            + (image.isWindowSized() ? ", the size of the swapchain" : ""));
    Copies copies = image.copies();
    if (copies.created() > copies.mostAlive()) {
      notes.add(
          "the program created "
              + WordLists.count(copies.created(), "such image")
              + ", and had at most "
              + WordLists.count(copies.mostAlive())
              + " at one time");
    }
    for (SeenUse use : image.usesOfOtherFormats()) {
      notes.add(
          "its views in "
              + use.format()
              + " need "
              + WordLists.and(FormatFeature.fromVk(use.features())));
    }
    return notes;
  }
}
