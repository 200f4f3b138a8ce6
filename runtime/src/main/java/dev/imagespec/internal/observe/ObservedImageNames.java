package dev.imagespec.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Names each image after the first frame that tells it from the others.
 *
 * <p>An engine creates all its images in one function, so the innermost frames are the same for
 * all. With these three stacks, the names are RendererShadowMap, RendererGBufferR16Sfloat and
 * RendererGBufferR8Unorm:
 *
 * <pre>
 * Textures.allocate:40   Renderer.createShadowMap:12   Renderer.init:5
 * Textures.allocate:40   Renderer.createGBuffer:20     Renderer.init:6
 * Textures.allocate:40   Renderer.createGBuffer:21     Renderer.init:6
 * </pre>
 *
 * <p>The stacks are compared twice. Comparing whole methods looks past a wrapper that has two calls
 * of {@code vkCreateImage}. Comparing lines tells apart the images of one method. The frame that is
 * further out wins. If its words say nothing, as in {@code ImageBuilder.createRaw}, the next frame
 * that says something takes its place.
 */
public final class ObservedImageNames {
  /** The stacks that begin with the same frames. */
  private static final class StackTree {
    final Map<Object, StackTree> byNextFrame = new HashMap<>();
    int stacks;
  }

  private ObservedImageNames() {}

  /** Gives each image a Java name that differs from the others, even if letter case is ignored. */
  public static List<NamedImage> choose(List<ObservedImage> images) {
    List<List<StackTraceElement>> stacks =
        images.stream()
            .map(image -> image.callers().stream().findFirst().orElse(List.of()))
            .toList();
    int[] byLine = firstTellingFrames(stacks);
    int[] byMethod = firstTellingFrames(stacks.stream().map(CallerFrames::methods).toList());
    List<NamedImage> stems = new ArrayList<>();
    Map<String, Integer> stemUsers = new HashMap<>();
    for (int i = 0; i < images.size(); i++) {
      List<StackTraceElement> stack = stacks.get(i);
      int lead = skipWrappers(stack, Math.max(byLine[i], byMethod[i]));
      String stem = stack.isEmpty() ? "Image" : CallerNames.javaName(stack.get(lead));
      stems.add(new NamedImage(stem, images.get(i), lead));
      stemUsers.merge(stem, 1, Integer::sum);
    }
    Set<String> used = new HashSet<>();
    ObservedSource.RESERVED_NAMES.forEach(name -> used.add(CallerNames.lower(name)));
    List<NamedImage> named = new ArrayList<>();
    for (NamedImage stem : stems) {
      boolean shared = stemUsers.getOrDefault(stem.name(), 0) > 1;
      String base = stem.name() + (shared ? formatName(stem.image()) : "");
      String name = base;
      for (int number = 2; !used.add(CallerNames.lower(name)); number++) {
        name = base + number;
      }
      named.add(new NamedImage(name, stem.image(), stem.leadingFrame()));
    }
    return named;
  }

  /**
   * For each stack, finds the index of the frame at which it parts from the last of the stacks that
   * differ from it at all.
   */
  static int[] firstTellingFrames(List<? extends List<?>> stacks) {
    StackTree root = new StackTree();
    for (List<?> stack : stacks) {
      StackTree node = root;
      for (Object frame : stack) {
        node = node.byNextFrame.computeIfAbsent(frame, unseen -> new StackTree());
        node.stacks++;
      }
    }
    int[] telling = new int[stacks.size()];
    for (int i = 0; i < telling.length; i++) {
      StackTree node = root;
      for (int depth = 0; depth < stacks.get(i).size(); depth++) {
        StackTree next = node.byNextFrame.getOrDefault(stacks.get(i).get(depth), node);
        telling[i] = next.stacks < node.stacks ? depth : telling[i];
        node = next;
      }
    }
    return telling;
  }

  private static int skipWrappers(List<StackTraceElement> stack, int start) {
    int lead = start + CallerNames.countWrappers(stack.subList(start, stack.size()));
    return lead < stack.size() ? lead : start;
  }

  private static String formatName(ObservedImage image) {
    if (!image.isDescribed()) {
      return "";
    }
    String format = CallerNames.lower(image.spec().image().format().name());
    return CallerNames.camelCase(Arrays.asList(format.split("_", -1)));
  }
}
