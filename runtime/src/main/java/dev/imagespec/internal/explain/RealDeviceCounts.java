package dev.imagespec.internal.explain;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Verdict;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Counts the real devices that share a fault, so that a user can verifier how much it matters. */
public final class RealDeviceCounts {
  private RealDeviceCounts() {}

  /** Returns "21 of 58 reference GPUs lack it: all Radeon GPUs (14) and ...". */
  public static String line(Verdict verdict, TargetCoverage coverage, String qualifier) {
    return verdict == Verdict.UNSUPPORTED
        ? line(coverage, qualifier, "lacks it", "lack it")
        : line(coverage, qualifier, "does not guarantee it", "do not guarantee it");
  }

  /**
   * Counts and names the devices that a coverage loses.
   *
   * @param qualifier follows the target's name, as " with Vulkan 1.1" does
   * @param singular what is said of one device
   * @param plural what is said of several
   */
  public static String line(
      TargetCoverage coverage, String qualifier, String singular, String plural) {
    ResolvedTarget target = coverage.target();
    List<TargetDevice> lost = coverage.lost();
    String population =
        target.name().equals(BuiltInTargets.REFERENCE_GPUS)
            ? "reference GPUs"
            : "devices in " + target.name();
    return WordLists.count(lost.size())
        + " of "
        + WordLists.count(coverage.devices())
        + " "
        + population
        + qualifier
        + " "
        + (lost.size() == 1 ? singular : plural)
        + (coverage.covered() == 0 ? "" : ": " + DeviceGroupNames.describe(target, lost));
  }

  /**
   * Tells how many of the real devices that some profiles stand for have a fault. A fleet that is
   * itself among the targets is left out, since the finding counts its devices already.
   */
  static List<String> describeDevicesBehindProfiles(
      List<ResolvedTarget> failing,
      List<? extends ResolvedTarget> asked,
      Function<Device, List<RuleFault>> faults) {
    Map<String, Integer> versions = new LinkedHashMap<>();
    for (ResolvedTarget target : failing) {
      DeviceFacts facts = target.devices().get(0).facts();
      if (target.members().size() == 1 && !facts.isDevice()) {
        // The reference GPUs are those that the baselines were made from, whatever their version.
        for (String name : populations(facts.name())) {
          versions.merge(
              name, name.equals(BuiltInTargets.REFERENCE_GPUS) ? 0 : facts.apiVersion(), Math::min);
        }
      }
    }
    List<String> lines = new ArrayList<>();
    versions.forEach(
        (name, version) -> {
          if (asked.stream().noneMatch(target -> includes(target, name))) {
            ResolvedTarget all = requireNonNull(BuiltInTargets.find(name));
            ResolvedTarget real = TargetSubset.keep(all, d -> d.facts().apiVersion() >= version);
            lines.addAll(
                describeLacking(real, real == all ? "" : " with Vulkan 1." + version, faults));
          }
        });
    return lines;
  }

  private static boolean includes(ResolvedTarget target, String population) {
    return target.name().startsWith(population)
        || (population.equals(BuiltInTargets.PC_FLEET)
            && target.name().startsWith(BuiltInTargets.DESKTOP_FLEET));
  }

  /** Returns the names of the built-in targets whose devices a profile is meant to describe. */
  private static List<String> populations(String profile) {
    if (profile.startsWith("VP_LUNARG_desktop_baseline")) {
      return List.of(BuiltInTargets.REFERENCE_GPUS);
    }
    return profile.startsWith("VP_ANDROID")
        ? List.of("gpuinfo-android")
        : List.of(BuiltInTargets.PC_FLEET, "gpuinfo-android");
  }

  /** Counts the devices that refuse an image or, if none does, those whose limits are too low. */
  private static List<String> describeLacking(
      ResolvedTarget real, String qualifier, Function<Device, List<RuleFault>> check) {
    IdentityHashMap<Device, List<RuleFault>> checked = new IdentityHashMap<>();
    Function<Device, List<RuleFault>> faults = device -> checked.computeIfAbsent(device, check);
    TargetCoverage refusing =
        TargetCoverage.losing(
            real, d -> FaultCollector.worst(faults.apply(d)) == Verdict.UNSUPPORTED);
    if (!refusing.lost().isEmpty()) {
      return List.of(line(Verdict.UNSUPPORTED, refusing, qualifier));
    }
    TargetCoverage limited =
        TargetCoverage.losing(
            real, d -> faults.apply(d).stream().anyMatch(RealDeviceCounts::isAboveLimit));
    return limited.lost().isEmpty()
        ? List.of()
        : List.of(line(Verdict.UNPROVEN, limited, qualifier));
  }

  /**
   * Whether a fault is about a limit or a feature that the device states. Such a fault is worth
   * counting even if it is only Unproven. One about what no report records, such as external
   * memory, would count every device.
   */
  public static boolean isAboveLimit(RuleFault fault) {
    return !fault.formatLacks()
        && !fault.vuid().isEmpty()
        && !fault.vuid().endsWith(RuleFault.NO_SUCH_IMAGE);
  }
}
