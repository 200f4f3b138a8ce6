package dev.imagespec.internal.facts;

import dev.imagespec.Format;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.registry.DeviceFeature;
import java.util.List;
import java.util.function.Consumer;

/**
 * Passes each question on to a device's facts, and tells a listener about it.
 *
 * <p>No question can go unreported. A method that is not overridden here can reach the data only
 * through the supplier below, which reports {@link FactQuestion.WithoutArgument#ANY_OTHER}.
 * Forgetting an override therefore makes checks slower, but never wrong.
 */
final class RecordingFacts extends DeviceFacts {
  private final DeviceFacts facts;
  private final Consumer<FactQuestion> listener;

  RecordingFacts(DeviceFacts facts, Consumer<FactQuestion> listener) {
    super(
        () -> {
          listener.accept(FactQuestion.WithoutArgument.ANY_OTHER);
          return facts.values();
        });
    this.facts = facts;
    this.listener = listener;
  }

  private DeviceFacts asked(FactQuestion question) {
    listener.accept(question);
    return facts;
  }

  @Override
  public boolean isDevice() {
    return asked(FactQuestion.WithoutArgument.IS_DEVICE).isDevice();
  }

  @Override
  public boolean isConformant() {
    return asked(FactQuestion.WithoutArgument.IS_CONFORMANT).isConformant();
  }

  @Override
  public int apiVersion() {
    return asked(FactQuestion.WithoutArgument.API_VERSION).apiVersion();
  }

  @Override
  public List<DriverFault> driverFaults() {
    return asked(FactQuestion.WithoutArgument.DRIVER_FAULTS).driverFaults();
  }

  @Override
  public boolean hasExtension(String extension) {
    return asked(new FactQuestion.HasExtension(extension)).hasExtension(extension);
  }

  @Override
  public boolean knows(String vkName) {
    return asked(new FactQuestion.KnowsName(vkName)).knows(vkName);
  }

  @Override
  public boolean knows(Format format) {
    return asked(new FactQuestion.KnowsFormat(format)).knows(format);
  }

  @Override
  public boolean knowsBits(long usage, long flags) {
    return asked(new FactQuestion.KnowsBits(usage, flags)).knowsBits(usage, flags);
  }

  @Override
  public boolean has(DeviceFeature feature) {
    return asked(new FactQuestion.HasFeature(feature)).has(feature);
  }

  @Override
  public boolean lacks(DeviceFeature feature) {
    return asked(new FactQuestion.LacksFeature(feature)).lacks(feature);
  }

  @Override
  public int limit(DeviceLimit limit) {
    return asked(new FactQuestion.LimitValue(limit)).limit(limit);
  }

  @Override
  public long features(Format format, ImageTiling tiling) {
    return asked(new FactQuestion.SureFeatures(format, tiling)).features(format, tiling);
  }

  @Override
  public long possibleFeatures(Format format, ImageTiling tiling) {
    return asked(new FactQuestion.PossibleFeatures(format, tiling))
        .possibleFeatures(format, tiling);
  }
}
