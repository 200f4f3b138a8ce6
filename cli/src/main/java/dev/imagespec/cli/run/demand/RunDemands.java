package dev.imagespec.cli.run.demand;

import dev.imagespec.Format;
import dev.imagespec.cli.run.search.Demand;
import dev.imagespec.cli.run.search.RunEvidence;
import dev.imagespec.cli.run.search.RunEvidence.Ending;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedRun;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Translates what the agent recorded of a run into the terms of the search. */
public final class RunDemands {
  private RunDemands() {}

  public static List<Demand<RunDevice>> all(ProgramRun run) {
    List<Demand<RunDevice>> demands = new ArrayList<>(atStart(run));
    run.images().forEach(image -> demands.add(ObservedImageDemand.forImage(image)));
    return demands;
  }

  /** Each version counts by itself, so that a 1.1 device lacks all that a 1.2 device lacks. */
  public static List<StartupDemand> atStart(ProgramRun run) {
    EnabledAtStart enabled = run.observed().enabled();
    List<StartupDemand> demands = new ArrayList<>();
    if (enabled != null) {
      for (int minor = 1; minor <= enabled.minorVersion(); minor++) {
        demands.add(StartupDemand.version(minor));
      }
      for (String extension : enabled.extensions()) {
        demands.add(new StartupDemand(StartupDemand.Kind.EXTENSION, extension));
      }
      for (String feature : enabled.features()) {
        demands.add(new StartupDemand(StartupDemand.Kind.FEATURE, feature));
      }
    }
    return demands;
  }

  public static RunEvidence<RunDevice> evidence(
      ProgramRun first, ProgramRun later, RunDevice device) {
    return new RunEvidence<>(ending(first, later), all(later), passedOver(first, later, device));
  }

  public static Ending ending(ProgramRun first, ProgramRun later) {
    if (!later.observed().notices().isEmpty()) {
      return Ending.INCONCLUSIVE;
    } else if (!later.gotLogicalDevice()) {
      return Ending.NO_LOGICAL_DEVICE;
    }
    // A later run may get more time than the first, and may then reach the program's proper end.
    boolean finishedLater =
        later.exitCode().equals(OptionalInt.of(0)) && later.time().compareTo(first.time()) >= 0;
    return later.exitCode().equals(first.exitCode()) || finishedLater
        ? Ending.NORMAL
        : Ending.ABNORMAL;
  }

  /**
   * Finds the middle of a fallback list. If the program tries A, B and C, and this run took C, then
   * a device that has B needs a run of its own. B shows as a format that the program asked about
   * only now, and that this device refuses for an image whose first choice it refuses too.
   */
  private static List<Demand<RunDevice>> passedOver(
      ProgramRun first, ProgramRun later, RunDevice device) {
    ObservedRun observed = later.observed();
    List<Format> newlyAsked = new ArrayList<>(observed.askedFormats());
    newlyAsked.removeAll(first.observed().askedFormats());
    List<Demand<RunDevice>> demands = new ArrayList<>();
    for (ObservedImage image : first.images()) {
      if (image.isDescribed()
          && image.askedFirst()
          && !image.spec().isSwapchain()
          && !ObservedImageDemand.forImage(image).isMetBy(device)) {
        boolean isDepth = image.spec().image().format().isDepthOrStencil();
        newlyAsked.stream()
            .filter(format -> format.isDepthOrStencil() == isDepth)
            .map(format -> ObservedImageDemand.inFormat(image, format))
            .filter(demand -> !demand.isMetBy(device))
            .forEach(demands::add);
      }
    }
    return demands;
  }
}
