package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Joins the checker's findings with what the reader of a struct could not put to it. */
public record CreateInfoCheck(List<ResolvedTarget> targets) {
  public List<Finding> findings(ParsedImageInfo raw) {
    ImageDescription image = raw.image();
    return worstFirst(
        image == null ? List.of() : SpecFindings.check(Spec.of(image), targets),
        unread(raw.faults()));
  }

  public List<Finding> findings(ParsedImageInfo image, ParsedViewInfo view) {
    return worstFirst(findings(image), viewFindings(image, view));
  }

  List<Finding> viewFindings(ParsedImageInfo image, ParsedViewInfo view) {
    return worstFirst(
        image.image() == null || view.view() == null
            ? List.of()
            : SpecFindings.checkView(image.image(), view.view(), targets),
        unread(view.faults()));
  }

  /**
   * How many devices have each problem. Sizes that agree in this have the same findings but for
   * their numbers, and it costs no search for fixes.
   */
  Map<ObservedProblem, Integer> outcome(ImageDescription image) {
    Spec spec = Spec.of(image);
    if (SpecCheck.holds(spec, targets)) {
      return Map.of();
    }
    Map<RuleFault, Integer> faults = new HashMap<>();
    for (ResolvedTarget target : targets) {
      for (Device device : target.devices()) {
        SpecCheck.faults(spec, device).forEach(fault -> faults.merge(fault, 1, Integer::sum));
      }
    }
    Map<ObservedProblem, Integer> outcome = new HashMap<>();
    faults.forEach((fault, count) -> outcome.merge(ObservedProblem.of(fault), count, Integer::sum));
    return outcome;
  }

  List<Finding> unread(List<RuleFault> faults) {
    return faults.stream().distinct().map(this::finding).toList();
  }

  private Finding finding(RuleFault fault) {
    boolean universal = fault.verdict() == Verdict.INVALID;
    List<String> names =
        universal ? List.of() : targets.stream().map(ResolvedTarget::name).toList();
    String reason =
        fault.reason() + (universal ? " (on any device)" : " by " + WordLists.and(names));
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
