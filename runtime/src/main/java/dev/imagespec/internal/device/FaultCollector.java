package dev.imagespec.internal.device;

import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.registry.DeviceFeature;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Gathers what rules find. A rule is named by the end of its {@code VkImageCreateInfo} VUID, by a
 * whole VUID, or by "" if it has none.
 */
public final class FaultCollector {
  /** In a reason, stands for "supported" or "guaranteed", as the verdict has it. */
  public static final String PROMISED = "<promised>";

  private List<RuleFault> faults = List.of();
  private long neededFeatures;

  public void invalid(String rule, ImageField field, String reason) {
    add(new RuleFault(Verdict.INVALID, field, vuid(rule), reason, false));
  }

  /** A device's refusal if it is sure, else something unproven. */
  public void refuse(boolean sure, String rule, ImageField field, String reason) {
    add(fault(sure, rule, field, reason, false));
  }

  /** A refusal that another format might escape. */
  public void formatLacks(boolean sure, String rule, ImageField field, String reason) {
    add(fault(sure, rule, field, reason, true));
  }

  /** Notes that the program must enable a feature, and refuses if it may be absent. */
  public void need(
      DeviceFacts facts, DeviceFeature feature, String rule, ImageField field, Object what) {
    neededFeatures |= feature.bit();
    if (!facts.has(feature)) {
      refuse(
          facts.lacks(feature),
          rule,
          field,
          what + " needs the " + feature.vkName + " feature, which is not " + PROMISED);
    }
  }

  private static RuleFault fault(
      boolean sure, String rule, ImageField field, String reason, boolean formatLacks) {
    return new RuleFault(
        sure ? Verdict.UNSUPPORTED : Verdict.UNPROVEN,
        field,
        vuid(rule),
        reason.replace(PROMISED, sure ? "supported" : "guaranteed"),
        formatLacks);
  }

  private static String vuid(String rule) {
    return rule.isEmpty() || rule.startsWith("VUID-") ? rule : "VUID-VkImageCreateInfo-" + rule;
  }

  public void add(RuleFault fault) {
    if (faults.isEmpty()) {
      faults = new ArrayList<>();
    }
    faults.add(fault);
  }

  public void addAll(List<RuleFault> more) {
    more.forEach(this::add);
  }

  /**
   * Takes over what was needed elsewhere, and lays the first fault found there at a field's door.
   */
  public void addAs(ImageField field, FaultCollector other) {
    neededFeatures |= other.neededFeatures;
    if (!other.isEmpty()) {
      RuleFault fault = other.faults.get(0);
      add(new RuleFault(fault.verdict(), field, fault.vuid(), fault.reason(), false));
    }
  }

  public boolean isEmpty() {
    return faults.isEmpty();
  }

  public List<RuleFault> list() {
    return List.copyOf(faults);
  }

  public Verdict worst() {
    return worst(faults);
  }

  public static Verdict worst(List<RuleFault> faults) {
    return faults.stream()
        .map(RuleFault::verdict)
        .max(Comparator.naturalOrder())
        .orElse(Verdict.SUPPORTED);
  }

  /** The mask of every {@link DeviceFeature} that was needed. */
  public long neededFeatures() {
    return neededFeatures;
  }
}
