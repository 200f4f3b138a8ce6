package dev.imagespec.internal.observe;

import static dev.imagespec.ImageField.ARRAY_LAYERS;
import static dev.imagespec.ImageField.DEPTH;
import static dev.imagespec.ImageField.HEIGHT;
import static dev.imagespec.ImageField.MIP_LEVELS;
import static dev.imagespec.ImageField.WIDTH;
import static dev.imagespec.ImageSpec.AT_RUN_TIME;
import static dev.imagespec.ImageSpec.FULL_CHAIN;

import dev.imagespec.ImageField;
import dev.imagespec.ImageType;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import java.util.List;

/**
 * The range of the sizes in which an image was seen, member by member.
 *
 * @param fullChains whether each image had all the mip levels that its extent allows
 */
public record ObservedSizeRange(ImageSize least, ImageSize most, boolean fullChains) {
  static final List<ImageField> MEMBERS = List.of(WIDTH, HEIGHT, DEPTH, MIP_LEVELS, ARRAY_LAYERS);

  static ObservedSizeRange of(ImageDescription image) {
    return new ObservedSizeRange(
        image.size(), image.size(), image.mipLevels() == image.fullChain());
  }

  /** Returns the smallest range that contains both. */
  public ObservedSizeRange and(ObservedSizeRange other) {
    ImageSize low = least;
    ImageSize high = most;
    for (ImageField member : MEMBERS) {
      low = low.with(member, Math.min(low.get(member), other.least.get(member)));
      high = high.with(member, Math.max(high.get(member), other.most.get(member)));
    }
    return new ObservedSizeRange(low, high, fullChains && other.fullChains);
  }

  /**
   * Returns the size for one spec that covers the whole range. A window that grew wider can also
   * grow higher, so the extent is left to run time as a whole.
   *
   * @param windowSized whether to leave the extent to run time even if only one was seen
   * @param bounded whether to state the largest extent as a maximum. Generated code enforces a
   *     maximum, so it is normally left out.
   */
  ImageSize declared(ImageType type, boolean windowSized, boolean bounded) {
    ImageSize size = most;
    if (windowSized || varies(WIDTH) || varies(HEIGHT) || varies(DEPTH)) {
      size = size.with(WIDTH, AT_RUN_TIME);
      size = bounded ? size.with(ImageField.MAX_WIDTH, most.width()) : size;
      if (type != ImageType.TYPE_1D) {
        size = size.with(HEIGHT, AT_RUN_TIME);
        size = bounded ? size.with(ImageField.MAX_HEIGHT, most.height()) : size;
      }
      size = type == ImageType.TYPE_3D && !bounded ? size.with(DEPTH, AT_RUN_TIME) : size;
    }
    if (fullChains && most.mipLevels() > 1) {
      size = size.with(MIP_LEVELS, FULL_CHAIN);
    } else if (varies(MIP_LEVELS)) {
      size = size.with(MIP_LEVELS, AT_RUN_TIME);
    }
    return varies(ARRAY_LAYERS) && !bounded ? size.with(ARRAY_LAYERS, AT_RUN_TIME) : size;
  }

  private boolean varies(ImageField member) {
    return least.get(member) != most.get(member);
  }

  /** Returns "800 x 600", or "640 x 480 to 1920 x 1080". */
  String text() {
    return text(least).equals(text(most)) ? text(most) : text(least) + " to " + text(most);
  }

  static String text(ImageSize size) {
    return size.width()
        + " x "
        + size.height()
        + (size.depth() == 1 ? "" : " x " + size.depth())
        + (size.arrayLayers() == 1 ? "" : " with " + size.arrayLayers() + " layers");
  }
}
