package dev.imagespec.internal.observe;

import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.image.ImageDescription;
import org.jspecify.annotations.Nullable;

/**
 * One image or swapchain that an {@link ImageObserver} has seen. A front end keeps it with the
 * image's handle, and passes it back whenever the program does something with the image.
 */
public final class TrackedImage {
  final ParsedImageInfo info;

  /** Null if the observer has no room for another description. */
  final @Nullable ObservedImageGroup group;

  /** How many images this adds to those that exist: one, or the images of a swapchain. */
  private int counted;

  TrackedImage(ParsedImageInfo info, @Nullable ObservedImageGroup group) {
    this.info = info;
    this.group = group;
  }

  /** Returns null if the create info could not be understood. */
  public @Nullable ImageDescription description() {
    return info.image();
  }

  /** Sets how many images this stands for, and returns whether its group reached a new peak. */
  synchronized boolean count(int images) {
    int added = images - counted;
    counted = images;
    if (group == null) {
      return false;
    }
    long bytes = info.image() == null ? 0 : (long) info.image().bytes();
    if (added < 0) {
      group.countDestroyed(-added, -added * bytes);
      return false;
    }
    return group.countCreated(added, added * bytes);
  }
}
