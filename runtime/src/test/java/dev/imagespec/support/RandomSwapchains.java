package dev.imagespec.support;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.PresentMode;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Makes random swapchains, most of which some surface supports. */
public final class RandomSwapchains {
  private static final List<String> FORMATS =
      List.of(
          "B8G8R8A8_SRGB",
          "B8G8R8A8_UNORM",
          "R8G8B8A8_SRGB",
          "R8G8B8A8_UNORM",
          "A2B10G10R10_UNORM_PACK32",
          "R16G16B16A16_SFLOAT");
  private static final List<String> USAGES =
      List.of(
          "COLOR_ATTACHMENT",
          "TRANSFER_DST",
          "TRANSFER_SRC",
          "SAMPLED",
          "STORAGE",
          "INPUT_ATTACHMENT",
          "ATTACHMENT_FEEDBACK_LOOP");
  private static final List<String> VIEW_FORMATS =
      List.of("B8G8R8A8_SRGB", "B8G8R8A8_UNORM", "R8G8B8A8_UNORM", "R32_UINT", "R16_UNORM");
  private static final List<String> FEATURES =
      List.of("COLOR_ATTACHMENT_BLEND", "BLIT_DST", "STORAGE_IMAGE_ATOMIC");

  private final Random random;

  public RandomSwapchains(long seed) {
    random = new Random(seed);
  }

  /** Returns the members of a swapchain, for {@link SwapchainSpecs#parse}. */
  public String next() {
    List<String> members = new ArrayList<>(List.of("format = " + some(FORMATS, 4)));
    maybe(members, 2, "usage = " + some(USAGES, 3));
    maybe(members, 3, "optionalUsage = " + some(USAGES, 3));
    maybe(members, 2, "presentMode = " + some(List.of(PresentMode.values()), 4));
    maybe(members, 3, "compositeAlpha = " + some(List.of(CompositeAlpha.values()), 3));
    maybe(members, 2, "images = " + (1 + random.nextInt(9)));
    maybe(members, 4, "viewFormats = " + some(VIEW_FORMATS, 2));
    maybe(members, 6, "features = " + some(FEATURES, 1));
    maybe(members, 12, "colorSpace = " + some(List.of(ColorSpace.values()), 1));
    return String.join(", ", members);
  }

  private void maybe(List<String> members, int oneIn, String member) {
    if (random.nextInt(oneIn) == 0) {
      members.add(member);
    }
  }

  private String some(List<?> choices, int most) {
    List<?> shuffled = new ArrayList<>(choices);
    Collections.shuffle(shuffled, random);
    return WordLists.array(shuffled.subList(0, 1 + random.nextInt(most)));
  }
}
