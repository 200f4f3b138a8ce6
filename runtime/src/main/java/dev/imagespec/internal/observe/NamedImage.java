package dev.imagespec.internal.observe;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An observed image with the name that {@link ObservedImageNames} chose for it.
 *
 * @param leadingFrame the index, in the image's first stack, of the frame that it is named after
 */
public record NamedImage(String name, ObservedImage image, int leadingFrame) {
  private static final int SHOWN_FRAMES = 3;

  /**
   * Returns one line for each place that creates the image. A line leads with the frame that tells
   * the image from the others, goes on with that frame's callers, and ends with the engine's
   * wrapper, if there is one.
   */
  public List<String> sources() {
    // Two places may differ only far out on their stacks. Then more frames are shown.
    Set<String> sources = new LinkedHashSet<>();
    for (List<StackTraceElement> stack : image.callers()) {
      int shown = SHOWN_FRAMES;
      while (!stack.isEmpty() && !sources.add(describe(stack, shown)) && shown < stack.size()) {
        shown++;
      }
    }
    return List.copyOf(sources);
  }

  private String describe(List<StackTraceElement> stack, int shown) {
    int lead = Math.min(leadingFrame, stack.size() - 1);
    String frames =
        stack.stream()
            .skip(lead)
            .limit(shown)
            .map(String::valueOf)
            .collect(Collectors.joining(" from "));
    return lead == 0 ? frames : frames + " through " + stack.get(0);
  }
}
