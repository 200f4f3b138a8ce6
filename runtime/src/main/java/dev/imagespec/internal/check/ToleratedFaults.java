package dev.imagespec.internal.check;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Tells which faults a target's share would tolerate, if only the others were mended.
 *
 * <p>For example, a share of 99% of 527 devices allows 5 of them to fail. If 2 devices lack an
 * extension and the other 525 cannot promise the image, the missing extension is not why the share
 * is missed. It should neither lead the message nor delay the search for a fix.
 */
public final class ToleratedFaults {
  private ToleratedFaults() {}

  /**
   * Returns the rarest faults that together still leave the target its share. It returns none if
   * all of them would, since then the share is not what the caller is explaining.
   *
   * @param failing the target's devices that have each fault, in sets that compare by identity
   */
  public static Set<RuleFault> find(ResolvedTarget target, Map<RuleFault, Set<Device>> failing) {
    if (target.share() == 100 || failing.size() < 2) {
      return Set.of();
    }
    Map<RuleFault, Integer> counts = new HashMap<>();
    failing.forEach(
        (fault, devices) ->
            counts.put(fault, TargetCoverage.losing(target, devices::contains).lost().size()));
    Set<RuleFault> tolerated = new HashSet<>();
    Set<Device> givenUp = TargetCoverage.newDeviceSet();
    for (RuleFault fault :
        failing.keySet().stream().sorted(Comparator.comparing(counts::get)).toList()) {
      Set<Device> devices = requireNonNull(failing.get(fault));
      if (TargetCoverage.losing(target, d -> givenUp.contains(d) || devices.contains(d))
          .reachesShare()) {
        tolerated.add(fault);
        givenUp.addAll(devices);
      }
    }
    return tolerated.size() == failing.size() ? Set.of() : tolerated;
  }
}
