package dev.imagespec.internal.observe;

import java.lang.StackWalker.StackFrame;
import java.util.List;

/** Finds the program's own frames on the stack. */
final class CallerFrames {
  private static final int MOST_FRAMES = 8;

  /** Not all of org.lwjgl, which also holds programs: LWJGL's demos. */
  private static final List<String> LIBRARIES = List.of("org.lwjgl.vulkan.", "org.lwjgl.util.vma.");

  private final String frontEnd;

  /** Takes the name of the class that the program's calls arrive in. */
  CallerFrames(String frontEnd) {
    this.frontEnd = frontEnd;
  }

  /** The innermost frames, as values that keep no class loader alive. */
  List<StackTraceElement> now() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .dropWhile(frame -> !frame.getClassName().equals(frontEnd))
                    .dropWhile(this::isLibrary)
                    .limit(MOST_FRAMES)
                    .map(CallerFrames::plain)
                    .toList());
  }

  private boolean isLibrary(StackFrame frame) {
    String name = frame.getClassName();
    return name.equals(frontEnd) || LIBRARIES.stream().anyMatch(name::startsWith);
  }

  private static StackTraceElement plain(StackFrame frame) {
    return new StackTraceElement(
        frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber());
  }
}
