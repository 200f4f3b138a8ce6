package dev.imagespec.internal.observe;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
    List<List<StackTraceElement>> stacks =
        image.callers().stream().filter(stack -> !stack.isEmpty()).toList();
    int[] telling = ObservedImageNames.firstTellingFrames(stacks);
    return IntStream.range(0, stacks.size())
        .mapToObj(i -> describe(stacks.get(i), telling[i]))
        .distinct()
        .toList();
  }

  /** Takes the index of the frame that tells this stack from the image's other stacks. */
  private String describe(List<StackTraceElement> stack, int telling) {
    int lead = Math.min(leadingFrame, stack.size() - 1);
    String frames =
        IntStream.range(lead, stack.size())
            .filter(index -> index < lead + SHOWN_FRAMES || index == telling)
            .mapToObj(index -> stack.get(index).toString())
            .collect(Collectors.joining(" from "));
    // The stacks may also part inside the engine's wrappers.
    return lead == 0 ? frames : frames + " through " + stack.get(telling < lead ? telling : 0);
  }
}
