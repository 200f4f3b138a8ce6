package dev.imagespec.agent;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.internal.createinfo.ImageInfoReader;
import dev.imagespec.internal.createinfo.StructMemberReader;
import dev.imagespec.internal.createinfo.ViewInfoReader;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.TrackedImage;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows a program's images by their handles, and translates its calls for the observer. Calls on
 * images that it did not see made, such as a swapchain's, are passed over.
 */
final class ImageTracker {
  /** Bounds the memory if a program destroys its images where the agent cannot see it. */
  private static final int MOST_LIVE = 1 << 17;

  private static final int FILTER_LINEAR = 1;
  private static final int FILTER_CUBIC = 1000015000;

  /** The owner is the device or allocator, whose end is also the image's. */
  private record Live(TrackedImage image, long owner) {}

  private final ImageObserver observer;
  private final Map<Long, Live> live = new ConcurrentHashMap<>();

  ImageTracker(ImageObserver observer) {
    this.observer = observer;
  }

  /** Sees a call that is about to be made, and returns what is left to do if it succeeds. */
  @Nullable Runnable before(ObservedCall call, CallArguments arguments) {
    long subject = arguments.get(call.subject());
    if (subject == 0) {
      return null;
    }
    switch (call.meaning()) {
      case CREATE_IMAGE -> {
        TrackedImage image = observer.image(ImageInfoReader.read(arguments.memory(), subject));
        return () -> remember(arguments.written(call.result()), new Live(image, arguments.get(0)));
      }
      // Before the call, because after it another thread may be given the same handle.
      case DESTROY_IMAGE -> live.remove(subject);
      case DESTROY_OWNER -> live.values().removeIf(image -> image.owner() == subject);
      case CREATE_VIEW -> {
        Live viewed = live.get(ViewInfoReader.image(arguments.memory(), subject));
        if (viewed != null) {
          observer.view(viewed.image(), ViewInfoReader.read(arguments.memory(), subject));
        }
      }
      case BLIT -> blit(subject, arguments.get(3), arguments.get(7));
      case BLIT_2 -> {
        StructMemberReader info = StructMemberReader.body(arguments.memory(), subject);
        long source = imageAndLayout(info);
        long destination = imageAndLayout(info);
        info.nextInt();
        info.nextPointer();
        blit(source, destination, info.nextInt());
      }
      case RESOLVE -> resolveInto(arguments.get(3));
      case RESOLVE_2 -> {
        StructMemberReader info = StructMemberReader.body(arguments.memory(), subject);
        imageAndLayout(info);
        resolveInto(imageAndLayout(info));
      }
      case ASK_FORMAT -> asked((int) subject);
      case ASK_IMAGE_2 -> asked(StructMemberReader.body(arguments.memory(), subject).nextInt());
    }
    return null;
  }

  private void remember(long handle, Live image) {
    if (live.size() >= MOST_LIVE) {
      live.clear();
      AgentErrorLog.say("forgot " + MOST_LIVE + " live images, whose further uses are not checked");
    }
    live.put(handle, image);
  }

  private static long imageAndLayout(StructMemberReader info) {
    long image = info.nextLong();
    info.nextInt();
    return image;
  }

  /** VUID-vkCmdBlitImage-srcImage-01999, dstImage-02000, filter-02001 and filter-02002. */
  private void blit(long source, long destination, long filter) {
    long features = FormatFeature.BLIT_SRC.vkValue();
    if (filter == FILTER_LINEAR) {
      features |= FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
    } else if (filter == FILTER_CUBIC) {
      features |= FormatFeature.SAMPLED_IMAGE_FILTER_CUBIC.vkValue();
    }
    if (source == destination) {
      need(source, features | FormatFeature.BLIT_DST.vkValue());
    } else {
      need(source, features);
      need(destination, FormatFeature.BLIT_DST.vkValue());
    }
  }

  /** VUID-vkCmdResolveImage-dstImage-02003 and maintenance10-11799. */
  private void resolveInto(long destination) {
    Live resolved = live.get(destination);
    ImageDescription image = resolved == null ? null : resolved.image().description();
    if (image != null) {
      FormatFeature feature =
          image.format().isDepthOrStencil()
              ? FormatFeature.DEPTH_STENCIL_ATTACHMENT
              : FormatFeature.COLOR_ATTACHMENT;
      need(destination, feature.vkValue());
    }
  }

  private void need(long handle, long features) {
    Live image = live.get(handle);
    ImageDescription description = image == null ? null : image.image().description();
    if (image != null && description != null) {
      observer.use(image.image(), description.format(), features);
    }
  }

  private void asked(int value) {
    Format format = ImageInfoReader.format(value);
    if (format != null) {
      observer.askedAbout(format);
    }
  }
}
