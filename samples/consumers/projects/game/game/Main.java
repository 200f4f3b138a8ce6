package game;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageUsage;
import dev.imagespec.device.Gpu;
import dev.imagespec.device.Vulkan;
import dev.imagespec.dsl.ImageQuery;
import dev.imagespec.query.Output;
import org.lwjgl.Version;
import org.lwjgl.system.MemoryStack;

/** Uses the generated classes and the query on the best GPU. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    try (Vulkan vulkan = Vulkan.open();
        MemoryStack stack = MemoryStack.stackPush()) {
      Gpu gpu = vulkan.gpus().get(0);
      Images_AlbedoCapabilities albedo = Images_AlbedoCapabilities.query(gpu);
      ImageQuery texture =
          ImageQuery.of(Format.fromName("r8g8b8a8_uint")).usage(ImageUsage.SAMPLED);

      System.out.println("LWJGL " + Version.getVersion());
      System.out.println(Images_DepthCapabilities.query(gpu));
      System.out.println("levels " + albedo.createInfo(stack, 256, 256).mipLevels());
      System.out.println("view " + albedo.viewCreateInfo(stack, 1, Format.R8G8B8A8_SRGB).format());
      System.out.println(
          "exportable "
              + texture
                  .externalHandle(ExternalHandle.OPAQUE_FD)
                  .on(gpu)
                  .output(Output.EXTERNAL_MEMORY)
                  .exportable());
    }
  }
}
