package dev.imagespec.sample;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.ImagePlan;
import dev.imagespec.Target;
import java.util.ArrayList;
import java.util.List;

/**
 * The formats and sizes that the renderer's images get on one target. The target need not be a GPU,
 * so a unit test can use a profile or a fleet.
 */
final class Frame {
  static final int WIDTH = 320;
  static final int HEIGHT = 180;

  /** An image with the run-time sizes that this frame gives it. */
  record Entry(ImageCapabilities image, ImagePlan plan) {}

  final List<Entry> entries = new ArrayList<>();
  final GameTextureCapabilities texture;
  final ImagePlan texturePlan;
  final ImagePlan rayTraced;
  final ImagePlan albedo;
  final ImagePlan shadows;
  final ImagePlan outlines;

  Frame(Target target) {
    addScreenSized(SceneDepthCapabilities.query(target));
    addScreenSized(RasterDepthCapabilities.query(target));
    addScreenSized(SampledDepthCapabilities.query(target));
    addScreenSized(NormalTargetCapabilities.query(target));
    addScreenSized(GbufferPlaneCapabilities.query(target));
    addScreenSized(LightingResultCapabilities.query(target));
    outlines = addScreenSized(OutlineMaskCapabilities.query(target));
    rayTraced = addScreenSized(RayTracingOutputCapabilities.query(target));
    MultisampledTargets multisampled = MultisampledTargets.query(target, Format.B8G8R8A8_SRGB);
    addScreenSized(multisampled.color());
    addScreenSized(multisampled.depth());
    var cascades = ShadowCascadesCapabilities.query(target);
    shadows = add(cascades, cascades.plan(512, 512));
    var albedoMap = AlbedoMapCapabilities.query(target);
    albedo = add(albedoMap, albedoMap.plan(256, 256));
    texture = GameTextureCapabilities.query(target, Format.R8G8B8A8_UNORM);
    texturePlan = add(texture, texture.plan(64, 64, 4));
    var placeholder = PlaceholderCapabilities.query(target);
    add(placeholder, placeholder.plan());
    var hdr = HdrTargetCapabilities.query(target);
    add(hdr, hdr.plan(2 * WIDTH, 2 * HEIGHT));
    var volume = VolumeCacheCapabilities.query(target, Format.R16_UNORM);
    add(volume, volume.plan(32, 32, 32));
  }

  private ImagePlan addScreenSized(ImageCapabilities image) {
    return add(image, image.plan(new Extent(WIDTH, HEIGHT, 1), 1, 1));
  }

  private ImagePlan add(ImageCapabilities image, ImagePlan plan) {
    entries.add(new Entry(image, plan));
    return plan;
  }
}
