package dev.imagespec.internal.check;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Member;
import dev.imagespec.internal.model.Subset;
import dev.imagespec.internal.profile.BuiltIns;
import dev.imagespec.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Counts the real devices that share a fault, so that a user can judge how much it matters. */
public final class Census {
  private Census() {}

  /** Returns "21 of 58 reference GPUs lack it: all Radeon GPUs (14) and ...". */
  public static String line(Verdict verdict, Coverage coverage, String qualifier) {
    Devices target = coverage.target();
    List<Member> lost = coverage.lost();
    boolean one = lost.size() == 1;
    String verb =
        verdict == Verdict.UNSUPPORTED
            ? (one ? "lacks it" : "lack it")
            : (one ? "does" : "do") + " not guarantee it";
    String population =
        target.name().equals(BuiltIns.REFERENCE_GPUS)
            ? "reference GPUs"
            : "devices in " + target.name();
    return Words.count(lost.size())
        + " of "
        + Words.count(coverage.devices())
        + " "
        + population
        + qualifier
        + " "
        + verb
        + (coverage.covered() == 0 ? "" : ": " + Groups.describe(target, lost));
  }

  /** Lines on the devices behind some profiles, but for those that the user has asked about too. */
  static List<String> behind(
      List<Devices> failing, List<? extends Devices> asked, Function<Device, List<Fault>> faults) {
    Map<String, Integer> versions = new LinkedHashMap<>();
    for (Devices target : failing) {
      Facts facts = target.devices().get(0).facts();
      if (target.members().size() == 1 && !facts.isDevice()) {
        // The reference GPUs are those that the baselines were made from, whatever their version.
        for (String name : populations(facts.name())) {
          versions.merge(
              name, name.equals(BuiltIns.REFERENCE_GPUS) ? 0 : facts.apiVersion(), Math::min);
        }
      }
    }
    List<String> lines = new ArrayList<>();
    versions.forEach(
        (name, version) -> {
          if (asked.stream().noneMatch(t -> t.name().startsWith(name))) {
            Devices all = requireNonNull(BuiltIns.find(name));
            Devices real = Subset.of(all, d -> d.facts().apiVersion() >= version);
            lines.addAll(of(real, real == all ? "" : " with Vulkan 1." + version, faults));
          }
        });
    return lines;
  }

  private static List<String> populations(String profile) {
    if (profile.startsWith("VP_LUNARG_desktop_baseline")) {
      return List.of(BuiltIns.REFERENCE_GPUS);
    }
    return profile.startsWith("VP_ANDROID")
        ? List.of("gpuinfo-android")
        : List.of("gpuinfo-desktop", "gpuinfo-android");
  }

  private static List<String> of(
      Devices real, String qualifier, Function<Device, List<Fault>> faults) {
    Coverage refusing =
        Coverage.losing(real, d -> Faults.worst(faults.apply(d)) == Verdict.UNSUPPORTED);
    if (!refusing.lost().isEmpty()) {
      return List.of(line(Verdict.UNSUPPORTED, refusing, qualifier));
    }
    Coverage limited =
        Coverage.losing(real, d -> faults.apply(d).stream().anyMatch(Census::isAboveLimit));
    return limited.lost().isEmpty()
        ? List.of()
        : List.of(line(Verdict.UNPROVEN, limited, qualifier));
  }

  /** Limits are floors, so they tell devices apart. What no report holds does not. */
  public static boolean isAboveLimit(Fault fault) {
    return !fault.formatLacks()
        && !fault.vuid().isEmpty()
        && !fault.vuid().endsWith(Fault.NO_SUCH_IMAGE);
  }
}
