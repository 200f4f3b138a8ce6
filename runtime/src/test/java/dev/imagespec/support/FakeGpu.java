package dev.imagespec.support;

import dev.imagespec.Extent;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.Registry;
import dev.imagespec.internal.registry.Resources;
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
  public final List<Request> asked = new ArrayList<>();
  private final Facts facts;
  private final Predicate<Request> refuses;

  public FakeGpu(Consumer<Draft> change, Predicate<Request> refuses) {
    Draft draft = new Draft();
    draft.name = "Fake GPU";
    draft.kind = Draft.Kind.DEVICE;
    draft.apiVersion = 4;
    draft.knownFormatFeatures = Masks.ALL_FEATURES;
    Resources.lines(Registry.class, "origins.txt").stream()
        .filter(line -> line.startsWith("extension "))
        .forEach(line -> draft.extensions.add(line.split(" ", -1)[1]));
    Arrays.stream(DeviceFeature.values()).forEach(feature -> draft.feature(feature, true));
    Arrays.stream(Format.values())
        .forEach(format -> draft.format(format, Masks.ALL_FEATURES, Masks.ALL_FEATURES));
    draft.limits.putAll(
        Map.of(
            Limit.FRAMEBUFFER_WIDTH,
            4096,
            Limit.FRAMEBUFFER_HEIGHT,
            4096,
            Limit.FRAMEBUFFER_LAYERS,
            256,
            Limit.DENSITY_TEXEL_WIDTH,
            16,
            Limit.DENSITY_TEXEL_HEIGHT,
            16,
            Limit.QUEUE_FAMILIES,
            3));
    change.accept(draft);
    this.facts = new Facts(draft);
    this.refuses = refuses;
  }

  public static void turnOff(Draft draft, DeviceFeature feature) {
    draft.featuresOn &= ~feature.bit();
    draft.feature(feature, false);
  }

  @Override
  public Facts facts() {
    return facts;
  }

  @Override
  public Answer answer(Request request) {
    asked.add(request);
    if (refuses.test(request)) {
      return Answer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED);
    }
    Set<ExternalHandle> compatible = EnumSet.complementOf(EnumSet.of(ExternalHandle.D3D12_HEAP));
    return new Answer(
        QueryStatus.SUPPORTED,
        new ImageFormatProperties(new Extent(8192, 8192, 256), 12, 256, 31, 1L << 40),
        Map.of(
            Output.EXTERNAL_MEMORY, new ExternalMemory(false, true, true, compatible, compatible)),
        true,
        List.of());
  }

  @Override
  public long formatFeatures(Request request) {
    return facts.features(request.format(), ImageTiling.OPTIMAL);
  }

  @Override
  public Verdict videoFormat(Request request) {
    return request.format() == Format.R8_UNORM ? Verdict.UNSUPPORTED : Verdict.SUPPORTED;
  }
}
