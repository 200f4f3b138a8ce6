package dev.imagespec.testbed;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.lwjgl.glfw.GLFW.GLFW_CLIENT_API;
import static org.lwjgl.glfw.GLFW.GLFW_NO_API;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_X11;
import static org.lwjgl.glfw.GLFW.glfwCreateWindow;
import static org.lwjgl.glfw.GLFW.glfwDestroyWindow;
import static org.lwjgl.glfw.GLFW.glfwInit;
import static org.lwjgl.glfw.GLFW.glfwInitHint;
import static org.lwjgl.glfw.GLFW.glfwSetWindowSize;
import static org.lwjgl.glfw.GLFW.glfwTerminate;
import static org.lwjgl.glfw.GLFW.glfwWindowHint;
import static org.lwjgl.glfw.GLFWVulkan.glfwCreateWindowSurface;
import static org.lwjgl.vulkan.KHRSurface.vkDestroySurfaceKHR;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.util.List;
import org.lwjgl.vulkan.VkInstance;

/**
 * A window on the {@link VirtualDisplay}, with a Vulkan surface. Its instance must have {@link
 * #INSTANCE_EXTENSIONS}.
 */
public final class VirtualWindow implements AutoCloseable {
  public static final List<String> INSTANCE_EXTENSIONS =
      List.of("VK_KHR_surface", "VK_KHR_xcb_surface");

  private final VkInstance instance;
  private final long surface;
  private long window;

  public VirtualWindow(VkInstance instance, int width, int height) {
    this.instance = instance;
    TestBed.apply(VirtualDisplay.environment());
    glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
    assertWithMessage("GLFW starts").that(glfwInit()).isTrue();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    window = glfwCreateWindow(width, height, "test", 0, 0);
    long[] created = new long[1];
    assertThat(glfwCreateWindowSurface(instance, window, null, created)).isEqualTo(VK_SUCCESS);
    surface = created[0];
  }

  /** Returns the {@code VkSurfaceKHR}. */
  public long surface() {
    return surface;
  }

  public void resize(int width, int height) {
    glfwSetWindowSize(window, width, height);
  }

  /** Destroys the window but not its surface, which the driver then reports as lost. */
  public void destroyWindow() {
    glfwDestroyWindow(window);
    window = 0;
  }

  @Override
  public void close() {
    vkDestroySurfaceKHR(instance, surface, null);
    glfwTerminate();
  }
}
