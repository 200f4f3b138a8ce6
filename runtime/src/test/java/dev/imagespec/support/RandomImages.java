package dev.imagespec.support;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.UsageFeatures;
import dev.imagespec.internal.registry.VulkanRegistry;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded images for one device: mostly plausible, with mistakes of every kind mixed in. */
public final class RandomImages {
  private static final int[] SIDES = {1, 2, 3, 4, 16, 63, 64, 255, 256, 512, 1000, 1024};
  private static final int[] EDGES = {
    0, 1, 7, 2048, 2049, 4096, 4097, 8192, 8193, 16384, 16385, 32768, 32769
  };

  private final Random random;
  private final DeviceFacts facts;
  private final List<Format> listed;

  public RandomImages(long seed, DeviceFacts facts) {
    this.random = new Random(seed);
    this.facts = facts;
    listed =
        Arrays.stream(Format.values())
            .filter(
                f ->
                    BitMasks.has(
                        facts.features(f, ImageTiling.OPTIMAL), FormatFeature.SAMPLED_IMAGE))
            .toList();
  }

  public ImageDescription next() {
    ImageDescription image = plausible();
    for (int mistakes = one(List.of(0, 0, 1, 1, 1, 2, 3)); mistakes > 0; mistakes--) {
      image = perturbed(image);
    }
    return image;
  }

  private ImageDescription plausible() {
    // Formats that came after Vulkan 1.1 are as rare here as in games.
    boolean anyAge = chance(8);
    boolean depth = chance(8);
    Format format =
        one(
            listed.stream()
                .filter(
                    f ->
                        depth
                            ? f.isDepthOrStencil()
                            : anyAge || VulkanRegistry.origin(f.vkName()).core() <= 1)
                .toList());
    ImageType type = chance(4) ? one(ImageType.values()) : ImageType.TYPE_2D;
    long possible = BitMasks.CORE_USAGE & ~ImageUsage.TRANSIENT_ATTACHMENT.vkValue();
    possible &= ~UsageFeatures.lacking(possible, facts.features(format, ImageTiling.OPTIMAL));
    long usage = possible & random.nextLong();
    FormatQuery request =
        FormatQuery.of(
            format,
            type,
            ImageTiling.OPTIMAL,
            usage == 0 ? ImageUsage.SAMPLED.vkValue() : usage,
            chance(4) ? ImageFlag.MUTABLE_FORMAT.vkValue() : 0);
    int width = side();
    ImageDescription image =
        ImageDescription.of(
            request,
            ImageSize.of(
                width,
                type == ImageType.TYPE_1D ? 1 : side(),
                type == ImageType.TYPE_3D ? 1 + random.nextInt(16) : 1,
                1,
                type != ImageType.TYPE_3D && chance(4) ? 1 + random.nextInt(8) : 1),
            1);
    if (type == ImageType.TYPE_2D && chance(8)) {
      return image
          .with(request.withFlags(request.flags() | ImageFlag.CUBE_COMPATIBLE.vkValue()))
          .with(ImageSize.of(width, width, 1, 1, one(List.of(6, 7, 12))));
    } else if (type == ImageType.TYPE_2D && chance(12)) {
      return image.withSamples(4);
    }
    return chance(2)
        ? image
        : image.with(
            image.size().with(ImageField.MIP_LEVELS, 1 + random.nextInt(image.fullChain())));
  }

  private ImageDescription perturbed(ImageDescription image) {
    FormatQuery request = image.request();
    return switch (random.nextInt(16)) {
      case 0 -> image.with(request.withFormat(one(Format.values())));
      case 1 -> image.with(request.withType(one(ImageType.values())));
      case 2 -> image.with(request.withTiling(ImageTiling.LINEAR));
      case 3 -> image.with(request.withUsage(request.usage() ^ (1L << random.nextInt(8))));
      case 4 ->
          image.with(
              request.withUsage(request.usage() | one(known(ImageUsage.values())).vkValue()));
      case 5, 6 ->
          image.with(request.withFlags(request.flags() | one(known(ImageFlag.values())).vkValue()));
      case 7 ->
          image.with(
              image
                  .size()
                  .with(
                      one(
                          List.of(
                              ImageField.WIDTH,
                              ImageField.HEIGHT,
                              ImageField.DEPTH,
                              ImageField.ARRAY_LAYERS)),
                      EDGES[random.nextInt(EDGES.length)]));
      case 8 -> image.with(image.size().with(ImageField.MIP_LEVELS, random.nextInt(17)));
      case 9 -> image.withSamples(1 << random.nextInt(7));
      case 10 ->
          image.with(
              request
                  .without(ImageField.VIEW_FORMATS)
                  .with(
                      ChainLink.ViewFormats.of(
                          request.format(), chance(3) ? one(listed) : sibling(request.format()))));
      case 11 ->
          image.with(
              request
                  .without(ImageField.STENCIL_USAGE)
                  .with(
                      new ChainLink.StencilUsage(
                          chance(2) ? request.usage() : 1 + random.nextInt(255), false)));
      case 12 ->
          !chance(8)
              ? perturbed(image)
              : image.with(
                  request
                      .without(ImageField.EXTERNAL_HANDLE)
                      .with(
                          new ChainLink.External(
                              one(
                                  List.of(
                                      ExternalHandle.OPAQUE_FD,
                                      ExternalHandle.OPAQUE_FD,
                                      ExternalHandle.HOST_ALLOCATION,
                                      ExternalHandle.OPAQUE_WIN32)))));
      case 13 ->
          image.with(
              request
                  .withFlags(
                      request.flags()
                          | VulkanBit.toVk(ImageFlag.MUTABLE_FORMAT, ImageFlag.EXTENDED_USAGE))
                  .withUsage(
                      request.usage()
                          | (chance(2) ? ImageUsage.STORAGE : ImageUsage.COLOR_ATTACHMENT)
                              .vkValue()));
      case 14 ->
          image.with(
              request.withUsage(
                  (request.usage() & BitMasks.ATTACHMENT)
                      | ImageUsage.TRANSIENT_ATTACHMENT.vkValue()));
      default ->
          chance(2)
              ? image.with(ImageLayout.PREINITIALIZED)
              : image.with(
                  request.withQueueFamilies(
                      one(List.of(List.of(0), List.of(0, 0), List.of(0, 5)))));
    };
  }

  /** Mostly bits that the device knows. */
  private <B extends VulkanBit> List<B> known(B[] bits) {
    boolean any = chance(6);
    return Arrays.stream(bits).filter(bit -> any || facts.knows(bit.vkName())).toList();
  }

  private Format sibling(Format format) {
    return one(
        Arrays.stream(Format.values())
            .filter(
                f ->
                    f.compatibilityClass().equals(format.compatibilityClass())
                        && (f == format || facts.knows(f)))
            .toList());
  }

  private int side() {
    return SIDES[random.nextInt(SIDES.length)];
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private <T> T one(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private <T> T one(T[] items) {
    return one(List.of(items));
  }
}
