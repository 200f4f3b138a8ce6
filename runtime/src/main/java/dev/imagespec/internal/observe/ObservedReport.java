package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.hint.Hints;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.RawView;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.observe.Seen.Sighting;
import dev.imagespec.internal.report.Entry;
import dev.imagespec.internal.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts observed images into the report, each at the largest size that was seen. */
final class ObservedReport {
  private final List<Devices> targets;
  private final Ignored ignored;

  /** Those of the last report. They cost a search for fixes, and few change until the next. */
  private final Map<Spec, List<Hint>> hints = new HashMap<>();

  ObservedReport(List<Devices> targets, Ignored ignored) {
    this.targets = targets;
    this.ignored = ignored;
  }

  void write(Path folder, Map<String, Seen> images, List<String> notices) throws IOException {
    Report report = new Report();
    List<String> problems = new ArrayList<>(notices);
    Set<Spec> specs = new HashSet<>();
    images.forEach(
        (name, seen) -> {
          Image image = seen.largest().image();
          if (image != null && seen.sizes() != null) {
            Spec spec = Spec.of(image);
            specs.add(spec);
            report.add(entry(name, spec, seen).notes(List.of("seen at " + seen.sizes().text())));
          } else if (!seen.findings().isEmpty() && !seen.isExcused(ignored)) {
            problems.add(Finding.messages(name, seen.findings()));
          }
        });
    hints.keySet().retainAll(specs);
    report.write(folder, problems);
  }

  private Entry entry(String name, Spec spec, Seen seen) {
    return new Entry(name, spec, targets, seen.findings())
        .optional(seen.isExcused(ignored))
        .hints(hints.computeIfAbsent(spec, s -> Hints.of(s, targets, false)))
        .sources(seen.callers().stream().map(ObservedReport::source).toList())
        .alsoNeeds(device -> otherFaults(spec, seen.witnesses(), device));
  }

  private static String source(List<StackTraceElement> stack) {
    return stack.stream().limit(3).map(String::valueOf).collect(Collectors.joining(" from "));
  }

  /** The faults of views, of other sizes and of what was not understood. */
  private static List<Fault> otherFaults(Spec spec, List<Sighting> witnesses, Device device) {
    if (witnesses.isEmpty()) {
      return List.of();
    }
    List<Fault> faults = new ArrayList<>();
    for (Sighting witness : witnesses) {
      Image image = witness.image().image();
      RawView view = witness.view();
      faults.addAll(view == null ? witness.image().faults() : view.faults());
      if (image != null && view == null) {
        faults.addAll(SpecCheck.faults(Spec.of(image), device));
      } else if (image != null
          && view != null
          && view.view() != null
          && ImageCheck.holds(image, List.of(device))) {
        faults.addAll(ImageCheck.ofView(image, view.view(), device).list());
      }
    }
    Set<Problem> shown = new HashSet<>();
    SpecCheck.faults(spec, device).forEach(fault -> shown.add(Problem.of(fault)));
    faults.removeIf(fault -> !shown.add(Problem.of(fault)));
    return faults;
  }
}
