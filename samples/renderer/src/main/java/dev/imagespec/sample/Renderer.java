package dev.imagespec.sample;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Format;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.VulkanException;
import dev.imagespec.device.Gpu;
import dev.imagespec.device.Vulkan;
import dev.imagespec.targets.Targets;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** Creates the frame's images on the best GPU, or resolves them on a profile if there is none. */
public final class Renderer {
  private static final String PROFILE = "VP_LUNARG_desktop_baseline_2024";

  private Renderer() {}

  public static void main(String[] args) {
    Vulkan vulkan;
    try {
      vulkan = Vulkan.open();
    } catch (VulkanException e) {
      System.out.println("No GPU: " + e.getMessage());
      System.out.println(
          "Resolved against the built-in profile " + PROFILE + " instead; nothing is created:");
      new Frame(Targets.named(PROFILE))
          .entries.forEach(entry -> System.out.println("  " + entry.image()));
      return;
    }
    try (vulkan) {
      render(vulkan.gpus().get(0));
    }
  }

  private static void render(Gpu gpu) {
    Frame frame = new Frame(gpu);
    System.out.println("Created on " + gpu.name() + ", each with its view:");
    try (LogicalDevice device =
            new LogicalDevice(gpu, frame.entries.stream().map(Frame.Entry::image).toList());
        MemoryStack stack = stackPush()) {
      Map<ImageCapabilities, Long> handles = new HashMap<>();
      for (Frame.Entry entry : frame.entries) {
        VkImageCreateInfo info = entry.createInfo().apply(stack);
        long image =
            entry.image().equals(frame.texture) ? device.createWithVma(info) : device.create(info);
        device.createView(entry.image().viewCreateInfo(stack, image));
        handles.put(entry.image(), image);
        System.out.println("  " + entry.image());
      }
      device.createView(
          frame.rayTraced.viewCreateInfo(
              stack, requireNonNull(handles.get(frame.rayTraced)), Format.R8G8B8A8_SRGB));
      int texel =
          Readback.clearAndRead(
              device,
              frame.texture,
              requireNonNull(handles.get(frame.texture)),
              1f,
              0.2f,
              0.6f,
              1f);
      System.out.printf("Cleared GameTexture, allocated by VMA, and read back #%08X%n", texel);
    }
  }
}
