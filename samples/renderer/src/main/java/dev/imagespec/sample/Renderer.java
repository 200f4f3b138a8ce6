package dev.imagespec.sample;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Format;
import dev.imagespec.ImageAspect;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageViewType;
import dev.imagespec.ViewPlan;
import dev.imagespec.VulkanException;
import dev.imagespec.device.Gpu;
import dev.imagespec.device.Vulkan;
import dev.imagespec.targets.Targets;
import java.nio.ByteBuffer;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageCreateInfo;

/**
 * Creates the frame's images on the best GPU and uses them, without a window. If there is no GPU,
 * it prints the formats that they would get on a profile. {@link WindowedRenderer} is the windowed
 * mode.
 */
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
      IdentityHashMap<ImagePlan, Long> handles = new IdentityHashMap<>();
      for (Frame.Entry entry : frame.entries) {
        VkImageCreateInfo info = entry.plan().createInfo(stack);
        long image =
            entry.image().equals(frame.texture)
                ? device.createImageWithVma(info)
                : device.createImage(info);
        device.createView(entry.plan().view().createInfo(stack, image));
        handles.put(entry.plan(), image);
        System.out.println("  " + entry.image());
      }
      ToLongFunction<ImagePlan> image = plan -> requireNonNull(handles.get(plan));
      device.createView(
          frame
              .rayTraced
              .view()
              .format(Format.R8G8B8A8_SRGB)
              .createInfo(stack, image.applyAsLong(frame.rayTraced)));

      System.out.printf(
          "Cleared GameTexture, allocated by VMA, and read back #%08X%n",
          Readback.clearAndRead(
              device,
              frame.texture,
              frame.texturePlan,
              image.applyAsLong(frame.texturePlan),
              1f,
              0.2f,
              0.6f,
              1f));
      System.out.printf(
          "Blitted a chequerboard down the %d levels of AlbedoMap to #%08X%n",
          frame.albedo.mipLevels(),
          MipChain.generate(device, frame.albedo, image.applyAsLong(frame.albedo)));
      System.out.println(
          "Drew into each of the ShadowCascades, and read back the depths "
              + drawCascades(device, frame.shadows, image.applyAsLong(frame.shadows), stack));
      System.out.println(
          "Drew into OutlineMask, and read "
              + markAndRead(device, frame.outlines, image.applyAsLong(frame.outlines), stack)
              + " through its stencil view");
    }
  }

  private static List<Float> drawCascades(
      LogicalDevice device, ImagePlan plan, long image, MemoryStack stack) {
    DepthPass pass = new DepthPass(device, plan);
    Commands.submit(
        device,
        commands -> {
          for (int cascade = 0; cascade < plan.arrayLayers(); cascade++) {
            ViewPlan layer = plan.view().type(ImageViewType.TYPE_2D).layers(cascade, 1);
            pass.draw(
                commands, device.createView(layer.createInfo(stack, image)), (cascade + 1) / 4f);
          }
        });
    ByteBuffer depths = Readback.readTexels(device, plan, image);
    int layerBytes = depths.limit() / plan.arrayLayers();
    return IntStream.range(0, plan.arrayLayers())
        .mapToObj(cascade -> depths.getFloat(cascade * layerBytes))
        .toList();
  }

  private static int markAndRead(
      LogicalDevice device, ImagePlan plan, long image, MemoryStack stack) {
    long attachment =
        device.createView(
            plan.view().aspects(ImageAspect.DEPTH, ImageAspect.STENCIL).createInfo(stack, image));
    DepthPass pass = new DepthPass(device, plan);
    Commands.submit(device, commands -> pass.draw(commands, attachment, 0.5f));
    return StencilReader.readMiddle(
        device,
        device.createView(plan.view().aspects(ImageAspect.STENCIL).createInfo(stack, image)));
  }
}
