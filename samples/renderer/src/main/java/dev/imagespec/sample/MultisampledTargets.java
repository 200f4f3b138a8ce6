package dev.imagespec.sample;

import dev.imagespec.Format;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.Target;

/** The colour and depth attachments that are drawn into and then resolved into the swapchain. */
record MultisampledTargets(ImageCapabilities color, ImageCapabilities depth) {
  /**
   * A resolve needs the swapchain's own format, and the attachments of one render pass must agree
   * on their sample count.
   */
  static MultisampledTargets query(Target target, Format swapchainFormat) {
    var color = MsaaColorCapabilities.query(target, swapchainFormat);
    var depth = MsaaDepthCapabilities.query(target);
    int samples = ImageCapabilities.commonSamples(color, depth);
    return new MultisampledTargets(color.withSamples(samples), depth.withSamples(samples));
  }
}
