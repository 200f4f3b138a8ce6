package dev.imagespec.testbed;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_MAKE_API_VERSION;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.VK_TRUE;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;

import java.nio.LongBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.EXTDebugUtils;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkBaseOutStructure;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackDataEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCreateInfoEXT;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;

/**
 * A Vulkan instance under the validation layer. It collects the errors that the layer reports, and
 * an invalid call never reaches the driver.
 */
public final class ValidatedInstance implements AutoCloseable {
  private final List<String> errors = new CopyOnWriteArrayList<>();
  private final VkDebugUtilsMessengerCallbackEXT callback =
      VkDebugUtilsMessengerCallbackEXT.create(this::report);
  private final VkInstance instance;
  private final long messenger;
  private final VkPhysicalDevice physicalDevice;
  private @Nullable VkDevice device;

  /** Creates an instance of Vulkan 1.{@code minor} with the given instance extensions. */
  public ValidatedInstance(TestBed bed, int minor, String... extensions) {
    TestBed.apply(bed.validatedEnvironment());
    try (MemoryStack stack = stackPush()) {
      VkInstanceCreateInfo info =
          VkInstanceCreateInfo.calloc(stack)
              .sType$Default()
              .pApplicationInfo(
                  VkApplicationInfo.calloc(stack)
                      .sType$Default()
                      .apiVersion(VK_MAKE_API_VERSION(0, 1, minor, 0)))
              .ppEnabledLayerNames(names(stack, List.of("VK_LAYER_KHRONOS_validation")))
              .ppEnabledExtensionNames(
                  names(
                      stack,
                      Stream.concat(Stream.of("VK_EXT_debug_utils"), Stream.of(extensions))
                          .toList()));
      PointerBuffer handle = stack.mallocPointer(1);
      assertThat(vkCreateInstance(info, null, handle)).isEqualTo(VK_SUCCESS);
      instance = new VkInstance(handle.get(0), info);
      LongBuffer created = stack.mallocLong(1);
      EXTDebugUtils.vkCreateDebugUtilsMessengerEXT(
          instance,
          VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
              .sType$Default()
              .messageSeverity(EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
              .messageType(EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT)
              .pfnUserCallback(callback),
          null,
          created);
      messenger = created.get(0);
      vkEnumeratePhysicalDevices(instance, stack.ints(1), handle);
      physicalDevice = new VkPhysicalDevice(handle.get(0), instance);
    }
  }

  private int report(int severity, int types, long data, long user) {
    VkDebugUtilsMessengerCallbackDataEXT message =
        VkDebugUtilsMessengerCallbackDataEXT.create(data);
    errors.add(message.pMessageIdNameString() + " " + message.pMessageString());
    return VK_TRUE;
  }

  private static PointerBuffer names(MemoryStack stack, Collection<String> names) {
    PointerBuffer buffer = stack.mallocPointer(names.size());
    names.forEach(name -> buffer.put(stack.UTF8(name)));
    return buffer.flip();
  }

  public VkPhysicalDevice physicalDevice() {
    return physicalDevice;
  }

  /**
   * Creates the logical device, with the given extensions and with every supported feature of the
   * core struct and of the given feature structs.
   *
   * @param featureCountByType for the sType of each feature struct, the number of its features
   */
  public VkDevice createDevice(
      Collection<String> extensions, Map<Integer, Integer> featureCountByType) {
    try (MemoryStack stack = stackPush()) {
      VkPhysicalDeviceFeatures2 features = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
      featureCountByType.forEach(
          (type, count) -> {
            long struct =
                stack.ncalloc(Long.BYTES, 1, VkBaseOutStructure.SIZEOF + count * Integer.BYTES);
            VkBaseOutStructure.nsType(struct, type);
            MemoryUtil.memPutAddress(struct + VkBaseOutStructure.PNEXT, features.pNext());
            features.pNext(struct);
          });
      VK11.vkGetPhysicalDeviceFeatures2(physicalDevice, features);
      VkDeviceQueueCreateInfo.Buffer queues =
          VkDeviceQueueCreateInfo.calloc(1, stack)
              .sType$Default()
              .pQueuePriorities(stack.floats(1));
      VkDeviceCreateInfo info =
          VkDeviceCreateInfo.calloc(stack)
              .sType$Default()
              .pNext(features.address())
              .pQueueCreateInfos(queues)
              .ppEnabledExtensionNames(names(stack, extensions));
      PointerBuffer handle = stack.mallocPointer(1);
      int result = vkCreateDevice(physicalDevice, info, null, handle);
      assertWithMessage("vkCreateDevice: %s", errors).that(result).isEqualTo(VK_SUCCESS);
      VkDevice created = new VkDevice(handle.get(0), physicalDevice, info);
      device = created;
      return created;
    }
  }

  /** Returns the errors since the last call. Each is a VUID, a space and the layer's message. */
  public List<String> takeErrors() {
    List<String> taken = List.copyOf(errors);
    errors.clear();
    return taken;
  }

  @Override
  public void close() {
    if (device != null) {
      vkDestroyDevice(device, null);
    }
    EXTDebugUtils.vkDestroyDebugUtilsMessengerEXT(instance, messenger, null);
    vkDestroyInstance(instance, null);
    callback.free();
  }
}
