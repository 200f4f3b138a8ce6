package dev.imagespec.internal.observe;

import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.rules.ImageRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the few images that decide whether a device can create all the sizes of one description.
 *
 * <p>A device's limits are upper bounds on the bytes, the width, the height, the depth, the levels
 * and the layers. It is therefore enough to keep the image that is largest in each of these. They
 * cannot be combined into one image, since a wide image and a tall one would make a huge one that
 * the program never asked for. The rules that no device can waive are not bounds: a cube must be
 * square, for example. One image is also kept for each such rule that is broken.
 */
final class SizeExtremes {
  /** Index 0 has the most bytes. The rest follow {@link ObservedSizeRange#MEMBERS}. */
  private final ImageDescription[] largest =
      new ImageDescription[1 + ObservedSizeRange.MEMBERS.size()];

  private final Map<String, ImageDescription> invalidByRule = new LinkedHashMap<>();
  private ObservedSizeRange range;
  private ImageDescription latest;

  SizeExtremes(ImageDescription first) {
    Arrays.fill(largest, first);
    range = ObservedSizeRange.of(first);
    latest = first;
    keepIfInvalid(first);
  }

  /** Adds an image, and returns whether it may have a problem that no earlier one had. */
  boolean add(ImageDescription image) {
    if (image.size().equals(latest.size())) {
      return false;
    }
    latest = image;
    range = range.and(ObservedSizeRange.of(image));
    boolean kept = keepIfInvalid(image);
    for (int i = 0; i < largest.length; i++) {
      double gain = measure(image, i) - measure(largest[i], i);
      // On a tie the image with more bytes wins, so that one image is the largest in most respects.
      if (gain > 0 || (gain == 0 && image.bytes() > largest[i].bytes())) {
        largest[i] = image;
        kept = true;
      }
    }
    return kept;
  }

  private static double measure(ImageDescription image, int index) {
    return index == 0 ? image.bytes() : image.size().get(ObservedSizeRange.MEMBERS.get(index - 1));
  }

  private boolean keepIfInvalid(ImageDescription image) {
    FaultCollector faults = new FaultCollector();
    ImageRules.universal(image, faults);
    int known = invalidByRule.size();
    faults.list().forEach(fault -> invalidByRule.putIfAbsent(fault.vuid() + fault.field(), image));
    return invalidByRule.size() > known;
  }

  ImageDescription mostBytes() {
    return largest[0];
  }

  ImageDescription latest() {
    return latest;
  }

  ObservedSizeRange range() {
    return range;
  }

  /** Returns the images that were kept, beginning with the one that has most bytes. */
  List<ImageDescription> list() {
    List<ImageDescription> images = new ArrayList<>(Arrays.asList(largest));
    images.addAll(invalidByRule.values());
    return images.stream().distinct().toList();
  }
}
