package dev.imagespec.generator;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.w3c.dom.Element;

/** Finds where each device feature that the rules need lies in the feature structs. */
final class FeatureStructs {
  /**
   * The features that become constants of {@code DeviceFeature}. A new rule adds its feature here.
   */
  static final List<String> FEATURES =
      List.of(
          """
          imageCubeArray shaderStorageImageMultisample shaderStorageImageExtendedFormats
          textureCompressionBC textureCompressionETC2 textureCompressionASTC_LDR
          textureCompressionASTC_HDR
          sparseBinding sparseResidencyImage2D sparseResidencyImage3D sparseResidency2Samples
          sparseResidency4Samples sparseResidency8Samples sparseResidency16Samples
          sparseResidencyAliased protectedMemory samplerYcbcrConversion ycbcrImageArrays
          ycbcr2plane444Formats formatA4R4G4B4 formatA4B4G4R4 hostImageCopy maintenance9
          maintenance11 zeroInitializeDeviceMemory fragmentDensityMap fragmentDensityMapOffset
          attachmentFragmentShadingRate shadingRateImage imageView2DOn3DImage
          multisampleArrayImage videoMaintenance1 videoDecodeVP9 videoEncodeAV1
          videoEncodeRgbConversion videoEncodeQuantizationMap multisampledRenderToSingleSampled
          descriptorBufferCaptureReplay descriptorHeapCaptureReplay tileMemoryHeap
          shaderImageInt64Atomics shaderImageFloat32Atomics imageCompressionControl extendedFlags
          imageViewFormatSwizzle imageViewFormatReinterpretation image2DViewOf3D sampler2DViewOf3D
          shaderStorageImageReadWithoutFormat shaderStorageImageWriteWithoutFormat
          attachmentFeedbackLoopLayout samplerFilterMinmax mutableComparisonSamplers opticalFlow
          sparseImageInt64Atomics sparseImageFloat32Atomics indirectMemoryToImageCopy\
          """
              .split("\\s+"));

  private FeatureStructs() {}

  /** Returns the source of each constant of {@code DeviceFeature}. */
  static List<String> constants(VkXml xml) {
    return FEATURES.stream().map(feature -> constant(xml, feature)).toList();
  }

  private static String constant(VkXml xml, String feature) {
    Element struct = structOf(xml, feature);
    String name = struct.getAttribute("name");
    boolean chained = struct.hasAttribute("structextends");
    List<String> members = members(struct);
    String arguments =
        String.format(
            Locale.ROOT,
            "\"%s\", \"%s\", %d, %d, %d",
            feature,
            name,
            chained ? xml.structureType(struct) : 0,
            members.indexOf(feature),
            members.size());
    String constant =
        feature
            .replaceAll("([a-z])([A-Z0-9])", "$1_$2")
            .replaceAll("(\\dD|\\d)([A-Z][a-z]|plane)", "$1_$2")
            .toUpperCase(Locale.ROOT);
    return VocabularyWriter.constant(constant, name + "::" + feature, arguments);
  }

  /**
   * Returns the feature's own struct, which devices understand both before and after its promotion.
   * A feature that has none is taken from the struct of a whole Vulkan version.
   */
  static Element structOf(VkXml xml, String feature) {
    return xml.section("types", "type").stream()
        .filter(t -> t.getAttribute("name").matches("VkPhysicalDevice.*Features[A-Z]*"))
        .filter(t -> members(t).contains(feature))
        .min(
            Comparator.comparing(t -> t.getAttribute("name").startsWith("VkPhysicalDeviceVulkan1")))
        .orElseThrow(() -> new IllegalStateException("vk.xml has no feature " + feature));
  }

  /** Returns the names of the features in a struct, in order. */
  static List<String> members(Element struct) {
    return VkXml.children(struct, "member").stream()
        .map(m -> VkXml.children(m, "name").get(0).getTextContent())
        .filter(n -> !n.equals("sType") && !n.equals("pNext"))
        .toList();
  }
}
