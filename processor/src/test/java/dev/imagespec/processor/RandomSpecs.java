package dev.imagespec.processor;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.PresentMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded annotations that use every member, each in Java and in Kotlin, a member to a line. */
final class RandomSpecs {
  record Twins(String java, String kotlin) {}

  private static final Format[] COMMON = {
    Format.R8_UNORM,
    Format.R8G8B8A8_UNORM,
    Format.R8G8B8A8_SRGB,
    Format.R16G16B16A16_SFLOAT,
    Format.R32G32B32A32_SFLOAT,
    Format.R32_UINT,
    Format.BC7_UNORM_BLOCK,
    Format.D24_UNORM_S8_UINT,
    Format.D32_SFLOAT
  };
  private static final Format[] SURFACE_FORMATS = {
    Format.B8G8R8A8_SRGB, Format.B8G8R8A8_UNORM, Format.R8G8B8A8_SRGB
  };
  private static final ImageUsage[] USAGES = {
    ImageUsage.SAMPLED,
    ImageUsage.TRANSFER_DST,
    ImageUsage.TRANSFER_SRC,
    ImageUsage.COLOR_ATTACHMENT
  };

  private final Random random;
  private final List<String> java = new ArrayList<>();
  private final List<String> kotlin = new ArrayList<>();

  RandomSpecs(long seed) {
    random = new Random(seed);
  }

  Twins next() {
    java.clear();
    kotlin.clear();
    return random.nextInt(10) == 0 ? nextSwapchain() : nextImage();
  }

  private Twins nextSwapchain() {
    list("format", 100, SURFACE_FORMATS);
    one("colorSpace", 8, ColorSpace.values());
    list("usage", 30, USAGES);
    list("optionalUsage", 20, USAGES);
    list("presentMode", 40, PresentMode.values());
    list("compositeAlpha", 20, CompositeAlpha.values());
    one("images", 40, new String[] {"0", "2", "1 + 2", "SwapchainSpec.ONE_MORE_THAN_MINIMUM"});
    list("features", 10, FormatFeature.values());
    list("viewFormats", 10, SURFACE_FORMATS);
    list("targets", 70, new String[] {"\"gpuinfo-macos\"", "\"gpuinfo-ios\""});
    one("optional", 25, new Boolean[] {true, true, false});
    return twins("SwapchainSpec");
  }

  private Twins nextImage() {
    list("format", 100, random.nextInt(5) == 0 ? Format.values() : COMMON);
    list("usage", 100, random.nextInt(12) == 0 ? ImageUsage.values() : USAGES);
    one("formatChoice", 10, FormatChoice.values());
    list("optionalUsage", 10, ImageUsage.values());
    one("type", 8, ImageType.values());
    one("tiling", 4, ImageTiling.values());
    list("flags", 6, ImageFlag.values());
    list("features", 5, FormatFeature.values());
    for (String side : List.of("width", "height", "maxWidth", "maxHeight")) {
      one(side, 12, new String[] {"64", "1024", "1 + 255", "20000", "ImageSpec.AT_RUN_TIME"});
    }
    one("depth", 3, new Integer[] {0, 1, 16});
    one("mipLevels", 15, new String[] {"2", "ImageSpec.FULL_CHAIN", "ImageSpec.AT_RUN_TIME"});
    one("arrayLayers", 12, new Integer[] {-1, 2, 6, 12, 5000});
    list("samples", 10, new Integer[] {1, 1, 2, 3, 4, 4, 64});
    list("viewFormats", 4, COMMON);
    list("viewTypes", 6, ImageViewType.values());
    list("stencilUsage", 2, USAGES);
    list("externalHandle", 2, ExternalHandle.values());
    list("targets", 12, new String[] {"\"vulkan-1.0\"", "\"VP_ANDROID_baseline_2022\""});
    one("optional", 15, new Boolean[] {true, true, false});
    return twins("ImageSpec");
  }

  private Twins twins(String name) {
    return new Twins(annotation(name, java), annotation(name, kotlin));
  }

  private static String annotation(String name, List<String> members) {
    return "@" + name + "(\n" + String.join(",\n", members) + ")\n";
  }

  private String pick(Object[] values) {
    Object value = values[random.nextInt(values.length)];
    return value instanceof Enum<?> constant
        ? constant.getDeclaringClass().getSimpleName() + "." + constant.name()
        : value.toString();
  }

  private void one(String member, int percent, Object[] values) {
    if (random.nextInt(100) < percent) {
      String text = member + " = " + pick(values);
      java.add(text);
      kotlin.add(text);
    }
  }

  private void list(String member, int percent, Object[] values) {
    if (random.nextInt(100) < percent) {
      int count = 1 + random.nextInt(3) / 2;
      String items =
          Stream.generate(() -> pick(values)).limit(count).collect(Collectors.joining(", "));
      java.add(member + " = " + (count == 1 ? items : "{" + items + "}"));
      kotlin.add(member + " = [" + items + "]");
    }
  }
}
