package dev.imagespec.support;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.ImageAspect;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.ViewPlan;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** Seeded images that have many kinds of view, and views of them with mistakes of every kind. */
public final class RandomViews {
  private final Random random;
  private final RandomImages images;

  public RandomViews(long seed, DeviceFacts facts) {
    random = new Random(seed);
    images = new RandomImages(seed, facts);
  }

  /** Not always a valid one. */
  public ImageDescription image() {
    ImageDescription image = images.next();
    FormatQuery request = image.request();
    long flags = request.flags() | (random.nextBoolean() ? ImageFlag.MUTABLE_FORMAT.vkValue() : 0);
    if (image.type() == ImageType.TYPE_3D && !chance(3)) {
      flags |= (chance(3) ? ImageFlag.VIEW_2D_COMPATIBLE : ImageFlag.ARRAY_2D_COMPATIBLE).vkValue();
    }
    if (image.format().isCompressed() && chance(2)) {
      flags |= VulkanBit.toVk(ImageFlag.MUTABLE_FORMAT, ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);
    }
    if (chance(12)) {
      Format planar = one(Format.G8_B8R8_2PLANE_420_UNORM, Format.G8_B8_R8_3PLANE_420_UNORM);
      return ImageDescription.of(
          FormatQuery.of(
              planar,
              ImageType.TYPE_2D,
              ImageTiling.OPTIMAL,
              6,
              flags & ImageFlag.MUTABLE_FORMAT.vkValue()),
          ImageSize.of(16, 8, 1, 1, 1),
          1);
    }
    if (image.format().hasStencil() && request.stencilUsage() == 0 && chance(2)) {
      request =
          request.with(
              new ChainLink.StencilUsage(request.usage() ^ ImageUsage.SAMPLED.vkValue(), false));
    }
    return image.with(request.withFlags(flags));
  }

  /** Some of a view's members set at random, the rest left to their defaults. */
  public ViewPlan vary(ViewPlan whole, ImageDescription image) {
    ViewPlan view = whole;
    for (int changes = one(0, 0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3); changes > 0; changes--) {
      view =
          switch (random.nextInt(8)) {
            case 0 -> view.type(one(ImageViewType.values()));
            case 1 -> view.format(format(image));
            case 2 -> view.levels(base(image.mipLevels()), count(image.mipLevels()));
            case 3 -> view.layers(base(layers(image)), count(layers(image)));
            case 4 ->
                view.aspects(
                    chance(3)
                        ? List.of(aspect(image), aspect(image))
                        : chance(12) ? List.of() : List.of(aspect(image)));
            case 5 ->
                view.usage(
                    ImageUsage.fromVk(
                        random.nextLong()
                            & (chance(4) ? BitMasks.CORE_USAGE : image.request().usage())));
            case 6 ->
                view.type(
                        one(
                            ImageViewType.TYPE_2D,
                            ImageViewType.TYPE_2D_ARRAY,
                            ImageViewType.TYPE_CUBE,
                            ImageViewType.TYPE_CUBE_ARRAY))
                    .layers(base(layers(image)), one(1, 1, 6, 12, ViewPlan.REMAINING));
            default -> view.swizzle(swizzle(), swizzle(), swizzle(), swizzle());
          };
    }
    return view;
  }

  private static int layers(ImageDescription image) {
    return Math.max(image.arrayLayers(), image.size().depth());
  }

  private int base(int all) {
    return chance(2) ? 0 : random.nextInt(all + 1);
  }

  private int count(int all) {
    return chance(4) ? ViewPlan.REMAINING : chance(3) ? 1 : random.nextInt(all + 2);
  }

  private Format format(ImageDescription image) {
    Format own = image.format();
    Predicate<Format> kind =
        switch (random.nextInt(4)) {
          case 0 -> f -> true;
          case 1 -> f -> f.blockSize() == own.blockSize();
          default ->
              f ->
                  f.compatibilityClass().equals(own.compatibilityClass())
                      || own.planes().contains(f);
        };
    return one(Arrays.stream(Format.values()).filter(kind).toArray(Format[]::new));
  }

  private ImageAspect aspect(ImageDescription image) {
    return chance(3)
        ? one(ImageAspect.values())
        : one(ImageAspect.fromVk(AspectMasks.viewable(image.format())).toArray(new ImageAspect[0]));
  }

  private ComponentSwizzle swizzle() {
    return one(ComponentSwizzle.values());
  }

  public boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  @SafeVarargs
  private <T> T one(T... items) {
    return items[random.nextInt(items.length)];
  }
}
