package dev.imagespec.agent.calls;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Vulkan and VMA commands that the agent observes, with the names of their LWJGL methods.
 *
 * <p>Most overloads of a command end in one method whose name begins with "n", so that one is
 * listed. A command without pointers has no such method, and is listed under its plain name. The
 * overloads that take a Java array call the driver themselves, and are observed as well. A name
 * also stands for the forms with a suffix such as KHR.
 */
public enum ObservedCommand {
  CREATE_INSTANCE("nvkCreateInstance"),
  DESTROY_INSTANCE("nvkDestroyInstance"),
  ENUMERATE_GPUS("nvkEnumeratePhysicalDevices"),
  GET_PROPERTIES("nvkGetPhysicalDeviceProperties"),
  GET_PROPERTIES_2("nvkGetPhysicalDeviceProperties2"),
  CREATE_DEVICE("nvkCreateDevice"),
  DESTROY_DEVICE("nvkDestroyDevice"),

  ASK_FORMAT(
      "nvkGetPhysicalDeviceFormatProperties",
      "nvkGetPhysicalDeviceFormatProperties2",
      "nvkGetPhysicalDeviceImageFormatProperties"),
  ASK_IMAGE_FORMAT_2("nvkGetPhysicalDeviceImageFormatProperties2"),
  ASK_SURFACE_FORMATS("nvkGetPhysicalDeviceSurfaceFormats", "nvkGetPhysicalDeviceSurfaceFormats2"),
  ASK_PRESENT_MODES(
      "nvkGetPhysicalDeviceSurfacePresentModes", "nvkGetPhysicalDeviceSurfacePresentModes2"),

  CREATE_IMAGE("nvkCreateImage", "nvmaCreateImage"),
  CREATE_DEDICATED_IMAGE("nvmaCreateDedicatedImage"),
  CREATE_ALIASING_IMAGE("nvmaCreateAliasingImage"),
  CREATE_ALIASING_IMAGE_2("nvmaCreateAliasingImage2"),
  DESTROY_IMAGE("nvkDestroyImage", "nvmaDestroyImage"),
  DESTROY_ALLOCATOR("nvmaDestroyAllocator"),
  CREATE_VIEW("nvkCreateImageView"),
  DESTROY_VIEW("nvkDestroyImageView"),
  BLIT("nvkCmdBlitImage"),
  BLIT_2("nvkCmdBlitImage2"),
  RESOLVE("nvkCmdResolveImage"),
  RESOLVE_2("nvkCmdResolveImage2"),

  CREATE_SWAPCHAIN("nvkCreateSwapchain"),
  CREATE_SHARED_SWAPCHAINS(1, "nvkCreateSharedSwapchains"),
  GET_SWAPCHAIN_IMAGES("nvkGetSwapchainImages"),
  DESTROY_SWAPCHAIN("nvkDestroySwapchain"),

  CREATE_SAMPLER("nvkCreateSampler"),
  DESTROY_SAMPLER("nvkDestroySampler"),
  CREATE_SET_LAYOUT("nvkCreateDescriptorSetLayout"),
  DESTROY_SET_LAYOUT("nvkDestroyDescriptorSetLayout"),
  CREATE_PIPELINE_LAYOUT("nvkCreatePipelineLayout"),
  DESTROY_PIPELINE_LAYOUT("nvkDestroyPipelineLayout"),
  ALLOCATE_SETS("nvkAllocateDescriptorSets"),
  FREE_SETS(2, "nvkFreeDescriptorSets"),
  EMPTY_POOL("vkResetDescriptorPool", "nvkDestroyDescriptorPool"),
  UPDATE_SETS("nvkUpdateDescriptorSets"),
  PUSH_SET("nvkCmdPushDescriptorSet"),
  PUSH_SET_2("nvkCmdPushDescriptorSet2"),
  GET_DESCRIPTOR("nvkGetDescriptor"),
  CREATE_TEMPLATE("nvkCreateDescriptorUpdateTemplate"),
  DESTROY_TEMPLATE("nvkDestroyDescriptorUpdateTemplate"),
  UPDATE_WITH_TEMPLATE("vkUpdateDescriptorSetWithTemplate"),
  PUSH_WITH_TEMPLATE("vkCmdPushDescriptorSetWithTemplate"),
  PUSH_WITH_TEMPLATE_2("nvkCmdPushDescriptorSetWithTemplate2"),

  CREATE_RENDER_PASS("nvkCreateRenderPass"),
  CREATE_RENDER_PASS_2("nvkCreateRenderPass2"),
  DESTROY_RENDER_PASS("nvkDestroyRenderPass"),
  CREATE_PIPELINES(2, "nvkCreateGraphicsPipelines"),
  DESTROY_PIPELINE("nvkDestroyPipeline"),

  // The commands from here on matter only if blending is dynamic state.
  BEGIN_COMMAND_BUFFER("nvkBeginCommandBuffer"),
  END_COMMAND_BUFFER("vkEndCommandBuffer"),
  ALLOCATE_COMMAND_BUFFERS("nvkAllocateCommandBuffers"),
  FREE_COMMAND_BUFFERS("nvkFreeCommandBuffers"),
  DESTROY_COMMAND_POOL("nvkDestroyCommandPool"),
  SET_BLEND_ENABLE(2, "nvkCmdSetColorBlendEnable"),
  BEGIN_RENDERING("nvkCmdBeginRendering"),
  BIND_PIPELINE("vkCmdBindPipeline"),
  BIND_SHADERS(1, "nvkCmdBindShaders"),
  /** Every command whose name begins with vkCmdDraw, and generated commands. */
  DRAW("nvkCmdExecuteGeneratedCommands");

  private static final List<String> SUFFIXES = List.of("KHR", "EXT", "NV");
  private static final Map<String, ObservedCommand> BY_METHOD = new HashMap<>();

  static {
    for (ObservedCommand command : values()) {
      for (String method : command.methods) {
        BY_METHOD.put(method, command);
      }
    }
  }

  /** The index of the count that an overload with arrays leaves out, or -1 if it has them all. */
  final int omittedCount;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> methods;

  ObservedCommand(String... methods) {
    this(-1, methods);
  }

  ObservedCommand(int omittedCount, String... methods) {
    this.omittedCount = omittedCount;
    this.methods = List.of(methods);
  }

  /** Returns the command that a static method of LWJGL sends to the driver, if it is observed. */
  public static @Nullable ObservedCommand forMethod(String method, String descriptor) {
    if (method.startsWith("vkCmdDraw") || method.startsWith("nvkCmdDraw")) {
      return DRAW;
    }
    String name = method;
    for (String suffix : SUFFIXES) {
      name = name.endsWith(suffix) ? name.substring(0, name.length() - suffix.length()) : name;
    }
    return BY_METHOD.get(descriptor.contains("[") ? "n".concat(name) : name);
  }

  boolean isOnlyForDynamicBlending() {
    return compareTo(BEGIN_COMMAND_BUFFER) >= 0;
  }
}
