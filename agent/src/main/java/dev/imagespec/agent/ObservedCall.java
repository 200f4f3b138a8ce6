package dev.imagespec.agent;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an LWJGL method means to the agent, and where its arguments are.
 *
 * @param subject the index of the struct, handle or format that the call is about
 * @param result the index of the argument through which a new image's handle comes back
 */
record ObservedCall(Meaning meaning, int subject, int result) {
  /** In each call, argument 0 is the device, allocator or command buffer. */
  enum Meaning {
    CREATE_IMAGE,
    DESTROY_IMAGE,
    DESTROY_OWNER,
    CREATE_VIEW,
    BLIT,
    BLIT_2,
    RESOLVE,
    RESOLVE_2,
    ASK_FORMAT,
    ASK_IMAGE_2
  }

  private static final Map<String, ObservedCall> BY_COMMAND =
      Map.ofEntries(
          Map.entry("vkCreateImage", new ObservedCall(Meaning.CREATE_IMAGE, 1, 3)),
          Map.entry("vmaCreateImage", new ObservedCall(Meaning.CREATE_IMAGE, 1, 3)),
          Map.entry("vmaCreateDedicatedImage", new ObservedCall(Meaning.CREATE_IMAGE, 1, 4)),
          Map.entry("vmaCreateAliasingImage", new ObservedCall(Meaning.CREATE_IMAGE, 2, 3)),
          Map.entry("vmaCreateAliasingImage2", new ObservedCall(Meaning.CREATE_IMAGE, 3, 4)),
          about("vkDestroyImage", Meaning.DESTROY_IMAGE),
          about("vmaDestroyImage", Meaning.DESTROY_IMAGE),
          Map.entry("vkDestroyDevice", new ObservedCall(Meaning.DESTROY_OWNER, 0, -1)),
          Map.entry("vmaDestroyAllocator", new ObservedCall(Meaning.DESTROY_OWNER, 0, -1)),
          about("vkCreateImageView", Meaning.CREATE_VIEW),
          about("vkCmdBlitImage", Meaning.BLIT),
          about("vkCmdBlitImage2", Meaning.BLIT_2),
          about("vkCmdResolveImage", Meaning.RESOLVE),
          about("vkCmdResolveImage2", Meaning.RESOLVE_2),
          about("vkGetPhysicalDeviceFormatProperties", Meaning.ASK_FORMAT),
          about("vkGetPhysicalDeviceFormatProperties2", Meaning.ASK_FORMAT),
          about("vkGetPhysicalDeviceImageFormatProperties", Meaning.ASK_FORMAT),
          about("vkGetPhysicalDeviceImageFormatProperties2", Meaning.ASK_IMAGE_2));

  private static Map.Entry<String, ObservedCall> about(String command, Meaning meaning) {
    return Map.entry(command, new ObservedCall(meaning, 1, -1));
  }

  /**
   * The call that a method is, if it is one that reaches native code. LWJGL's overloads all end in
   * the one whose name starts with "n", but for those that take an array.
   */
  static @Nullable ObservedCall forMethod(String method, String descriptor) {
    if (!method.startsWith("n") && !descriptor.contains("[")) {
      return null;
    }
    int start = method.startsWith("n") ? 1 : 0;
    return BY_COMMAND.get(
        method.substring(start, method.length() - (method.endsWith("KHR") ? 3 : 0)));
  }
}
