package dev.imagespec.agent.calls;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;

import dev.imagespec.FormatFeature;
import dev.imagespec.internal.observe.CallToCheck;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.ObservedImage;
import java.lang.invoke.MethodHandles;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Pointer;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkSamplerCreateInfo;
import org.lwjgl.vulkan.VkWriteDescriptorSet;

/**
 * Makes Vulkan calls to the agent alone, with handles of its own. No driver reuses a handle or
 * refuses a call on demand.
 */
final class FakeProgram implements ImageObserver.Listener {
  static final long DEVICE = 1;

  final ImageObserver observer = new ImageObserver(FakeProgram.class.getName(), this);
  private final CallDispatcher dispatcher = new CallDispatcher(observer, false);
  private final AtomicLong handles = new AtomicLong(100);
  private final ProgramLwjgl memory;

  FakeProgram() {
    try {
      memory = ProgramLwjgl.seenBy(MethodHandles.lookup());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  @Override
  public void onCallToCheck(CallToCheck call) {}

  @Override
  public void onNotice(String notice) {}

  /** Makes a call that succeeds. */
  void call(ObservedCommand command, long... arguments) {
    Runnable onSuccess =
        dispatcher.before(command, new CallArguments(command, memory, arguments, null));
    if (onSuccess != null) {
      onSuccess.run();
    }
  }

  long create(ObservedCommand command, Pointer info) {
    return create(command, info, handles.incrementAndGet());
  }

  long create(ObservedCommand command, Pointer info, long handle) {
    try (MemoryStack stack = stackPush()) {
      long out = memAddress(stack.longs(handle));
      switch (command) {
        case CREATE_PIPELINES -> call(command, DEVICE, 0, 1, info.address(), 0, out);
        case ALLOCATE_SETS -> call(command, DEVICE, info.address(), out);
        default -> call(command, DEVICE, info.address(), 0, out);
      }
    }
    return handle;
  }

  long image(int format, int usage, int width) {
    try (MemoryStack stack = stackPush()) {
      return create(
          ObservedCommand.CREATE_IMAGE,
          VkImageCreateInfo.calloc(stack)
              .sType$Default()
              .imageType(VK_IMAGE_TYPE_2D)
              .format(format)
              .usage(usage)
              .extent(extent -> extent.set(width, 8, 1))
              .mipLevels(1)
              .arrayLayers(1)
              .samples(1));
    }
  }

  long view(long image, int format) {
    try (MemoryStack stack = stackPush()) {
      return create(
          ObservedCommand.CREATE_VIEW,
          VkImageViewCreateInfo.calloc(stack)
              .sType$Default()
              .image(image)
              .viewType(VK_IMAGE_VIEW_TYPE_2D)
              .format(format)
              .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1)));
    }
  }

  long texture(int format) {
    return view(image(format, VK_IMAGE_USAGE_SAMPLED_BIT, 8), format);
  }

  long sampler(int filter) {
    try (MemoryStack stack = stackPush()) {
      return create(
          ObservedCommand.CREATE_SAMPLER, VkSamplerCreateInfo.calloc(stack).minFilter(filter));
    }
  }

  /** Writes consecutive descriptors, from binding 0 on. */
  void write(long set, int type, long sampler, long... views) {
    try (MemoryStack stack = stackPush()) {
      VkDescriptorImageInfo.Buffer infos = VkDescriptorImageInfo.calloc(views.length, stack);
      for (int i = 0; i < views.length; i++) {
        infos.get(i).sampler(sampler).imageView(views[i]);
      }
      VkWriteDescriptorSet write =
          VkWriteDescriptorSet.calloc(stack)
              .dstSet(set)
              .descriptorType(type)
              .descriptorCount(views.length)
              .pImageInfo(infos);
      call(ObservedCommand.UPDATE_SETS, DEVICE, 1, write.address(), 0, 0);
    }
  }

  ObservedImage seen(int index) {
    return observer.snapshot().images().get(index);
  }

  Set<FormatFeature> features(int index) {
    return FormatFeature.fromVk(seen(index).spec().image().features());
  }
}
