package game;

import java.nio.file.Files;
import java.nio.file.Path;
import org.lwjgl.util.vma.Vma;
import org.lwjgl.vulkan.KHRGetPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkFormatProperties2;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageFormatProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceImageFormatInfo2;

/** A plain LWJGL program, which runs on LWJGL 3.3.3 too. Its arguments name what it does. */
public final class Game {
  private static final int DEPTH = VK10.VK_FORMAT_D24_UNORM_S8_UINT;
  private static final int ATTACHMENT = VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;

  private final GameDevice device = new GameDevice();

  private Game() {}

  public static void main(String[] steps) throws InterruptedException {
    Game game = new Game();
    for (String step : steps) {
      switch (step) {
        case "overloads" -> new Overloads(game.device).run();
        case "ask", "ask2", "askImage2" -> game.ask(step);
        case "resize" -> game.resize();
        case "misuse" -> game.misuse();
        default -> crashOnceThereIs(Path.of(step));
      }
      System.out.println(step + " done");
    }
  }

  private void ask(String how) {
    switch (how) {
      case "ask" ->
          VK10.vkGetPhysicalDeviceFormatProperties(
              device.gpu, DEPTH, VkFormatProperties.calloc(device.stack));
      case "ask2" ->
          KHRGetPhysicalDeviceProperties2.vkGetPhysicalDeviceFormatProperties2KHR(
              device.gpu, DEPTH, VkFormatProperties2.calloc(device.stack).sType$Default());
      default ->
          GameDevice.check(
              VK11.vkGetPhysicalDeviceImageFormatProperties2(
                  device.gpu,
                  VkPhysicalDeviceImageFormatInfo2.calloc(device.stack)
                      .sType$Default()
                      .format(DEPTH)
                      .type(VK10.VK_IMAGE_TYPE_2D)
                      .usage(ATTACHMENT),
                  VkImageFormatProperties2.calloc(device.stack).sType$Default()));
    }
  }

  private void resize() {
    for (int width = 640; width < 660; width++) {
      VK10.vkDestroyImage(device.vk, createSceneDepth(width, 480), null);
    }
  }

  private long createSceneDepth(int width, int height) {
    return device.createImage(device.imageInfo(DEPTH, ATTACHMENT, width, height));
  }

  /** Prints a result that is not success, and one of LWJGL's own complaints. */
  private void misuse() {
    VkImageCreateInfo info =
        device.imageInfo(VK10.VK_FORMAT_R8_UNORM, VK10.VK_IMAGE_USAGE_SAMPLED_BIT, 8, 8);
    device.anyMemory.memoryTypeBits(1 << 30);
    System.out.println(
        Vma.vmaCreateImage(
            device.allocator, info, device.anyMemory, device.handle, device.pointer, null));
    device.anyMemory.memoryTypeBits(0);
    try {
      VK10.vkCreateImage(device.vk, info, null, new long[0]);
    } catch (IllegalArgumentException e) {
      System.out.println(e.getMessage());
    }
  }

  private static void crashOnceThereIs(Path file) throws InterruptedException {
    for (int i = 0; i < 600 && !Files.exists(file); i++) {
      Thread.sleep(100);
    }
    Runtime.getRuntime().halt(134);
  }
}
