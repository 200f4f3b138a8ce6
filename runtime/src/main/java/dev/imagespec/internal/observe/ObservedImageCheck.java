package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.FormatFeature;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.TargetFixVerifier;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.explain.SpecDiagnosis;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.fix.FixSearch;
import dev.imagespec.internal.fix.MemberSyntax;
import dev.imagespec.internal.fix.SpecAdvice;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the problems of observed images on some targets. It is thread-safe, and remembers its
 * answers, because the log and each rewriting of the report ask the same questions.
 *
 * <p>A build gives one finding for all that a format lacks. Here, creating an image and each way of
 * using it get findings of their own. They happen at different places in the program, and a user
 * who has a fallback for one of them must be able to silence that one alone.
 */
public final class ObservedImageCheck {
  private static final int MAX_REMEMBERED = 8192;

  private final CreateInfoCheck createInfos;
  private final List<ResolvedTarget> targets;
  private final Map<ImageDemand, List<ObservedFinding>> remembered = new ConcurrentHashMap<>();
  private final Map<EnabledAtStart, List<StartableDevices>> startable = new ConcurrentHashMap<>();

  public ObservedImageCheck(List<ResolvedTarget> targets) {
    this.targets = targets;
    createInfos = new CreateInfoCheck(targets);
  }

  public List<ResolvedTarget> targets() {
    return targets;
  }

  public CreateInfoCheck createInfos() {
    return createInfos;
  }

  /** Returns the findings of an image in all its sizes, views and uses, the worst first. */
  public List<ObservedFinding> findings(ObservedImage image) {
    List<ObservedFinding> all = new ArrayList<>();
    Set<ObservedProblem> known = new HashSet<>();
    for (ImageDemand demand : image.demands()) {
      if (demand.view() == null) {
        Spec spec = image.withSampleChoice(demand.spec());
        addNew(checkImage(spec.with(spec.image().withFeatures(0))), known, all);
        addNew(checkUses(spec), known, all);
      } else {
        addNew(checkView(demand), known, all);
      }
    }
    all.addAll(checkUnreadParts(image.unreadFaults(), image.isDescribed() ? image.spec() : null));
    all.sort(Comparator.comparing((ObservedFinding seen) -> seen.finding().verdict()).reversed());
    return all;
  }

  /** Another size of an image often has the same problem, with other numbers in its text. */
  private static void addNew(
      List<ObservedFinding> findings, Set<ObservedProblem> known, List<ObservedFinding> all) {
    findings.stream()
        .filter(seen -> !known.contains(ObservedProblem.withoutNumbers(seen.finding())))
        .forEach(all::add);
    findings.forEach(seen -> known.add(ObservedProblem.withoutNumbers(seen.finding())));
  }

  /** Returns the findings of creating an image that needs no further features. */
  List<ObservedFinding> checkImage(Spec spec) {
    return remember(new ImageDemand(spec, null));
  }

  /** Returns the findings of a spec's features, on the devices that can create its image. */
  List<ObservedFinding> checkUses(Spec spec) {
    return spec.image().features() == 0 ? List.of() : remember(new ImageDemand(spec, null));
  }

  /** Returns the findings of a view, on the devices that can create its image. */
  List<ObservedFinding> checkView(ImageDemand view) {
    return remember(view);
  }

  /** Returns the findings of what could not be understood of a create info. */
  List<ObservedFinding> checkUnreadParts(List<RuleFault> faults, @Nullable Spec spec) {
    return about(spec == null ? null : new ImageDemand(spec, null), createInfos.unread(faults));
  }

  /** Returns, for each target, which devices have all that a run enabled. */
  List<StartableDevices> startable(@Nullable EnabledAtStart enabled) {
    return enabled == null
        ? List.of()
        : startable.computeIfAbsent(
            enabled, key -> targets.stream().map(t -> new StartableDevices(t, key)).toList());
  }

  /**
   * Returns a note for each target on which hardly any device that a finding blames is startable.
   */
  List<String> startupNotes(ObservedFinding seen, @Nullable EnabledAtStart enabled) {
    List<String> notes = new ArrayList<>();
    if (seen.finding().verdict() != Verdict.INVALID) {
      for (StartableDevices devices : startable(enabled)) {
        devices.noteFor(seen).ifPresent(notes::add);
      }
    }
    return notes;
  }

  private List<ObservedFinding> remember(ImageDemand demand) {
    List<ObservedFinding> findings = remembered.get(demand);
    if (findings == null) {
      findings = check(demand);
      if (remembered.size() >= MAX_REMEMBERED) {
        remembered.clear();
      }
      remembered.put(demand, findings);
    }
    return findings;
  }

  private List<ObservedFinding> check(ImageDemand demand) {
    Spec spec = demand.spec();
    if (demand.view() != null) {
      return about(
          demand,
          createInfos.viewFindings(
              new ParsedImageInfo(spec.image(), List.of()),
              new ParsedViewInfo(demand.view(), List.of())));
    }
    return spec.image().features() == 0
        ? about(demand, SpecFindings.check(spec, targets))
        : checkFeatures(spec);
  }

  /**
   * Gives one finding to each set of features that the same devices lack. The fixes are those of
   * the whole spec, since a fix must serve all the uses of an image.
   */
  private List<ObservedFinding> checkFeatures(Spec spec) {
    if (SpecCheck.passes(spec, targets)) {
      return List.of();
    }
    List<ResolvedTarget> creating = devicesThatCreate(withFeatures(spec, 0));
    Map<List<List<TargetDevice>>, Long> featuresByLosses = new LinkedHashMap<>();
    for (FormatFeature feature : FormatFeature.fromVk(spec.image().features())) {
      Spec single = withFeatures(spec, feature.vkValue());
      if (!SpecCheck.passes(single, creating)) {
        featuresByLosses.merge(
            creating.stream().map(target -> TargetCoverage.check(single, target).lost()).toList(),
            feature.vkValue(),
            (some, more) -> some | more);
      }
    }
    // Under a share, features that are tolerable one by one may lose too many devices together.
    List<Long> featureSets =
        featuresByLosses.isEmpty()
            ? List.of(spec.image().features())
            : List.copyOf(featuresByLosses.values());
    List<ObservedFinding> findings = new ArrayList<>();
    SpecAdvice advice = null;
    for (long features : featureSets) {
      Spec narrowed = withFeatures(spec, features);
      List<Finding> own = SpecFindings.findings(narrowed, creating);
      if (!own.isEmpty()) {
        advice = advice == null ? FixSearch.search(spec, new TargetFixVerifier(targets)) : advice;
        SpecDiagnosis diagnosis = new SpecDiagnosis(own, advice);
        findings.addAll(
            about(new ImageDemand(narrowed, null), diagnosis.findings(MemberSyntax.JAVA)));
      }
    }
    return findings;
  }

  private List<ResolvedTarget> devicesThatCreate(Spec plain) {
    List<ResolvedTarget> creating = new ArrayList<>();
    for (ResolvedTarget target : SurfaceTargets.forSpec(plain, targets)) {
      TargetCoverage coverage = TargetCoverage.check(plain, target);
      if (coverage.covered() > 0) {
        creating.add(TargetSubset.keep(target, coverage::covers));
      }
    }
    return creating;
  }

  private static Spec withFeatures(Spec spec, long features) {
    return spec.with(spec.image().withFeatures(features));
  }

  private static List<ObservedFinding> about(@Nullable ImageDemand demand, List<Finding> findings) {
    return findings.stream().map(finding -> new ObservedFinding(finding, demand)).toList();
  }
}
