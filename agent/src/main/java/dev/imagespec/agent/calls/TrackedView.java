package dev.imagespec.agent.calls;

import dev.imagespec.Format;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.TrackedImage;

/**
 * A live image view. Descriptors are written in every frame, so a view remembers what the observer
 * has already been told, and a repeated write ends here.
 */
final class TrackedView {
  final Format format;
  private final TrackedImage image;
  private final boolean multisampled;

  // If threads race for these two, the observer is merely told twice.
  private volatile long reportedFeatures;
  private volatile boolean reportedSeparate;

  TrackedView(TrackedImage image, Format format, boolean multisampled) {
    this.image = image;
    this.format = format;
    this.multisampled = multisampled;
  }

  /** Sees the view in a descriptor with a sampler that needs some features. */
  void sampledWith(long features, ImageObserver observer) {
    long reported = reportedFeatures;
    // A shader can only fetch from a multisampled image, and a fetch ignores the sampler.
    if ((features & ~reported) != 0 && !multisampled) {
      reportedFeatures = reported | features;
      observer.use(image, format, features);
    }
  }

  /** Sees the view in a descriptor that has no sampler. */
  void sampledSeparately(ImageObserver observer) {
    if (!reportedSeparate) {
      reportedSeparate = true;
      observer.sampledSeparately(image);
    }
  }
}
