package dev.imagespec.internal.registry;

import org.jspecify.annotations.Nullable;

/**
 * Something that every device with a certain extension can do, once the program has enabled that
 * extension and perhaps one feature. The extension obliges a device to have that feature, so unlike
 * a {@link DeviceFeature} it need not be looked up.
 */
public enum ExtensionAbility {
  FILTER_CUBIC("VK_EXT_filter_cubic"),
  FILTER_CUBIC_2D("VK_IMG_filter_cubic"),
  FILTER_MINMAX("VK_EXT_sampler_filter_minmax"),
  FILTER_LINEAR_2D("VK_IMG_filter_linear_2d"),
  INT64_IN_SHADERS("VK_EXT_shader_image_atomic_int64", "shaderInt64"),
  FLOAT16_VECTOR_ATOMICS("VK_NV_shader_atomic_float16_vector", "shaderFloat16VectorAtomics"),
  ASTC_3D("VK_EXT_texture_compression_astc_3d", "textureCompressionASTC_3D"),
  CORNER_SAMPLING("VK_NV_corner_sampled_image", "cornerSampledImage"),
  INVOCATION_MASK("VK_HUAWEI_invocation_mask", "invocationMask"),
  WEIGHTED_SAMPLING("VK_QCOM_image_processing", "textureSampleWeighted"),
  BLOCK_MATCHING("VK_QCOM_image_processing", "textureBlockMatch"),
  BOX_FILTERING("VK_QCOM_image_processing", "textureBoxFilter"),
  BLOCK_MATCHING_SXD("VK_QCOM_image_processing3"),
  LINEAR_COLOR_ATTACHMENT("VK_NV_linear_color_attachment", "linearColorAttachment"),
  TENSORS("VK_ARM_tensors", "tensors"),
  DATA_GRAPH("VK_ARM_data_graph", "dataGraph"),
  DATA_GRAPH_OPTICAL_FLOW("VK_ARM_data_graph_optical_flow", "dataGraphOpticalFlow"),
  DEPTH_STENCIL_COPY_QUEUES("VK_KHR_maintenance10", "maintenance10"),
  DESCRIPTOR_BUFFER("VK_EXT_descriptor_buffer", "descriptorBuffer"),
  DESCRIPTOR_HEAP("VK_EXT_descriptor_heap", "descriptorHeap");

  public final String extension;

  /** The feature's name in vk.xml, or null if the extension is enough. */
  public final @Nullable String feature;

  ExtensionAbility(String extension) {
    this(extension, null);
  }

  ExtensionAbility(String extension, @Nullable String feature) {
    this.extension = extension;
    this.feature = feature;
  }
}
