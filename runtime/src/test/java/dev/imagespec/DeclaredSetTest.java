package dev.imagespec;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;

import dev.imagespec.device.Gpu;
import dev.imagespec.generated.Declaration;
import dev.imagespec.generated.DeclaredImage;
import dev.imagespec.generated.DeclaredSet;
import dev.imagespec.internal.driver.DeviceCreateInfoEditor;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.support.DeclaredImages;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice4444FormatsFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan14Features;

final class DeclaredSetTest {
  private static final Declaration STORAGE_MSAA =
      image("Samples", Format.R8G8B8A8_UNORM).usage(ImageUsage.STORAGE).samples(1, 4);
  private static final Declaration ASTC = image("Mobile", Format.ASTC_3x3x3_UNORM_BLOCK);
  private static final Declaration CALLER =
      image("Textures", Format.R8G8B8A8_UNORM, Format.BC7_UNORM_BLOCK);

  private static Declaration image(String name, Format... formats) {
    return Declaration.of(name, ImageType.TYPE_2D, formats).usage(ImageUsage.SAMPLED);
  }

  private static final class Game extends DeclaredSet {
    Game(Target target) {
      super(target, required(STORAGE_MSAA), required(CALLER).everyFormat(), optional(ASTC));
    }
  }

  @Test
  void aMissingRequiredImageIsNamedAndAMissingOptionalOneRefusesNoTarget() {
    Game desktop = new Game(Targets.named("VP_LUNARG_desktop_baseline_2024"));
    Game minimum = new Game(Targets.named("vulkan-1.0"));

    assertThat(desktop.isSupported()).isTrue();
    assertThat(desktop.optionalFindings().keySet()).containsExactly("Mobile");
    assertThat(minimum.isSupported()).isFalse();
    assertThat(minimum.findings().keySet()).containsExactly("Textures");
    assertThat(minimum.explain())
        .containsMatch(
            "^\\S+ supports 1 of 3 images\n\\[Unproven] Textures: BC7_UNORM_BLOCK .*"
                + "\n\\[Unproven] Mobile \\(optional\\): ASTC_3x3x3");
  }

  @Test
  void aDeviceWithOnlyWhatTheSetEnablesCreatesEveryChoiceUnderTheLayer() {
    try (ValidatedInstance layer = new ValidatedInstance(TestBed.LAVAPIPE, 3);
        MemoryStack stack = stackPush()) {
      Gpu gpu = Gpu.of(layer.physicalDevice());
      Game game = new Game(gpu);
      Declaration fourSamples = STORAGE_MSAA.samples(4);

      assertThat(game.requiredFeatures()).contains("shaderStorageImageMultisample");
      create(gpu, game.enable(stack, DeclaredImages.plainDevice(stack)), fourSamples);
      assertThat(layer.takeErrors()).isEmpty();
      create(gpu, DeclaredImages.plainDevice(stack), fourSamples);
      assertThat(layer.takeErrors().toString()).contains("VUID-VkImageCreateInfo-usage-00968");
    }
  }

  private static final class Sized extends DeclaredImage {
    Sized(State state) {
      super(state);
    }

    int create(VkDevice device, MemoryStack stack, long[] image) {
      return vkCreateImage(device, describe(stack, 16, 16), null, image);
    }
  }

  private static void create(Gpu gpu, VkDeviceCreateInfo info, Declaration declaration) {
    try (MemoryStack stack = stackPush()) {
      PointerBuffer handle = stack.mallocPointer(1);
      assertThat(vkCreateDevice(gpu.physicalDevice(), info, null, handle)).isEqualTo(VK_SUCCESS);
      VkDevice device = new VkDevice(handle.get(0), gpu.physicalDevice(), info);
      long[] image = new long[1];
      if (new Sized(declaration.query(gpu)).create(device, stack, image) == VK_SUCCESS) {
        vkDestroyImage(device, image[0], null);
      }
      vkDestroyDevice(device, null);
    }
  }

  @Test
  void theProgramsOwnExtensionsAndFeaturesAreKeptAndNothingIsAddedTwice() {
    try (MemoryStack stack = stackPush()) {
      VkDeviceCreateInfo info =
          DeclaredImages.plainDevice(stack)
              .pEnabledFeatures(VkPhysicalDeviceFeatures.calloc(stack).samplerAnisotropy(true))
              .ppEnabledExtensionNames(
                  stack.pointers(stack.UTF8("VK_KHR_swapchain"), stack.UTF8("VK_KHR_a")));
      for (int i = 0; i < 2; i++) {
        DeviceCreateInfoEditor.enable(
            stack,
            info,
            Set.of("VK_KHR_a", "VK_KHR_b"),
            Set.of("imageCubeArray", "formatA4B4G4R4"));
      }
      PointerBuffer names = info.ppEnabledExtensionNames();
      VkPhysicalDevice4444FormatsFeaturesEXT packed =
          VkPhysicalDevice4444FormatsFeaturesEXT.create(info.pNext());

      assertThat(IntStream.range(0, names.remaining()).mapToObj(names::getStringUTF8).toList())
          .containsExactly("VK_KHR_swapchain", "VK_KHR_a", "VK_KHR_b");
      assertThat(info.pEnabledFeatures().samplerAnisotropy()).isTrue();
      assertThat(info.pEnabledFeatures().imageCubeArray()).isTrue();
      assertThat(List.of(packed.formatA4R4G4B4(), packed.formatA4B4G4R4(), packed.pNext()))
          .containsExactly(false, true, 0L)
          .inOrder();
    }
  }

  /** LWJGL's own accessors say where each member is. */
  @Test
  void everyFeatureGoesIntoTheChainsCoreOrVersionStructIfThatHasIt()
      throws ReflectiveOperationException {
    int found = 0;
    for (DeviceFeature feature : DeviceFeature.values()) {
      try (MemoryStack stack = stackPush()) {
        var all = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
        var v11 = VkPhysicalDeviceVulkan11Features.calloc(stack).sType$Default();
        var v12 = VkPhysicalDeviceVulkan12Features.calloc(stack).sType$Default();
        var v13 = VkPhysicalDeviceVulkan13Features.calloc(stack).sType$Default();
        var v14 = VkPhysicalDeviceVulkan14Features.calloc(stack).sType$Default();
        VkDeviceCreateInfo info =
            DeclaredImages.plainDevice(stack)
                .pNext(v14)
                .pNext(v13)
                .pNext(v12)
                .pNext(v11)
                .pNext(all);
        DeviceCreateInfoEditor.enable(stack, info, Set.of(), Set.of(feature.vkName));

        assertThat(info.pEnabledFeatures()).isNull();
        for (Object struct : List.of(all.features(), v11, v12, v13, v14)) {
          for (Method getter : struct.getClass().getDeclaredMethods()) {
            if (getter.getName().equals(feature.vkName) && getter.getParameterCount() == 0) {
              assertWithMessage(feature.vkName).that(getter.invoke(struct)).isEqualTo(true);
              assertWithMessage(feature.vkName).that(info.pNext()).isEqualTo(all.address());
              found++;
            }
          }
        }
      }
    }
    assertThat(found).isAtLeast(18);
  }
}
