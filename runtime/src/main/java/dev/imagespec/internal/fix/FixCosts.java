package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a change to a spec takes away from a program, and what work it makes. */
final class FixCosts {
  private static final long FILLED_BY_THE_GPU = BitMasks.ATTACHMENT | ImageUsage.STORAGE.vkValue();
  private static final long COPIED = BitMasks.TRANSFER | ImageUsage.HOST_TRANSFER.vkValue();

  private FixCosts() {}

  /** What a program could count on before the change and cannot after it. */
  static List<String> lost(Spec before, Spec after) {
    FormatQuery was = before.request();
    FormatQuery now = after.request();
    // Neither a slip between the two attachment usages nor a hint to the allocator is a purpose.
    long usage = was.usage() & ~now.usage() & ~ImageUsage.TRANSIENT_ATTACHMENT.vkValue();
    usage &= (now.usage() & ~was.usage() & BitMasks.ATTACHMENT) == 0 ? -1 : ~BitMasks.ATTACHMENT;
    List<String> lost = new ArrayList<>();
    ImageUsage.fromVk(usage).forEach(bit -> lost.add(bit.name()));
    ImageFlag.fromVk(was.flags() & ~now.flags()).forEach(flag -> lost.add(flag.name()));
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

  /** What a program must do differently after the change. */
  static List<String> work(Spec before, Spec after) {
    if (before.isSwapchain()) {
      return SwapchainEdits.describeWork(before, after);
    }
    List<String> work = new ArrayList<>();
    long usage = after.request().usage();
    if ((usage & COPIED) != 0 || (usage & FILLED_BY_THE_GPU) == 0) {
      List<Format> replaced =
          before.formats().stream().filter(f -> !after.formats().contains(f)).toList();
      for (Format added : after.formats()) {
        if (!before.formats().contains(added) && !before.formats().isEmpty()) {
          Format from = (replaced.isEmpty() ? before.formats() : replaced).get(0);
          work.add(
              "for " + added + ", the data must be " + conversion(from, added) + " from " + from);
        }
      }
    }
    if (before.image().arrayLayers() > 1 && after.image().arrayLayers() == 1) {
      work.add("with arrayLayers = 1, each layer needs an image of its own");
    }
    boolean mapped =
        before.request().tiling() == ImageTiling.LINEAR
            && after.request().tiling() == ImageTiling.OPTIMAL;
    if (mapped || before.image().initialLayout() != after.image().initialLayout()) {
      work.add(
          "with "
              + (mapped ? "OPTIMAL tiling" : "initialLayout = UNDEFINED")
              + ", the texels must be filled by a command, such as a copy from a buffer");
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
