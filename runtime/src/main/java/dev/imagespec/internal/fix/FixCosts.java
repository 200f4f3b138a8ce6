package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells what a change to a spec takes away from a program, and what work it makes. */
final class FixCosts {
  private static final long FILLED_BY_THE_GPU = BitMasks.ATTACHMENT | ImageUsage.STORAGE.vkValue();
  private static final long COPIED = BitMasks.TRANSFER | ImageUsage.HOST_TRANSFER.vkValue();

  private FixCosts() {}

  /** Names everything that a program could rely on before a change and cannot after it. */
  static List<String> lost(Spec before, Spec after) {
    FormatQuery was = before.request();
    FormatQuery now = after.request();
    // TRANSIENT_ATTACHMENT is only a hint to the allocator, so nothing is lost with it. Nor is an
    // attachment usage lost if the change puts the right kind of attachment in its place.
    long usage = was.usage() & ~now.usage() & ~ImageUsage.TRANSIENT_ATTACHMENT.vkValue();
    long drawnInto = BitMasks.ATTACHMENT & ~ImageUsage.INPUT_ATTACHMENT.vkValue();
    usage &= (now.usage() & ~was.usage() & drawnInto) == 0 ? -1 : ~drawnInto;
    List<String> lost = new ArrayList<>();
    ImageUsage.fromVk(usage).forEach(bit -> lost.add(bit.name()));
    ImageFlag.fromVk(was.flags() & ~now.flags()).forEach(flag -> lost.add(flag.name()));
    FormatFeature.fromVk(before.image().features() & ~after.image().features())
        .forEach(feature -> lost.add(feature.name()));

    ImageUsage.fromVk(was.stencilUsage() & ~now.usageOf(AspectMasks.STENCIL))
        .forEach(bit -> lost.add("stencil " + bit));
    if (now.viewFormats().size() < was.viewFormats().size()) {
      was.viewFormats().stream()
          .filter(f -> !now.viewFormats().contains(f) && !after.formats().contains(f))
          .forEach(f -> lost.add("a view as " + f));
    }
    before.image().viewTypes().stream()
        .filter(t -> !after.image().viewTypes().contains(t))
        .forEach(t -> lost.add("a " + t + " view"));
    if (was.tiling() == ImageTiling.OPTIMAL
        && now.tiling() == ImageTiling.LINEAR
        && before.image().initialLayout() != ImageLayout.PREINITIALIZED) {
      lost.add("the speed of OPTIMAL tiling");
    }
    if (before.isSwapchain()
        && before.presentation().colorSpace() != after.presentation().colorSpace()) {
      lost.add("the colour space " + before.presentation().colorSpace());
    }
    return lost;
  }

  /** Returns sentences that say what a program must do differently after a change. */
  static List<String> work(Spec before, Spec after) {
    if (before.isSwapchain()) {
      return SwapchainEdits.describeWork(before, after);
    }
    List<String> work = new ArrayList<>(workForNewFormats(before, after));
    SrgbStorageEdits.addedView(before, after)
        .ifPresent(
            view -> {
              work.add(
                  "shaders must store through a view in " + view + ", and encode sRGB themselves");
              work.add(StorageQualifiers.describe(view, "for that view"));
            });
    List<ImageViewType> types = after.image().viewTypes();
    if (before.image().viewTypes().isEmpty()
        && !types.isEmpty()
        && types.get(0) != ImageViewType.TYPE_2D_ARRAY) {
      work.add(
          "a "
              + types.get(0)
              + " view shows only some of the layers, so the program needs several views");
    }
    if (before.image().arrayLayers() > 1 && after.image().arrayLayers() == 1) {
      work.add("with arrayLayers = 1, each layer needs an image of its own");
    }
    if (before.request().tiling() == ImageTiling.LINEAR
        && after.request().tiling() == ImageTiling.OPTIMAL) {
      work.add(LinearImages.describeOptimalTiling(before));
    } else if (before.image().initialLayout() != after.image().initialLayout()) {
      work.add(
          "with initialLayout = UNDEFINED, the texels must be filled by a command, such as a copy from a buffer");
    }
    return work;
  }

  /** A new format affects the data that is copied in or out, and the shaders that store to it. */
  private static List<String> workForNewFormats(Spec before, Spec after) {
    if (before.formats().isEmpty()) {
      return List.of();
    }
    Format old =
        before.formats().stream()
            .filter(format -> !after.formats().contains(format))
            .findFirst()
            .orElse(before.formats().get(0));
    long usage = after.request().usage();
    List<String> work = new ArrayList<>();
    for (Format added : after.formats()) {
      if (before.formats().contains(added)) {
        continue;
      }
      if ((usage & COPIED) != 0 || (usage & FILLED_BY_THE_GPU) == 0) {
        work.add(
            "with the substitute "
                + added
                + ", the data must be "
                + conversion(old, added)
                + " from "
                + old);
      }
      if (BitMasks.has(usage | after.optionalUsage(), ImageUsage.STORAGE)
          && SrgbStorageEdits.addedView(before, after).isEmpty()) {
        work.add(StorageQualifiers.describe(added, "with the substitute " + added));
      }
    }
    return work;
  }

  private static String conversion(Format from, Format to) {
    if (from.isCompressed() || to.isCompressed()) {
      return "transcoded";
    }
    return Set.copyOf(from.components()).equals(Set.copyOf(to.components()))
            && from.blockSize() == to.blockSize()
        ? "swizzled"
        : "converted";
  }
}
