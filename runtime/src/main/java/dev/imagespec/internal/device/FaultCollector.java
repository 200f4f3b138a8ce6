package dev.imagespec.internal.device;

import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.ExtensionAbility;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Collects the rules that an image breaks on one device, and the features that it needs.
 *
 * <p>Each method takes the rule's VUID. A rule of {@code VkImageCreateInfo} is named by the end of
 * its VUID alone, such as "samples-02258". A rule that has no VUID is named by "".
 */
public final class FaultCollector {
  /**
   * A placeholder in a reason. It becomes "supported" if a device refuses the image, and
   * "guaranteed" if the image is only unproven.
   */
  public static final String PROMISED = "<promised>";

  private List<RuleFault> faults = List.of();
  private long neededFeatures;
  private Set<ExtensionAbility> neededAbilities = Set.of();

  public void invalid(String rule, ImageField field, String reason) {
    add(new RuleFault(Verdict.INVALID, field, vuid(rule), reason, false));
  }

  /**
   * Adds a fault, which is Unsupported if the device surely refuses the image, and else Unproven.
   */
  public void refuse(boolean sure, String rule, ImageField field, String reason) {
    add(fault(sure, rule, field, reason, false));
  }

  /** Like {@link #refuse}, for a fault that the image might not have in another format. */
  public void formatLacks(boolean sure, String rule, ImageField field, String reason) {
    add(fault(sure, rule, field, reason, true));
  }

  /**
   * Notes that the program must enable a feature, and adds a fault unless the device surely has it.
   */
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

  /** Notes that the program must enable an extension, and refuses if it may be absent. */
  public void need(
      DeviceFacts facts, ExtensionAbility ability, String rule, ImageField field, Object what) {
    if (neededAbilities.isEmpty()) {
      neededAbilities = EnumSet.noneOf(ExtensionAbility.class);
    }
    neededAbilities.add(ability);
    if (!facts.hasExtension(ability.extension)) {
      refuse(
          facts.isDevice(),
          rule,
          field,
          what + " needs " + ability.extension + ", which is not " + PROMISED);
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
   * Takes over the features that another check needed. If that check found faults, the first of
   * them is added here, and is blamed on the given member.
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

  /** Returns the mask of every {@link DeviceFeature} that the image needs. */
  public long neededFeatures() {
    return neededFeatures;
  }

  /** Returns every {@link ExtensionAbility} that was needed. */
  public Set<ExtensionAbility> neededAbilities() {
    return Set.copyOf(neededAbilities);
  }
}
