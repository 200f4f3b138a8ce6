package dev.imagespec.internal.observe;

import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a program's images count as copies of one image. It is thread-safe.
 *
 * <p>Images belong together if their create infos differ only in size and the same chain of methods
 * creates them. A method that loads twenty textures in twenty lines thus makes one group with
 * twenty call sites. Attachments must come from the same lines too, because each has a purpose of
 * its own: a depth buffer and a shadow map stay apart even if one method creates both alike.
 *
 * <p>In three cases, images of different callers share a group:
 *
 * <ul>
 *   <li>Swapchains that are alike are one group, wherever they are created.
 *   <li>An image that is created again after the swapchain was, at the new size, joins its
 *       predecessor. Its stack differs only because the program is now handling a resize.
 *   <li>Once there are very many stacks, further ones join the newest group of their description.
 * </ul>
 */
final class ImageGroupIndex {
  static final int MAX_DESCRIPTIONS = 4096;

  private static final int MAX_STACKS = 8192;
  private static final int MAX_WINDOW_SIZES = 16;

  /** The group of an image, and whether the image is the first of the group or of its stack. */
  record Placement(ObservedImageGroup group, boolean isFirst, boolean hasNewStack) {}

  /** The groups of one description. */
  private static final class AlikeGroups {
    final Map<List<StackTraceElement>, ObservedImageGroup> byStack = new HashMap<>();
    final Map<List<String>, ObservedImageGroup> byMethods = new HashMap<>();
    final List<ObservedImageGroup> inOrder = new ArrayList<>();
  }

  private final Map<ParsedImageInfo, AlikeGroups> byDescription = new HashMap<>();
  private final List<ObservedImageGroup> groups = new ArrayList<>();

  /** The extents of the latest swapchains, the oldest first. */
  private final Set<List<Integer>> windowSizes = new LinkedHashSet<>();

  /** For each window-sized group, how many swapchains had been created before its latest image. */
  private final Map<ObservedImageGroup, Long> swapchainsBefore = new HashMap<>();

  private long swapchains;
  private int stacks;

  /** Returns what is equal for all the images that differ only in size. */
  static ParsedImageInfo withoutSize(ParsedImageInfo info) {
    ImageDescription image = info.image();
    return image == null ? info : new ParsedImageInfo(image.with(ImageSize.OPEN), info.faults());
  }

  /**
   * Finds or starts the group of an image. Returns null if there are too many descriptions.
   *
   * @param traits those of a group that this image starts
   */
  synchronized @Nullable Placement place(
      ParsedImageInfo info, List<StackTraceElement> stack, Set<Trait> traits) {
    AlikeGroups alike =
        byDescription.computeIfAbsent(
            withoutSize(info),
            key -> byDescription.size() < MAX_DESCRIPTIONS ? new AlikeGroups() : null);
    if (alike == null) {
      return null;
    }
    ImageDescription image = info.image();
    boolean swapchain = image != null && image.presentation() != null;
    if (image != null && swapchain) {
      addWindowSize(image);
    }
    boolean windowSized = !swapchain && hasWindowSize(image);
    ObservedImageGroup group = alike.byStack.get(stack);
    boolean hasNewStack = group == null && stacks < MAX_STACKS;
    if (group == null && !isAttachment(image)) {
      group = alike.byMethods.get(CallerFrames.methods(stack));
    }
    if (group == null && !alike.inOrder.isEmpty() && (swapchain || stacks >= MAX_STACKS)) {
      group = alike.inOrder.get(alike.inOrder.size() - 1);
    } else if (group == null && windowSized) {
      group = findPredecessor(alike.inOrder, stack);
    }
    boolean isFirst = group == null;
    if (group == null) {
      group = new ObservedImageGroup(info, traits);
      alike.inOrder.add(group);
      groups.add(group);
    }
    if (hasNewStack || isFirst) {
      alike.byStack.put(stack, group);
      alike.byMethods.putIfAbsent(CallerFrames.methods(stack), group);
      group.addCaller(stack);
      stacks++;
    }
    if (windowSized) {
      markWindowSized(group);
    }
    return new Placement(group, isFirst, hasNewStack);
  }

  private static boolean isAttachment(@Nullable ImageDescription image) {
    return image != null
        && (image.has(ImageUsage.COLOR_ATTACHMENT)
            || image.has(ImageUsage.DEPTH_STENCIL_ATTACHMENT));
  }

  private void addWindowSize(ImageDescription swapchain) {
    windowSizes.remove(extent(swapchain));
    windowSizes.add(extent(swapchain));
    if (windowSizes.size() > MAX_WINDOW_SIZES) {
      windowSizes.remove(windowSizes.iterator().next());
    }
    swapchains++;
    // A program may create its attachments before its first swapchain. Later swapchains are not
    // compared with older images, since a window that is dragged passes through every size.
    if (swapchains == 1) {
      for (ObservedImageGroup group : groups) {
        if (hasWindowSize(group.latest())) {
          markWindowSized(group);
        }
      }
    }
  }

  private void markWindowSized(ObservedImageGroup group) {
    group.addTrait(Trait.WINDOW_SIZED);
    swapchainsBefore.put(group, swapchains);
  }

  private boolean hasWindowSize(@Nullable ImageDescription image) {
    return image != null
        && image.type() == ImageType.TYPE_2D
        && windowSizes.contains(extent(image));
  }

  private static List<Integer> extent(ImageDescription image) {
    return List.of(image.size().width(), image.size().height());
  }

  /**
   * Among the window-sized groups that have no image for the latest swapchain yet, finds the one
   * whose stack begins with the longest part of this stack. That part must reach beyond the
   * engine's wrappers.
   */
  private @Nullable ObservedImageGroup findPredecessor(
      Collection<ObservedImageGroup> alike, List<StackTraceElement> stack) {
    ObservedImageGroup best = null;
    int mostShared = CallerNames.countWrappers(stack);
    for (ObservedImageGroup group : alike) {
      if (swapchainsBefore.getOrDefault(group, swapchains) < swapchains) {
        for (List<StackTraceElement> other : group.callers()) {
          int shared = CallerFrames.countShared(stack, other);
          if (shared > mostShared) {
            best = group;
            mostShared = shared;
          }
        }
      }
    }
    return best;
  }

  /** Returns all groups in the order in which they were started. */
  synchronized List<ObservedImageGroup> all() {
    return List.copyOf(groups);
  }
}
