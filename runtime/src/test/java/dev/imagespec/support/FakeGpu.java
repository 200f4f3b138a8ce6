package dev.imagespec.support;

import dev.imagespec.Extent;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.TableResources;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.query.ExternalMemory;
import dev.imagespec.query.Output;
import dev.imagespec.query.QueryStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A GPU with every extension, feature and format, whose answers a test can take away. */
public final class FakeGpu implements Device {
  public final List<FormatQuery> asked = new ArrayList<>();
  private final DeviceFacts facts;
  private final Predicate<FormatQuery> refuses;

  public FakeGpu(Consumer<DeviceFactsBuilder> change, Predicate<FormatQuery> refuses) {
    DeviceFactsBuilder draft = new DeviceFactsBuilder();
    draft.name = "Fake GPU";
    draft.kind = DeviceFactsBuilder.Kind.DEVICE;
    draft.apiVersion = 4;
    draft.knownFormatFeatures = BitMasks.ALL_FEATURES;
    TableResources.lines(VulkanRegistry.class, "origins.txt").stream()
        .filter(line -> line.startsWith("extension "))
        .forEach(line -> draft.extensions.add(line.split(" ", -1)[1]));
    Arrays.stream(DeviceFeature.values()).forEach(feature -> draft.feature(feature, true));
    Arrays.stream(Format.values())
        .forEach(format -> draft.format(format, BitMasks.ALL_FEATURES, BitMasks.ALL_FEATURES));
    draft.limits.putAll(
        Map.of(
            DeviceLimit.FRAMEBUFFER_WIDTH,
            4096,
            DeviceLimit.FRAMEBUFFER_HEIGHT,
            4096,
            DeviceLimit.FRAMEBUFFER_LAYERS,
            256,
            DeviceLimit.DENSITY_TEXEL_WIDTH,
            16,
            DeviceLimit.DENSITY_TEXEL_HEIGHT,
            16,
            DeviceLimit.QUEUE_FAMILIES,
            3));
    change.accept(draft);
    this.facts = new DeviceFacts(draft);
    this.refuses = refuses;
  }

  public static void turnOff(DeviceFactsBuilder draft, DeviceFeature feature) {
    draft.featuresOn &= ~feature.bit();
    draft.feature(feature, false);
  }

  @Override
  public DeviceFacts facts() {
    return facts;
  }

  @Override
  public QueryAnswer answer(FormatQuery request) {
    asked.add(request);
    if (refuses.test(request)) {
      return QueryAnswer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED);
    }
    Set<ExternalHandle> compatible = EnumSet.complementOf(EnumSet.of(ExternalHandle.D3D12_HEAP));
    return new QueryAnswer(
        QueryStatus.SUPPORTED,
        new ImageFormatProperties(new Extent(8192, 8192, 256), 12, 256, 31, 1L << 40),
        Map.of(
            Output.EXTERNAL_MEMORY, new ExternalMemory(false, true, true, compatible, compatible)),
        true,
        List.of());
  }

  @Override
  public long formatFeatures(FormatQuery request) {
    return facts.features(request.format(), ImageTiling.OPTIMAL);
  }

  @Override
  public Verdict videoFormat(FormatQuery request) {
    return request.format() == Format.R8_UNORM ? Verdict.UNSUPPORTED : Verdict.SUPPORTED;
  }
}
