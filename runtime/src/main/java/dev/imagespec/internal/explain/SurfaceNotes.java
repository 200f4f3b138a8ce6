package dev.imagespec.internal.explain;

import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.device.SurfaceDevice.Source;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.rules.SwapchainExtensions;
import dev.imagespec.internal.surface.StandInDevices;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Says on which surfaces a swapchain was judged, where they are not the devices' own. */
public final class SurfaceNotes {
  private SurfaceNotes() {}

  /**
   * Returns a sentence that counts a target's devices without a surface, and one that names its
   * stand-ins. There is none if each device was judged on a surface of its own.
   */
  public static List<String> describe(ResolvedTarget target) {
    return describe(target, target.name());
  }

  /**
   * Returns the same sentences in words that are the same on every machine. The stand-ins of the
   * local GPU are not named, since they would tell its family and its operating system.
   */
  public static List<String> describeForGeneratedCode(ResolvedTarget target) {
    String name = target.stableName();
    boolean dependsOnMachine = !name.equals(target.name()) && target.members().size() == 1;
    return dependsOnMachine && !membersFrom(Source.STAND_INS, target).isEmpty()
        ? List.of(
            name + " records no surface, so it was judged on those of real devices of its kind")
        : describe(target, name);
  }

  private static List<String> describe(ResolvedTarget target, String name) {
    List<String> sentences = new ArrayList<>();
    int devices = target.members().size();
    int without = membersFrom(Source.NONE, target).size();
    if (without > 0 && devices == 1) {
      sentences.add(name + " has no known surface, so only the image was judged there");
    } else if (without > 0) {
      sentences.add(
          "%s of %s devices in %s %s no surface, so only the image was judged there"
              .formatted(
                  WordLists.count(without),
                  WordLists.count(devices),
                  name,
                  without == 1 ? "reports" : "report"));
    }
    List<TargetDevice> borrowing = membersFrom(Source.STAND_INS, target);
    if (!borrowing.isEmpty() && devices == 1) {
      ResolvedTarget standIns = StandInDevices.find(borrowing.get(0)).target();
      sentences.add(
          "%s records no surface, so it was judged on the surfaces of %s devices in %s"
              .formatted(name, WordLists.count(standIns.members().size()), standIns.name()));
    } else if (!borrowing.isEmpty()) {
      sentences.add(
          ("%s of %s devices in %s come from files that record no surface, so each was judged on"
                  + " the surfaces of its kind of GPU in the gpuinfo fleets")
              .formatted(WordLists.count(borrowing.size()), WordLists.count(devices), name));
    }
    return sentences;
  }

  private static List<TargetDevice> membersFrom(Source source, ResolvedTarget target) {
    return SurfaceTargets.attach(target).members().stream()
        .filter(member -> SurfaceDevice.from(member.device()).source() == source)
        .toList();
  }

  /**
   * Returns the notes of a finding about a swapchain: which stand-ins share its cause, and on which
   * surfaces the failing targets were judged.
   *
   * @param faults returns the faults of that cause on a device
   */
  static List<String> forFinding(
      List<ResolvedTarget> failing, Function<Device, List<RuleFault>> faults) {
    Set<String> notes = new LinkedHashSet<>();
    for (ResolvedTarget target : failing) {
      List<TargetDevice> borrowing = membersFrom(Source.STAND_INS, target);
      if (target.members().size() == 1 && !borrowing.isEmpty()) {
        TargetCoverage real =
            TargetCoverage.losing(
                StandInDevices.find(borrowing.get(0)).target(),
                device -> !faults.apply(device).isEmpty());
        if (!real.lost().isEmpty()) {
          Verdict mildest =
              real.lost().stream()
                  .map(member -> FaultCollector.worst(faults.apply(member.device())))
                  .min(Comparator.naturalOrder())
                  .orElseThrow();
          notes.add(RealDeviceCounts.line(mildest, real, ""));
        }
      }
      if (target.members().size() > 1 && lacksSwapchains(target, faults)) {
        notes.add(
            "such a device cannot show any game; add :extension="
                + SwapchainExtensions.SWAPCHAIN
                + " to the target to leave it out");
      }
      notes.addAll(describe(target));
    }
    return List.copyOf(notes);
  }

  /** Whether the cause is that some devices have no swapchains at all, which no fix can mend. */
  private static boolean lacksSwapchains(
      ResolvedTarget target, Function<Device, List<RuleFault>> faults) {
    return SurfaceTargets.attach(target).devices().stream()
        .filter(device -> !SurfaceDevice.from(device).hasExtension(SwapchainExtensions.SWAPCHAIN))
        .flatMap(device -> faults.apply(device).stream())
        .anyMatch(fault -> fault.field() == ImageField.SURFACE);
  }
}
