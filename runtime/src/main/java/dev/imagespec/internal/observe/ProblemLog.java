package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Checks each call on the targets, and logs every problem once. The same problem of another size or
 * another caller is not logged again. This class is thread-safe.
 */
public final class ProblemLog implements ImageObserver.Listener {
  /** The name of the logger that the messages go to. */
  public static final String LOGGER = "dev.imagespec";

  private static final int MAX_PROBLEMS = 16_384;
  private static final int MAX_OUTCOMES = 8192;

  private record LoggedProblem(ParsedImageInfo withoutSize, ObservedProblem problem) {}

  private record CheckedOutcome(
      ParsedImageInfo withoutSize, Set<Trait> traits, Map<ObservedProblem, Integer> outcome) {}

  private final ObservedImageCheck check;
  private final IgnoredFindings ignored;
  private final BiConsumer<Level, String> logger;
  private final Set<LoggedProblem> logged = ConcurrentHashMap.newKeySet();

  /** This only saves time. What is dropped from it is checked again, but not logged again. */
  private final Set<CheckedOutcome> checked = ConcurrentHashMap.newKeySet();

  public ProblemLog(
      ObservedImageCheck check, IgnoredFindings ignored, BiConsumer<Level, String> logger) {
    this.check = check;
    this.ignored = ignored;
    this.logger = logger;
  }

  @Override
  public void onNotice(String notice) {
    logger.accept(Level.WARNING, notice);
  }

  @Override
  public void onCallToCheck(CallToCheck call) {
    // Devices with different limits give one problem several findings, which share one message.
    Map<ObservedProblem, List<ObservedFinding>> problems = new LinkedHashMap<>();
    for (ObservedFinding seen : findings(call)) {
      problems
          .computeIfAbsent(ObservedProblem.withoutNumbers(seen.finding()), key -> new ArrayList<>())
          .add(seen);
    }
    ParsedImageInfo withoutSize = ImageGroupIndex.withoutSize(call.image());
    problems.forEach(
        (problem, findings) -> {
          if (logged.size() < MAX_PROBLEMS
              && logged.add(new LoggedProblem(withoutSize, problem))
              && !ignored.covers(findings.get(0))) {
            boolean invalid = problem.verdict() == Verdict.INVALID;
            logger.accept(invalid ? Level.ERROR : Level.WARNING, message(call, findings));
          }
        });
  }

  private List<ObservedFinding> findings(CallToCheck call) {
    ImageDescription image = call.image().image();
    if (image == null) {
      return check.checkUnreadParts(call.image().faults(), null);
    }
    Spec spec = ImageDemand.forImage(image).spec();
    List<ObservedFinding> findings = new ArrayList<>();
    if (call.action() instanceof CallToCheck.NeedsFeatures use) {
      Spec used = ImageDemand.forUse(image, use.format(), use.features()).spec();
      findings.addAll(check.checkUses(ObservedImage.withSampleChoice(used, call.traits())));
    } else if (call.action() instanceof CallToCheck.CreatesView creation) {
      ViewDescription view = creation.view().view();
      if (view != null && !spec.isSwapchain()) {
        findings.addAll(check.checkView(new ImageDemand(spec, view)));
      }
      findings.addAll(check.checkUnreadParts(creation.view().faults(), spec));
    } else {
      if (spec.isSwapchain() || faresDifferently(call, image)) {
        findings.addAll(check.checkImage(ObservedImage.withSampleChoice(spec, call.traits())));
      }
      findings.addAll(check.checkUnreadParts(call.image().faults(), spec));
    }
    return findings;
  }

  /** Whether an image has problems in numbers that no other size of it had. */
  private boolean faresDifferently(CallToCheck call, ImageDescription image) {
    Map<ObservedProblem, Integer> outcome = check.createInfos().outcome(image);
    if (checked.size() >= MAX_OUTCOMES) {
      checked.clear();
    }
    return !outcome.isEmpty()
        && checked.add(
            new CheckedOutcome(ImageGroupIndex.withoutSize(call.image()), call.traits(), outcome));
  }

  private String message(CallToCheck call, List<ObservedFinding> findings) {
    List<Finding> noted =
        findings.stream()
            .map(seen -> seen.withNotes(check.startupNotes(seen, call.enabled())))
            .toList();
    StringBuilder text = new StringBuilder(Finding.messages(subject(call), noted));
    ObservedFinding first = findings.get(0);
    if (first.finding().verdict() != Verdict.INVALID) {
      text.append("\n    ")
          .append(
              first
                  .askedFirstNote(call.traits())
                  .map(note -> note + "; if so, silence this with ")
                  .orElse("to silence this: "))
          .append(ignored.advice(first));
    }
    return text + call.frames().stream().map(f -> "\n    at " + f).collect(Collectors.joining());
  }

  private static String subject(CallToCheck call) {
    ImageDescription image = call.image().image();
    String name =
        image == null
            ? "an image"
            : image.format()
                + (image.presentation() == null ? " image of " : " swapchain of ")
                + ObservedSizeRange.text(image.size());
    return call.action() instanceof CallToCheck.CreatesView ? "a view of " + name : name;
  }
}
