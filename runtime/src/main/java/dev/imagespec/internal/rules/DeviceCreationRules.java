package dev.imagespec.internal.rules;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The rules of {@code VkDeviceCreateInfo} that forbid enabling two names together, or that make one
 * name require another. A name is a feature's member in vk.xml or an extension.
 */
public final class DeviceCreationRules {
  /**
   * Two names that no logical device may have together.
   *
   * @param rule the VUID of the rule that says so
   */
  public record Exclusion(String first, String second, String rule) {
    Exclusion reversed() {
      return new Exclusion(second, first, rule);
    }
  }

  private static final List<Exclusion> EXCLUSIONS =
      List.of(
          exclusion("shadingRateImage", "pipelineFragmentShadingRate", "shadingRateImage-04478"),
          exclusion("shadingRateImage", "primitiveFragmentShadingRate", "shadingRateImage-04479"),
          exclusion("shadingRateImage", "attachmentFragmentShadingRate", "shadingRateImage-04480"),
          exclusion(
              "fragmentDensityMap", "pipelineFragmentShadingRate", "fragmentDensityMap-04481"),
          exclusion(
              "fragmentDensityMap", "primitiveFragmentShadingRate", "fragmentDensityMap-04482"),
          exclusion(
              "fragmentDensityMap", "attachmentFragmentShadingRate", "fragmentDensityMap-04483"),
          exclusion("descriptorBuffer", "VK_AMD_shader_fragment_mask", "None-08095"),
          exclusion(
              "VK_KHR_maintenance1",
              "VK_AMD_negative_viewport_height",
              "ppEnabledExtensionNames-00374"),
          exclusion(
              "VK_KHR_buffer_device_address",
              "VK_EXT_buffer_device_address",
              "ppEnabledExtensionNames-03328"));

  /**
   * Rules 04476, 02831 to 02835 and 10858. These extensions became features of a Vulkan version. If
   * the chain has that version's struct, it must not switch off what the extension switches on.
   */
  private static final Map<String, List<String>> FEATURES_OF_EXTENSIONS =
      Map.of(
          "VK_KHR_shader_draw_parameters", List.of("shaderDrawParameters"),
          "VK_KHR_draw_indirect_count", List.of("drawIndirectCount"),
          "VK_KHR_sampler_mirror_clamp_to_edge", List.of("samplerMirrorClampToEdge"),
          "VK_EXT_descriptor_indexing", List.of("descriptorIndexing"),
          "VK_EXT_sampler_filter_minmax", List.of("samplerFilterMinmax"),
          "VK_EXT_shader_viewport_index_layer",
              List.of("shaderOutputViewportIndex", "shaderOutputLayer"),
          "VK_KHR_push_descriptor", List.of("pushDescriptor"));

  private DeviceCreationRules() {}

  private static Exclusion exclusion(String first, String second, String rule) {
    return new Exclusion(first, second, "VUID-VkDeviceCreateInfo-" + rule);
  }

  /** Returns an exclusion whose first name is wanted and whose second is enabled, or null. */
  public static @Nullable Exclusion findExclusion(Set<String> wanted, Set<String> enabled) {
    for (Exclusion exclusion : EXCLUSIONS) {
      for (Exclusion ordered : List.of(exclusion, exclusion.reversed())) {
        if (wanted.contains(ordered.first()) && enabled.contains(ordered.second())) {
          return ordered;
        }
      }
    }
    return null;
  }

  /** Whether any name is forbidden together with this one. */
  public static boolean excludesAnything(String name) {
    return EXCLUSIONS.stream().anyMatch(e -> e.first().equals(name) || e.second().equals(name));
  }

  /** Returns the features that enabling some extensions switches on. */
  public static Set<String> featuresSwitchedOnBy(Set<String> extensions) {
    Set<String> features = new TreeSet<>();
    for (String extension : extensions) {
      features.addAll(FEATURES_OF_EXTENSIONS.getOrDefault(extension, List.of()));
    }
    return features;
  }
}
