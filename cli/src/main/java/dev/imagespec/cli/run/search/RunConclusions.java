package dev.imagespec.cli.run.search;

import java.util.List;
import java.util.function.Predicate;

/**
 * The rules by which a run as one device decides other devices.
 *
 * <p>Meeting the demands of a successful run is necessary, but it is not enough. Take a program
 * that uses D24 whenever the driver allows it as an attachment, and then also samples it. A device
 * without D24 makes it fall back to D32, which works. A device that has D24 only as an attachment
 * meets the demands of that run too, but the program would never take the fallback there. So a run
 * speaks for another device only if the program has no known reason to choose differently on it.
 */
final class RunConclusions {
  /**
   * One run in terms of shortfalls.
   *
   * @param device the index of the device that it ran as, or -1 for the real GPU
   * @param made all shortfalls of the demands of this run, whichever device has them
   * @param known all shortfalls that were known once this run had ended
   * @param lacked those of {@code known} that its own device has
   */
  record Run(
      int device,
      DeviceOutcome outcome,
      ShortfallSet made,
      ShortfallSet known,
      ShortfallSet lacked) {}

  private final ShortfallSet atStart;
  private final ShortfallSet noticeable;
  private final ShortfallSet madeByFirstRun;
  private final ShortfallSet tolerated;
  private final List<ShortfallSet> madeBySuccesses;

  RunConclusions(ShortfallTable<?> table, List<Run> runs) {
    atStart = table.atStart();
    noticeable = table.noticeable();
    madeByFirstRun = runs.get(0).made();
    madeBySuccesses =
        runs.stream().filter(run -> run.outcome() == DeviceOutcome.COVERED).map(Run::made).toList();
    tolerated =
        runs.stream()
            .filter(run -> run.outcome() != DeviceOutcome.DECLINED)
            .map(Run::lacked)
            .reduce(ShortfallSet.NONE, ShortfallSet::plus);
  }

  /** Returns a test of whether a device with some shortfalls fares as the run's device did. */
  Predicate<ShortfallSet> speaksFor(Run run) {
    return switch (run.outcome()) {
      case COVERED -> worksAlike(run);
      case FAILING, UNDECIDED -> failsAlike(run);
      case DECLINED -> isDeclinedAlike(run);
    };
  }

  /**
   * The device must start, and miss exactly the same images as the run's device. If the program
   * asked about the images that it left out, they were its reason. Then any successful run whose
   * demands the device meets shows that it starts, and each set of missing images needs only one
   * run. If the program never asked, a missing feature or extension must have been its reason, so
   * the device must lack those as well.
   */
  private Predicate<ShortfallSet> worksAlike(Run run) {
    ShortfallSet images = run.known().without(atStart);
    ShortfallSet avoided = run.lacked().within(images);
    Predicate<ShortfallSet> missesTheSame = device -> device.within(images).equals(avoided);
    if (!noticeable.containsAll(avoided)) {
      return missesTheSame.and(starts(run)).and(device -> device.containsAll(run.lacked()));
    } else if (avoided.isEmpty()) {
      return missesTheSame.and(starts(run));
    }
    return missesTheSame.and(
        device -> madeBySuccesses.stream().anyMatch(made -> !device.overlaps(made)));
  }

  /**
   * The device must start, and look the same to the program in all that it asks about images. If
   * the refused image is one that the real GPU got too, it is enough that the device also refuses
   * it. Any other failure may lie on a path that only some lack leads to, so the device must then
   * lack all that the run's device lacks.
   */
  private Predicate<ShortfallSet> failsAlike(Run run) {
    ShortfallSet askedAbout = run.known().within(noticeable).without(atStart);
    ShortfallSet answers = run.lacked().within(askedAbout);
    ShortfallSet refusedAnyway = refused(run).within(madeByFirstRun);
    return starts(run)
        .and(device -> device.within(askedAbout).equals(answers))
        .and(
            device ->
                refusedAnyway.isEmpty()
                    ? device.containsAll(run.lacked())
                    : device.overlaps(refusedAnyway));
  }

  /** The device must lack at least as much. Without a known cause, it must lack just the same. */
  private Predicate<ShortfallSet> isDeclinedAlike(Run run) {
    ShortfallSet causes = possibleCausesOfDecline(run);
    return causes.isEmpty()
        ? device -> device.within(run.known()).equals(run.lacked())
        : device -> device.containsAll(causes);
  }

  /**
   * An image is no cause if the program cannot have noticed it, or has started without it. A
   * feature stays a possible cause even then, since a program may accept either of two features.
   */
  private ShortfallSet possibleCausesOfDecline(Run run) {
    return run.lacked().within(noticeable).without(tolerated.without(atStart));
  }

  private Predicate<ShortfallSet> starts(Run run) {
    ShortfallSet enabled = run.made().within(atStart).without(run.lacked());
    return device -> !device.overlaps(enabled);
  }

  /** The shortfalls of the run's device on images that the run made nevertheless. */
  private ShortfallSet refused(Run run) {
    return run.lacked().within(run.made()).without(atStart);
  }

  /** The likeliest causes of a decline: those that no run has started without, if there are any. */
  ShortfallSet likelyCausesOfDecline(Run run) {
    ShortfallSet causes = possibleCausesOfDecline(run);
    return tolerated.containsAll(causes) ? causes : causes.without(tolerated);
  }

  /** Whether the program has started without a version, extension or feature that it likes. */
  boolean adaptsAtStart() {
    return tolerated.overlaps(atStart);
  }
}
