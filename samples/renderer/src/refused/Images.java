package game;

import dev.imagespec.Format;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;

/** The demo compiles this file to show a refusal. */
final class Images {
  @ImageSpec(format = Format.D24_UNORM_S8_UINT, usage = ImageUsage.DEPTH_STENCIL_ATTACHMENT)
  interface SceneDepth {}
}
