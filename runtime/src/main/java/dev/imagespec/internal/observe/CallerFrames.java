package dev.imagespec.internal.observe;

import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Finds the program's own frames on the current stack. */
final class CallerFrames {
  private static final int MAX_FRAMES = 10;

  /**
   * Frames of these packages say nothing about an image. The list does not have all of org.lwjgl,
   * because LWJGL's demos are programs.
   */
  private static final List<String> LIBRARIES =
      List.of("org.lwjgl.vulkan.", "org.lwjgl.util.vma.", "java.", "jdk.", "kotlin.", "org.junit.");

  private final String frontEnd;

  /** Takes the name of the class in which the program's calls arrive. */
  CallerFrames(String frontEnd) {
    this.frontEnd = frontEnd;
  }

  /** Returns the innermost frames of the program, as values that keep no class loader alive. */
  List<StackTraceElement> now() {
    return StackWalker.getInstance().walk(this::programFrames);
  }

  private List<StackTraceElement> programFrames(Stream<StackFrame> stack) {
    List<StackTraceElement> frames = new ArrayList<>();
    boolean beyondFrontEnd = false;
    for (Iterator<StackFrame> all = stack.iterator();
        all.hasNext() && frames.size() < MAX_FRAMES; ) {
      StackFrame frame = all.next();
      String type = frame.getClassName();
      if (type.equals(frontEnd)) {
        beyondFrontEnd = true;
      } else if (beyondFrontEnd && !isLibrary(type)) {
        frames.add(
            new StackTraceElement(
                type, frame.getMethodName(), frame.getFileName(), frame.getLineNumber()));
      }
    }
    return List.copyOf(frames);
  }

  private static boolean isLibrary(String type) {
    for (String prefix : LIBRARIES) {
      if (type.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the methods of a stack, without the lines in them. */
  static List<String> methods(List<StackTraceElement> stack) {
    return stack.stream().map(frame -> frame.getClassName() + "." + frame.getMethodName()).toList();
  }

  /** Counts the innermost frames that two stacks have in common. */
  static int countShared(List<?> one, List<?> other) {
    int shared = 0;
    while (shared < Math.min(one.size(), other.size())
        && one.get(shared).equals(other.get(shared))) {
      shared++;
    }
    return shared;
  }
}
