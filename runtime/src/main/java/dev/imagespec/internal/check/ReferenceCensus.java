package dev.imagespec.internal.check;

import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.profile.BuiltIns;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/** Counts the reference GPUs that share a fault, so that a user can judge how much it matters. */
final class ReferenceCensus implements Function<Fault, List<String>> {
  private final Spec spec;
  private final IdentityHashMap<Device, List<Fault>> faults = new IdentityHashMap<>();

  ReferenceCensus(Spec spec) {
    this.spec = spec;
  }

  @Override
  public List<String> apply(Fault fault) {
    List<Device> lacking = sharing(fault, Verdict.UNSUPPORTED);
    if (!lacking.isEmpty()) {
      return Findings.share(Verdict.UNSUPPORTED, BuiltIns.referenceGpus(), lacking);
    }
    // Limits are floors, so they tell devices apart. What no report holds does not.
    List<Device> unproven =
        fault.formatLacks() || fault.vuid().isEmpty() || fault.vuid().endsWith(Fault.NO_SUCH_IMAGE)
            ? List.of()
            : sharing(fault, Verdict.UNPROVEN);
    return Findings.share(Verdict.UNPROVEN, BuiltIns.referenceGpus(), unproven);
  }

  private List<Device> sharing(Fault fault, Verdict verdict) {
    return BuiltIns.referenceGpus().devices().stream()
        .filter(
            device ->
                faults.computeIfAbsent(device, d -> SpecCheck.faults(spec, d)).stream()
                    .anyMatch(f -> f.verdict() == verdict && f.isLike(fault)))
        .toList();
  }
}
