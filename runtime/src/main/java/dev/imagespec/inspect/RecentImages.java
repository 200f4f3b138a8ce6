package dev.imagespec.inspect;

import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.TrackedImage;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Remembers the create infos that an inspector has seen lately. They take the place of handles,
 * which an inspector never gets.
 *
 * <p>Finding an image's caller takes microseconds. An engine may observe the same create info in
 * every frame, so after its first few hundred repeats the caller is looked up only now and then.
 */
final class RecentImages {
  private static final int MAX_IMAGES = 8192;
  private static final int ALWAYS_TRACED_REPEATS = 256;

  /** This is a prime, so that callers which take turns are all found in the end. */
  private static final int TRACE_INTERVAL = 1021;

  private record RepeatedImage(TrackedImage image, AtomicInteger repeats) {}

  private final ImageObserver observer;
  private final Map<ParsedImageInfo, RepeatedImage> images = new ConcurrentHashMap<>();

  RecentImages(ImageObserver observer) {
    this.observer = observer;
  }

  /** Observes the creation of an image. */
  void observe(ParsedImageInfo info) {
    RepeatedImage known = images.get(info);
    AtomicInteger repeats = known == null ? new AtomicInteger() : known.repeats();
    int count = repeats.getAndIncrement();
    if ((count >= 0 && count < ALWAYS_TRACED_REPEATS) || count % TRACE_INTERVAL == 0) {
      trace(info, repeats);
    }
  }

  /** Returns the latest image with this create info. If there is none, it is observed now. */
  TrackedImage find(ParsedImageInfo info) {
    RepeatedImage known = images.get(info);
    return known == null ? trace(info, new AtomicInteger()) : known.image();
  }

  private TrackedImage trace(ParsedImageInfo info, AtomicInteger repeats) {
    if (images.size() >= MAX_IMAGES) {
      images.clear();
    }
    TrackedImage image = observer.image(info);
    images.put(info, new RepeatedImage(image, repeats));
    return image;
  }
}
