package dev.imagespec.internal.explain;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.DeviceNameFilter;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.resolve.StartupSupport;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says how a target could be changed so that it gives up the devices on which an image fails. */
public final class TargetAdvice {
  /** The most {@code except=} options that are worth typing. */
  private static final int MOST_EXCEPTIONS = 3;

  /** Few games require more than Vulkan 1.3. */
  private static final int HIGHEST_SUGGESTED_VERSION = 3;

  /** A value for {@code except=}, with the entries that it matches and how many of those pass. */
  private record Exclusion(String name, Set<DeviceIdentity> matched, long passing) {}

  private TargetAdvice() {}

  /**
   * Returns the advice for a target that misses its share.
   *
   * @param lastResort whether the spec has no fix. A lower share is then suggested if it gives up
   *     as many as 10% of the devices. Otherwise it must give up fewer than 1%.
   */
  public static List<String> advise(TargetCoverage coverage, boolean lastResort) {
    ResolvedTarget target = coverage.target();
    int lost = coverage.lost().size();
    // A subset is our own construction, so its user has no options to set on it.
    if (target instanceof TargetSubset || coverage.covered() == 0) {
      return List.of();
    }
    List<String> notes = new ArrayList<>();
    boolean onlyBoards = losesNoPc(coverage);
    if (onlyBoards) {
      notes.add(
          "only boards and phone chips fail, and the target "
              + BuiltInTargets.PC_FLEET
              + " leaves those out");
    }
    if (lastResort && lost * 100L >= coverage.devices()) {
      adviseVersion(coverage).ifPresent(notes::add);
    }
    String share = ":share=" + coverage.percentage().replace("%", "");
    String setShare =
        target.share() < 100
            ? "change the share of " + target.name() + " to " + share
            : "add " + share + " to the target " + target.name();
    String giveUp =
        "to go on without "
            + (lost == 1 ? "that device" : "those " + WordLists.count(lost) + " devices")
            + ", ";
    if (lost * 100L < coverage.devices()) {
      notes.add(
          giveUp + setShare + describeExclusions(coverage).map(", or add "::concat).orElse(""));
    } else if (lastResort && !onlyBoards && lost * 10L <= coverage.devices()) {
      notes.add(giveUp + setShare);
    }
    return notes;
  }

  /** Old drivers often fail only for want of an extension that a later Vulkan version includes. */
  private static Optional<String> adviseVersion(TargetCoverage coverage) {
    ResolvedTarget target = coverage.target();
    if (target.name().contains(":vulkan=")) {
      return Optional.empty();
    }
    StartupSupport support = StartupSupport.forTarget(target);
    for (int minor = 1; minor <= HIGHEST_SUGGESTED_VERSION; minor++) {
      int version = minor;
      List<TargetDevice> kept =
          target.members().stream()
              .filter(entry -> support.mayHaveVersion(entry, version))
              .toList();
      long passing = kept.stream().filter(entry -> coverage.covers(entry.device())).count();
      if (passing > 0 && passing * 100.0 >= target.share() * kept.size()) {
        return Optional.of(
            "it passes on newer drivers, so if your game requires Vulkan 1."
                + version
                + ", add :vulkan=1."
                + version
                + " to the target "
                + target.name());
      }
    }
    return Optional.empty();
  }

  private static boolean losesNoPc(TargetCoverage coverage) {
    if (!coverage.target().name().startsWith(BuiltInTargets.DESKTOP_FLEET)) {
      return false;
    }
    Set<DeviceIdentity> pcs =
        identities(requireNonNull(BuiltInTargets.find(BuiltInTargets.PC_FLEET)).members().stream());
    return coverage.lost().stream().noneMatch(entry -> pcs.contains(entry.identity()));
  }

  /**
   * Returns {@code except=} options that drop every failing device. There are none if it takes too
   * many, or if they would drop 1% of the target or more.
   */
  private static Optional<String> describeExclusions(TargetCoverage coverage) {
    Set<DeviceIdentity> dropped = new HashSet<>();
    List<String> options = new ArrayList<>();
    for (TargetDevice entry : coverage.lost()) {
      if (dropped.contains(entry.identity())) {
        continue;
      }
      Optional<Exclusion> best = findExclusion(entry, coverage);
      if (best.isEmpty() || options.size() == MOST_EXCEPTIONS) {
        return Optional.empty();
      }
      options.add(":except=" + best.get().name());
      dropped.addAll(best.get().matched());
    }
    int others = dropped.size() - coverage.lost().size();
    if (dropped.size() * 100L >= coverage.devices()) {
      return Optional.empty();
    }
    String text = String.join("", options);
    return Optional.of(
        (text.contains(" ") ? "\"" + text + "\"" : text)
            + (others == 0
                ? ""
                : " (which drops " + WordLists.count(others, "other device") + " too)"));
  }

  /** Returns the name for an entry that drops the fewest passing devices, and the most failing. */
  private static Optional<Exclusion> findExclusion(TargetDevice entry, TargetCoverage coverage) {
    DeviceIdentity identity = entry.identity();
    GpuHardware hardware = identity.hardware();
    return Stream.of(
            identity.family(),
            hardware.alternativeDriver().replace("Mesa ", ""),
            hardware.gpu(),
            hardware.model(),
            identity.product())
        // A colon or a comma would end the option, and no option has an empty value.
        .filter(name -> name.matches("[^:,]+") && new DeviceNameFilter(name).matches(entry))
        .distinct()
        .map(name -> tryExclusion(name, coverage))
        .min(
            Comparator.comparingLong(Exclusion::passing)
                .thenComparingInt(exclusion -> -exclusion.matched().size()));
  }

  private static Exclusion tryExclusion(String name, TargetCoverage coverage) {
    List<TargetDevice> matched =
        coverage.target().members().stream().filter(new DeviceNameFilter(name)::matches).toList();
    return new Exclusion(
        name,
        identities(matched.stream()),
        matched.stream().filter(entry -> coverage.covers(entry.device())).count());
  }

  private static Set<DeviceIdentity> identities(Stream<TargetDevice> entries) {
    return entries.map(TargetDevice::identity).collect(Collectors.toSet());
  }
}
