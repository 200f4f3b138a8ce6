package dev.imagespec.sample;

import dev.imagespec.Format;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** The renderer's images as one target resolves them. It needs no GPU, so it can be unit-tested. */
final class Frame {
  static final int WIDTH = 320;
  static final int HEIGHT = 180;

  /** An image with the run-time sizes that this frame gives it. */
  record Entry(ImageCapabilities image, Function<MemoryStack, VkImageCreateInfo> createInfo) {}

  final List<Entry> entries = new ArrayList<>();
  final GameTextureCapabilities texture;
  final RayTracingOutputCapabilities rayTraced;

  Frame(Target target) {
    var scene = SceneDepthCapabilities.query(target);
    add(scene, stack -> scene.createInfo(stack, WIDTH, HEIGHT));
    var raster = RasterDepthCapabilities.query(target);
    add(raster, stack -> raster.createInfo(stack, WIDTH, HEIGHT));
    var depth = SampledDepthCapabilities.query(target);
    add(depth, stack -> depth.createInfo(stack, WIDTH, HEIGHT));
    var normals = NormalTargetCapabilities.query(target);
    add(normals, stack -> normals.createInfo(stack, WIDTH, HEIGHT));
    var plane = GbufferPlaneCapabilities.query(target);
    add(plane, stack -> plane.createInfo(stack, WIDTH, HEIGHT));
    var lighting = LightingResultCapabilities.query(target);
    add(lighting, stack -> lighting.createInfo(stack, WIDTH, HEIGHT));
    var shadows = ShadowCascadesCapabilities.query(target);
    add(shadows, stack -> shadows.createInfo(stack, 512, 512));
    var albedo = AlbedoMapCapabilities.query(target);
    add(albedo, stack -> albedo.createInfo(stack, 256, 256));
    rayTraced = RayTracingOutputCapabilities.query(target);
    add(rayTraced, stack -> rayTraced.createInfo(stack, WIDTH, HEIGHT));
    addMultisampled(target, Format.B8G8R8A8_SRGB);
    texture = GameTextureCapabilities.query(target, Format.R8G8B8A8_UNORM);
    add(texture, stack -> texture.createInfo(stack, 64, 64, 4));
    var placeholder = PlaceholderCapabilities.query(target);
    add(placeholder, placeholder::createInfo);
    var hdr = HdrTargetCapabilities.query(target);
    add(hdr, stack -> hdr.createInfo(stack, 2 * WIDTH, 2 * HEIGHT));
    var volume = VolumeCacheCapabilities.query(target, Format.R16_UNORM);
    add(volume, stack -> volume.createInfo(stack, 32, 32, 32));
  }

  /** Attachments of one render pass must agree on their sample count. */
  private void addMultisampled(Target target, Format swapchainFormat) {
    var bestColor = MsaaColorCapabilities.query(target, swapchainFormat);
    var bestDepth = MsaaDepthCapabilities.query(target);
    int samples = ImageCapabilities.commonSamples(bestColor, bestDepth);
    var color = bestColor.withSamples(samples);
    add(color, stack -> color.createInfo(stack, WIDTH, HEIGHT));
    var depth = bestDepth.withSamples(samples);
    add(depth, stack -> depth.createInfo(stack, WIDTH, HEIGHT));
  }

  private void add(ImageCapabilities image, Function<MemoryStack, VkImageCreateInfo> createInfo) {
    entries.add(new Entry(image, createInfo));
  }
}
