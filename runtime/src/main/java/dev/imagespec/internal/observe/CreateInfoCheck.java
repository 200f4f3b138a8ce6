package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.SizeSharingCache;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.EquivalentDevices;
import dev.imagespec.internal.text.WordLists;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Checks a program's own create infos on some targets. The findings are those of the checker,
 * together with those about parts of a struct that could not be read.
 *
 * <p>Resizing a window gives its images a new size in every frame. The devices are therefore
 * checked only once for all the sizes that lie between the same limits. This class is thread-safe.
 */
public final class CreateInfoCheck {
  private final List<ResolvedTarget> targets;
  private final SizeSharingCache<List<ResolvedTarget>, Map<ObservedProblem, Integer>> outcomes =
      new SizeSharingCache<>((all, specs) -> countProblems(specs.get(0), all));
  private final SizeSharingCache<ViewDescription, List<Finding>> findingsOfViews;

  public CreateInfoCheck(List<ResolvedTarget> targets) {
    this.targets = targets;
    findingsOfViews =
        new SizeSharingCache<>((view, specs) -> explainView(specs.get(0), view, targets));
  }

  /** Nearly every view is possible everywhere, and a few devices are enough to show that. */
  private static List<Finding> explainView(
      Spec spec, ViewDescription view, List<ResolvedTarget> targets) {
    Predicate<Device> possible =
        device -> ImageCheck.viewFaults(spec.image(), view, device).isEmpty();
    boolean everywhere =
        !targets.isEmpty()
            && targets.stream()
                .allMatch(target -> EquivalentDevices.allMatch(spec, target, possible));
    return everywhere ? List.of() : SpecFindings.checkView(spec.image(), view, targets);
  }

  public List<ResolvedTarget> targets() {
    return targets;
  }

  public List<Finding> findings(ParsedImageInfo raw) {
    ImageDescription image = raw.image();
    return worstFirst(
        image == null ? List.of() : SpecFindings.check(Spec.of(image), targets),
        unread(raw.faults()));
  }

  public List<Finding> findings(ParsedImageInfo image, ParsedViewInfo view) {
    return worstFirst(findings(image), viewFindings(image, view));
  }

  /** Returns the findings of a view alone, on the devices that can create its image. */
  public List<Finding> viewFindings(ParsedImageInfo image, ParsedViewInfo view) {
    return worstFirst(
        image.image() == null || view.view() == null
            ? List.of()
            : checkView(image.image(), view.view()),
        unread(view.faults()));
  }

  private List<Finding> checkView(ImageDescription image, ViewDescription view) {
    return findingsOfViews.get(view, List.of(Spec.of(image))).stream()
        .map(finding -> SizeSharingCache.fillPlaceholders(finding, image.size()))
        .toList();
  }

  /**
   * Returns how many devices have each problem with an image. Sizes with the same result have the
   * same findings, apart from the numbers in them. Unlike the findings, this needs no search for
   * fixes.
   */
  Map<ObservedProblem, Integer> outcome(ImageDescription image) {
    return outcomes.get(targets, List.of(Spec.of(image)));
  }

  private static Map<ObservedProblem, Integer> countProblems(
      Spec spec, List<ResolvedTarget> targets) {
    if (SpecCheck.passes(spec, targets)) {
      return Map.of();
    }
    Map<RuleFault, Integer> faults = new HashMap<>();
    for (ResolvedTarget target : targets) {
      for (List<RuleFault> ofDevice :
          EquivalentDevices.resultOnEach(spec, target, device -> SpecCheck.faults(spec, device))
              .values()) {
        ofDevice.forEach(fault -> faults.merge(fault, 1, Integer::sum));
      }
    }
    Map<ObservedProblem, Integer> outcome = new HashMap<>();
    faults.forEach(
        (fault, count) ->
            outcome.merge(ObservedProblem.withoutNumbers(fault), count, Integer::sum));
    return Map.copyOf(outcome);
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
