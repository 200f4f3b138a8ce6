package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.hint.HintSearch;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.observe.ObservedImage.Sighting;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.report.ReportEntry;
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
  private final List<ResolvedTarget> targets;
  private final IgnoredFindings ignored;

  /** Those of the last report. They cost a search for fixes, and few change until the next. */
  private final Map<Spec, List<Hint>> hints = new HashMap<>();

  ObservedReport(List<ResolvedTarget> targets, IgnoredFindings ignored) {
    this.targets = targets;
    this.ignored = ignored;
  }

  void write(Path folder, Map<String, ObservedImage> images, List<String> notices)
      throws IOException {
    ImageReport report = new ImageReport();
    List<String> problems = new ArrayList<>(notices);
    Set<Spec> specs = new HashSet<>();
    images.forEach(
        (name, seen) -> {
          ImageDescription image = seen.largest().image();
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

  private ReportEntry entry(String name, Spec spec, ObservedImage seen) {
    return new ReportEntry(name, spec, targets, seen.findings())
        .optional(seen.isExcused(ignored))
        .hints(hints.computeIfAbsent(spec, s -> HintSearch.find(s, targets, false)))
        .sources(seen.callers().stream().map(ObservedReport::source).toList())
        .alsoNeeds(device -> otherFaults(spec, seen.witnesses(), device));
  }

  private static String source(List<StackTraceElement> stack) {
    return stack.stream().limit(3).map(String::valueOf).collect(Collectors.joining(" from "));
  }

  /** The faults of views, of other sizes and of what was not understood. */
  private static List<RuleFault> otherFaults(Spec spec, List<Sighting> witnesses, Device device) {
    if (witnesses.isEmpty()) {
      return List.of();
    }
    List<RuleFault> faults = new ArrayList<>();
    for (Sighting witness : witnesses) {
      ImageDescription image = witness.image().image();
      ParsedViewInfo view = witness.view();
      faults.addAll(view == null ? witness.image().faults() : view.faults());
      if (image != null && view == null) {
        faults.addAll(SpecCheck.faults(Spec.of(image), device));
      } else if (image != null
          && view != null
          && view.view() != null
          && ImageCheck.passes(image, List.of(device))) {
        faults.addAll(ImageCheck.viewFaults(image, view.view(), device).list());
      }
    }
    Set<ObservedProblem> shown = new HashSet<>();
    SpecCheck.faults(spec, device).forEach(fault -> shown.add(ObservedProblem.of(fault)));
    faults.removeIf(fault -> !shown.add(ObservedProblem.of(fault)));
    return faults;
  }
}
