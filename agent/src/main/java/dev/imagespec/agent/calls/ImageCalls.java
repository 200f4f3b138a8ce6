package dev.imagespec.agent.calls;

import static org.lwjgl.vulkan.EXTFilterCubic.VK_FILTER_CUBIC_EXT;
import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.internal.createinfo.ImageInfoReader;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.createinfo.StructMemberReader;
import dev.imagespec.internal.createinfo.SwapchainInfoReader;
import dev.imagespec.internal.createinfo.SwapchainInfoReader.ParsedSwapchain;
import dev.imagespec.internal.createinfo.ViewInfoReader;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.TrackedImage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows images, swapchains and views, and the commands that take an image. An image whose
 * creation the agent did not see, such as one of a native library, is passed over.
 *
 * <p>A method that returns a {@code Runnable} is called before the driver. The result is run if the
 * driver succeeds.
 */
final class ImageCalls {
  private final ImageObserver observer;
  private final HandleTable<TrackedImage> images;
  private final HandleTable<TrackedImage> swapchains;
  private final HandleTable<TrackedView> views;

  ImageCalls(ImageObserver observer, LiveObjects live) {
    this.observer = observer;
    images = live.newTable("images");
    swapchains = live.newTable("swapchains");
    views = live.newTable("image views");
  }

  @Nullable TrackedView view(long handle) {
    return views.get(handle);
  }

  void askedAbout(int vkFormat) {
    Format format = ImageInfoReader.format(vkFormat);
    if (format != null) {
      observer.askedAbout(format);
    }
  }

  /** Takes the indices of the create info and of the result. Argument 0 owns the image. */
  @Nullable Runnable createImage(CallArguments call, int createInfo, int result) {
    if (call.get(createInfo) == 0) {
      return null;
    }
    TrackedImage image = observer.image(ImageInfoReader.read(call.memory, call.get(createInfo)));
    return () -> {
      images.put(call.handle(result, 0), call.get(0), image);
      observer.exists(image, 1);
    };
  }

  void destroyImage(long handle) {
    ended(images.remove(handle));
  }

  /** Ends the images and swapchains of a device, or the images of a VMA allocator. */
  void destroyOwner(long owner) {
    images.removeOwnedBy(owner).forEach(this::ended);
    swapchains.removeOwnedBy(owner).forEach(this::ended);
  }

  private void ended(@Nullable TrackedImage image) {
    if (image != null) {
      observer.exists(image, 0);
    }
  }

  /** Takes the number of swapchains, and the indices of their create infos and of the results. */
  @Nullable Runnable createSwapchains(CallArguments call, int count, int createInfos, int results) {
    long next = call.get(createInfos);
    if (next == 0) {
      return null;
    }
    List<TrackedImage> created = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ParsedSwapchain info = SwapchainInfoReader.read(call.memory, next);
      next = info.end();
      // The old swapchain lingers for a moment, but its images are not further copies.
      ended(swapchains.get(info.oldSwapchain()));
      created.add(observer.image(info.images()));
    }
    return () -> {
      for (int i = 0; i < count; i++) {
        swapchains.put(call.handle(results, i), call.get(0), created.get(i));
        observer.exists(created.get(i), 1);
      }
    };
  }

  /** vkGetSwapchainImagesKHR(device, swapchain, pSwapchainImageCount, pSwapchainImages) */
  void swapchainImagesRead(CallArguments call) {
    TrackedImage swapchain = swapchains.get(call.get(1));
    if (swapchain != null && !call.isNull(3)) {
      int count = call.intElement(2, 0);
      for (int i = 0; i < count; i++) {
        images.put(call.handle(3, i), call.get(1), swapchain);
      }
      observer.exists(swapchain, count);
    }
  }

  void destroySwapchain(long handle) {
    ended(swapchains.remove(handle));
    images.removeOwnedBy(handle);
  }

  /** vkCreateImageView(device, pCreateInfo, pAllocator, pView) */
  @Nullable Runnable createView(CallArguments call) {
    long createInfo = call.get(1);
    TrackedImage image =
        createInfo == 0 ? null : images.get(ViewInfoReader.image(call.memory, createInfo));
    if (image == null) {
      return null;
    }
    ParsedViewInfo info = ViewInfoReader.read(call.memory, createInfo);
    observer.view(image, info);
    ImageDescription description = image.description();
    ViewDescription view = info.view();
    if (description == null || view == null) {
      return null;
    }
    TrackedView tracked = new TrackedView(image, view.format(), description.samples() > 1);
    return () -> views.put(call.handle(3, 0), call.get(0), tracked);
  }

  void destroyView(long handle) {
    views.remove(handle);
  }

  /** Takes the body of a {@code VkBlitImageInfo2}. */
  void blit(StructMemberReader info) {
    long source = info.nextLong();
    long destination = info.skipInts(1).nextLong();
    blit(source, destination, info.skipInts(2).skipPointers(1).nextInt());
  }

  /** See VUID-vkCmdBlitImage-srcImage-01999, dstImage-02000, filter-02001 and filter-02002. */
  void blit(long source, long destination, int filter) {
    long features = FormatFeature.BLIT_SRC.vkValue();
    if (filter == VK_FILTER_LINEAR) {
      features |= FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
    } else if (filter == VK_FILTER_CUBIC_EXT) {
      features |= FormatFeature.SAMPLED_IMAGE_FILTER_CUBIC.vkValue();
    }
    if (source == destination) {
      need(images.get(source), features | FormatFeature.BLIT_DST.vkValue());
    } else {
      need(images.get(source), features);
      need(images.get(destination), FormatFeature.BLIT_DST.vkValue());
    }
  }

  /** See VUID-vkCmdResolveImage-dstImage-02003 and maintenance10-11799. */
  void resolveInto(long destination) {
    TrackedImage image = images.get(destination);
    ImageDescription description = image == null ? null : image.description();
    if (description != null) {
      FormatFeature feature =
          description.format().isDepthOrStencil()
              ? FormatFeature.DEPTH_STENCIL_ATTACHMENT
              : FormatFeature.COLOR_ATTACHMENT;
      need(image, feature.vkValue());
    }
  }

  private void need(@Nullable TrackedImage image, long features) {
    ImageDescription description = image == null ? null : image.description();
    if (image != null && description != null) {
      observer.use(image, description.format(), features);
    }
  }
}
