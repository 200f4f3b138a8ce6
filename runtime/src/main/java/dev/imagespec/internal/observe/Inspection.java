package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.Checker;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.RawImage;
import dev.imagespec.internal.model.RawView;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.text.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Joins the checker's findings with what the reader of a struct could not put to it. */
public record Inspection(List<Devices> targets) {
  public List<Finding> findings(RawImage raw) {
    Image image = raw.image();
    return worstFirst(
        image == null ? List.of() : Checker.check(Spec.of(image), targets), unread(raw.faults()));
  }

  public List<Finding> findings(RawImage image, RawView view) {
    return worstFirst(findings(image), viewFindings(image, view));
  }

  List<Finding> viewFindings(RawImage image, RawView view) {
    return worstFirst(
        image.image() == null || view.view() == null
            ? List.of()
            : Checker.checkView(image.image(), view.view(), targets),
        unread(view.faults()));
  }

  /**
   * How many devices have each problem. Sizes that agree in this have the same findings but for
   * their numbers, and it costs no search for fixes.
   */
  Map<Problem, Integer> outcome(Image image) {
    Spec spec = Spec.of(image);
    if (SpecCheck.holds(spec, targets)) {
      return Map.of();
    }
    Map<Fault, Integer> faults = new HashMap<>();
    for (Devices target : targets) {
      for (Device device : target.devices()) {
        SpecCheck.faults(spec, device).forEach(fault -> faults.merge(fault, 1, Integer::sum));
      }
    }
    Map<Problem, Integer> outcome = new HashMap<>();
    faults.forEach((fault, count) -> outcome.merge(Problem.of(fault), count, Integer::sum));
    return outcome;
  }

  List<Finding> unread(List<Fault> faults) {
    return faults.stream().distinct().map(this::finding).toList();
  }

  private Finding finding(Fault fault) {
    boolean universal = fault.verdict() == Verdict.INVALID;
    List<String> names = universal ? List.of() : targets.stream().map(Devices::name).toList();
    String reason = fault.reason() + (universal ? " (on any device)" : " by " + Words.and(names));
    return new Finding(
        fault.verdict(), fault.field(), fault.vuid(), reason, names, List.of(), List.of());
  }

  private static List<Finding> worstFirst(List<Finding> some, List<Finding> more) {
    return Stream.concat(some.stream(), more.stream())
        .distinct()
        .sorted(Comparator.comparing(Finding::verdict).reversed())
        .toList();
  }
}
