package dev.imagespec.sample;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;

import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.device.Gpu;
import dev.imagespec.device.Vulkan;
import dev.imagespec.texture.Texture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import org.lwjgl.system.MemoryStack;

/** The game's arrays of materials. The build proves every format that their files may have. */
@ImageSpec(
    format = {Format.R8G8B8A8_SRGB, Format.R8G8B8A8_UNORM},
    formatChoice = FormatChoice.CALLER,
    usage = {ImageUsage.SAMPLED, ImageUsage.TRANSFER_DST, ImageUsage.TRANSFER_SRC},
    features = FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR,
    maxWidth = 2048,
    maxHeight = 2048,
    mipLevels = ImageSpec.AT_RUN_TIME,
    arrayLayers = ImageSpec.AT_RUN_TIME,
    viewTypes = ImageViewType.TYPE_2D_ARRAY)
interface Materials {}

/** Uploads KTX2, KTX and DDS files to the best GPU, and reads their texels back. */
public final class TextureLoader {
  private TextureLoader() {}

  /**
   * Takes the files. Those whose names begin with "materials" are loaded under that spec, others as
   * they are.
   */
  public static void main(String[] args) throws IOException {
    try (Vulkan vulkan = Vulkan.open()) {
      Gpu gpu = vulkan.gpus().get(0);
      try (LogicalDevice device = new LogicalDevice(gpu, List.of())) {
        for (String name : args) {
          Path file = Path.of(name);
          Texture texture = Texture.read(file);
          ImagePlan plan =
              String.valueOf(file.getFileName()).startsWith("materials")
                  ? texture.plan(MaterialsCapabilities.query(gpu, texture.format()))
                  : texture.plan(gpu, ImageUsage.SAMPLED, ImageUsage.TRANSFER_SRC);
          long image = upload(device, texture, plan, ByteBuffer.wrap(Files.readAllBytes(file)));

          CRC32 texels = new CRC32();
          texels.update(Readback.readTexels(device, plan, image));
          System.out.printf(
              "Loaded %s, and read back texels with CRC %08X%n", texture, texels.getValue());
        }
      }
    }
  }

  private static long upload(
      LogicalDevice device, Texture texture, ImagePlan plan, ByteBuffer file) {
    HostBuffer staging = HostBuffer.allocate(device, texture.stagingSize());
    texture.stage(file, staging.bytes());
    try (MemoryStack stack = stackPush()) {
      long image = device.createImage(plan.createInfo(stack));
      device.createView(texture.view(plan).createInfo(stack, image));
      Commands.submit(
          device,
          commands -> {
            commands.toGeneralLayout(image, plan.aspectMask());
            vkCmdCopyBufferToImage(
                commands.buffer(),
                staging.handle(),
                image,
                VK_IMAGE_LAYOUT_GENERAL,
                texture.copyRegions(commands.stack()));
          });
      return image;
    }
  }
}
