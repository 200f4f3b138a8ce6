package dev.imagespec.internal.runrecord;

import dev.imagespec.Format;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.observe.ObservedImage;

/** One line of a JVM's journal. */
sealed interface RunEvent {
  /**
   * The JVM has begun to use Vulkan.
   *
   * @param startMillis when its process started, which tells it from a later one with the same id
   */
  record VulkanLoaded(long processId, long startMillis) implements RunEvent {}

  /** The program has a logical device. With several, this is what they enabled together. */
  record DeviceCreated(EnabledAtStart enabled) implements RunEvent {}

  /** The program has asked the driver about a format for the first time. */
  record FormatAsked(Format format) implements RunEvent {}

  /** All that is now known of an image. It replaces an earlier event with the same number. */
  record ImageChanged(int number, ObservedImage image) implements RunEvent {}

  /** The program looked for a format that its device has, and that the real GPU cannot offer. */
  record MissingAlternative(String sentence) implements RunEvent {}

  /** The run cannot show what the program does on its device, for the reason in the sentence. */
  record Inconclusive(String reason) implements RunEvent {}
}
