package dev.imagespec.internal.profile;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.FactQuestion;
import dev.imagespec.internal.image.FormatQuery;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A profile or a device report. It has no driver, so its answers are derived from its facts. */
public final class ProfileDevice implements Device {
  private final DeviceFacts facts;
  private volatile @Nullable List<Device> cases;

  private ProfileDevice(DeviceFacts facts, @Nullable List<Device> cases) {
    this.facts = facts;
    this.cases = cases;
  }

  /**
   * Makes a device of what a file states. The builder is completed in place, so do not reuse it.
   */
  public static ProfileDevice fromStated(DeviceFactsBuilder stated) {
    // No derived answer promises a larger image than the least maxResourceSize. Larger allocation
    // sizes would only keep devices that answer alike from being shared.
    DeviceLimit allocation = DeviceLimit.ALLOCATION_MEBIBYTES;
    int largestUseful = allocation.fromVk(AnswerDerivation.LEAST_RESOURCE_SIZE);
    stated.limits.computeIfPresent(allocation, (limit, value) -> Math.min(value, largestUseful));
    return new ProfileDevice(
        SpecificationGuarantees.complete(stated),
        stated.kind == DeviceFactsBuilder.Kind.CONFORMANT_PROFILE ? null : List.of());
  }

  /** Returns a stand-in for a report, which tells a listener every fact that is read through it. */
  ProfileDevice recording(Consumer<FactQuestion> listener) {
    return new ProfileDevice(facts.recording(listener), List.of());
  }

  @Override
  public DeviceFacts facts() {
    return facts;
  }

  @Override
  public QueryAnswer answer(FormatQuery request) {
    return AnswerDerivation.answer(facts, request);
  }

  @Override
  public List<Device> cases() {
    List<Device> known = cases;
    if (known == null) {
      known =
          MandatoryFormats.cases(facts).stream()
              .<Device>map(oneCase -> new ProfileDevice(new DeviceFacts(oneCase), List.of()))
              .toList();
      cases = known;
    }
    return known;
  }
}
