package dev.imagespec.support;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSwapchain.vkCreateSwapchainKHR;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;

import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.device.Gpu;
import dev.imagespec.internal.driver.DeviceCreateInfoEditor;
import dev.imagespec.internal.plan.ChosenSwapchain;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import dev.imagespec.testbed.VirtualWindow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** A validated instance with a window, on which tests create swapchains. */
public final class PresentingGpu implements AutoCloseable {
  public final ValidatedInstance instance;
  public final Gpu gpu;
  public final VirtualWindow window;
  private final Map<List<Set<String>>, VkDevice> devices = new HashMap<>();

  public PresentingGpu(TestBed bed, int minorVersion, String... moreExtensions) {
    instance =
        new ValidatedInstance(
            bed,
            minorVersion,
            Stream.concat(VirtualWindow.INSTANCE_EXTENSIONS.stream(), Stream.of(moreExtensions))
                .toArray(String[]::new));
    gpu = Gpu.of(instance.physicalDevice());
    window = new VirtualWindow(instance.physicalDevice().getInstance(), 160, 120);
  }

  public SwapchainCapabilities query(long surface, String members) {
    return ChosenSwapchain.query("Screen", SwapchainSpecs.parse(members), gpu, surface);
  }

  /** Returns a device with exactly the given extensions and features. */
  public VkDevice device(Set<String> extensions, Set<String> features) {
    return devices.computeIfAbsent(
        List.of(extensions, features),
        unseen -> {
          try (MemoryStack stack = stackPush()) {
            VkDeviceCreateInfo info =
                VkDeviceCreateInfo.calloc(stack)
                    .sType$Default()
                    .pQueueCreateInfos(
                        VkDeviceQueueCreateInfo.calloc(1, stack)
                            .sType$Default()
                            .pQueuePriorities(stack.floats(1)));
            DeviceCreateInfoEditor.enable(stack, info, extensions, features);
            PointerBuffer handle = stack.mallocPointer(1);
            int result = vkCreateDevice(gpu.physicalDevice(), info, null, handle);
            assertThat(instance.takeErrors()).isEmpty();
            assertThat(result).isEqualTo(VK_SUCCESS);
            return new VkDevice(handle.get(0), gpu.physicalDevice(), info);
          }
        });
  }

  /** Creates a swapchain, and fails if the validation layer or the driver objects. */
  public long create(VkDevice device, VkSwapchainCreateInfoKHR info, Object description) {
    long[] swapchain = new long[1];
    int result = vkCreateSwapchainKHR(device, info, null, swapchain);
    assertWithMessage("%s", description).that(instance.takeErrors()).isEmpty();
    assertWithMessage("%s", description).that(result).isEqualTo(VK_SUCCESS);
    return swapchain[0];
  }

  @Override
  public void close() {
    devices.values().forEach(device -> vkDestroyDevice(device, null));
    window.close();
    instance.close();
  }
}
