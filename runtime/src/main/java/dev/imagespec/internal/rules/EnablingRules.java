package dev.imagespec.internal.rules;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.ExtensionAbility;
import dev.imagespec.query.CubicFilter;
import dev.imagespec.query.Output;
import java.util.List;

/**
 * Finds the device features and extensions without which an image can be created, but not used as
 * declared. A format feature alone does not show that they exist. For example, hundreds of devices
 * report atomics for {@code R32_SFLOAT} and lack the feature that lets a shader use them.
 *
 * <p>Each need is a rule that can refuse the image, and is also what {@code requiredFeatures} and
 * {@code requiredExtensions} are made of. The switches name every usage, flag and format feature,
 * so a new one does not compile until its needs have been decided.
 */
final class EnablingRules {
  private static final String DRAW = "VUID-vkCmdDraw-";
  private static final String SPIRV = "VUID-RuntimeSpirv-";

  private final ImageDescription image;
  private final Device device;
  private final DeviceFacts facts;
  private final FaultCollector out;

  private EnablingRules(ImageDescription image, Device device, FaultCollector out) {
    this.image = image;
    this.device = device;
    this.facts = device.facts();
    this.out = out;
  }

  static void check(ImageDescription image, Device device, FaultCollector out) {
    FormatQuery request = image.request();
    EnablingRules rules = new EnablingRules(image, device, out);
    long extensionUsage = (request.usage() | request.stencilUsage()) & ~BitMasks.CORE_USAGE;
    if (extensionUsage != 0) {
      ImageUsage.fromVk(extensionUsage).forEach(rules::checkUsage);
    }
    if (request.flags() != 0) {
      ImageFlag.fromVk(request.flags()).forEach(rules::checkFlag);
    }
    if (image.features() != 0) {
      FormatFeature.fromVk(image.features()).forEach(rules::checkFormatFeature);
    }
    rules.checkFormat();
    if (request.link(ChainLink.OpticalFlow.class) != null) {
      out.need(rules.facts, DeviceFeature.OPTICAL_FLOW, "", ImageField.OPTICAL_FLOW, "opticalFlow");
    }
  }

  private void checkUsage(ImageUsage usage) {
    Need need =
        switch (usage) {
          case ATTACHMENT_FEEDBACK_LOOP ->
              feature(
                  DeviceFeature.ATTACHMENT_FEEDBACK_LOOP_LAYOUT,
                  "VUID-VkImageMemoryBarrier-attachmentFeedbackLoopLayout-07313");
          case FRAGMENT_SHADING_RATE_ATTACHMENT -> feature(shadingRateFeature(), "");
          case FRAGMENT_DENSITY_MAP -> this::needDensityMap;
          case INVOCATION_MASK ->
              ability(
                  ExtensionAbility.INVOCATION_MASK,
                  "VUID-vkCmdBindInvocationMaskHUAWEI-None-04976");
          case SAMPLE_WEIGHT ->
              ability(ExtensionAbility.WEIGHTED_SAMPLING, "VUID-VkImageViewCreateInfo-pNext-06944");
          case SAMPLE_BLOCK_MATCH -> ability(ExtensionAbility.BLOCK_MATCHING, "");
          case TENSOR_ALIASING -> ability(ExtensionAbility.TENSORS, "");
          // The rules of creation already ask for everything that these need.
          case HOST_TRANSFER,
              TILE_MEMORY,
              VIDEO_DECODE_DST,
              VIDEO_DECODE_SRC,
              VIDEO_DECODE_DPB,
              VIDEO_ENCODE_DST,
              VIDEO_ENCODE_SRC,
              VIDEO_ENCODE_DPB,
              VIDEO_ENCODE_QUANTIZATION_DELTA_MAP,
              VIDEO_ENCODE_EMPHASIS_MAP ->
              nothing();
          case TRANSFER_SRC,
              TRANSFER_DST,
              SAMPLED,
              STORAGE,
              COLOR_ATTACHMENT,
              DEPTH_STENCIL_ATTACHMENT,
              TRANSIENT_ATTACHMENT,
              INPUT_ATTACHMENT ->
              nothing();
        };
    need.check(ImageField.USAGE, usage);
  }

  private void checkFlag(ImageFlag flag) {
    Need need =
        switch (flag) {
          case CORNER_SAMPLED -> ability(ExtensionAbility.CORNER_SAMPLING, "");
          case FRAGMENT_DENSITY_MAP_OFFSET ->
              feature(
                  DeviceFeature.FRAGMENT_DENSITY_MAP_OFFSET,
                  "VUID-VkRenderPassFragmentDensityMapOffsetEndInfoEXT-fragmentDensityMapOffsets-06503");
          case DESCRIPTOR_HEAP_CAPTURE_REPLAY ->
              ability(
                  facts.has(DeviceFeature.DESCRIPTOR_HEAP_CAPTURE_REPLAY)
                      ? ExtensionAbility.DESCRIPTOR_HEAP
                      : ExtensionAbility.DESCRIPTOR_BUFFER,
                  "");
          // The rules of creation already ask for everything that these need.
          case SPARSE_BINDING,
              SPARSE_RESIDENCY,
              SPARSE_ALIASED,
              PROTECTED,
              ARRAY_2D_COMPATIBLE,
              MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED,
              VIDEO_PROFILE_INDEPENDENT,
              ALIAS_SINGLE_LAYER_DESCRIPTOR ->
              nothing();
          // What these need depends on the views, whose rules ask for it.
          case MUTABLE_FORMAT, CUBE_COMPATIBLE, VIEW_2D_COMPATIBLE -> nothing();
          // These need only the extension or version that defines them.
          case BLOCK_TEXEL_VIEW_COMPATIBLE,
              EXTENDED_USAGE,
              DISJOINT,
              ALIAS,
              SUBSAMPLED,
              SPLIT_INSTANCE_BIND_REGIONS,
              SAMPLE_LOCATIONS_COMPATIBLE_DEPTH ->
              nothing();
        };
    need.check(ImageField.FLAGS, flag);
  }

  private void checkFormatFeature(FormatFeature feature) {
    Need need =
        switch (feature) {
          case SAMPLED_IMAGE_FILTER_MINMAX -> this::needMinMaxFilter;
          case SAMPLED_IMAGE_FILTER_CUBIC -> this::needCubicFilter;
          case STORAGE_IMAGE_ATOMIC -> this::needAtomics;
          case SAMPLED_IMAGE_FILTER_LINEAR_2D -> ability(ExtensionAbility.FILTER_LINEAR_2D, "");
          case WEIGHT_IMAGE, WEIGHT_SAMPLED_IMAGE ->
              ability(ExtensionAbility.WEIGHTED_SAMPLING, "");
          case BLOCK_MATCHING -> ability(ExtensionAbility.BLOCK_MATCHING, "");
          case BLOCK_MATCHING_SXD ->
              ability(ExtensionAbility.BLOCK_MATCHING, "")
                  .and(ability(ExtensionAbility.BLOCK_MATCHING_SXD, ""));
          case BOX_FILTER_SAMPLED -> ability(ExtensionAbility.BOX_FILTERING, "");
          case LINEAR_COLOR_ATTACHMENT -> ability(ExtensionAbility.LINEAR_COLOR_ATTACHMENT, "");
          case MIDPOINT_CHROMA_SAMPLES,
              COSITED_CHROMA_SAMPLES,
              SAMPLED_IMAGE_YCBCR_CONVERSION_LINEAR_FILTER,
              SAMPLED_IMAGE_YCBCR_CONVERSION_SEPARATE_RECONSTRUCTION_FILTER,
              SAMPLED_IMAGE_YCBCR_CONVERSION_CHROMA_RECONSTRUCTION_EXPLICIT,
              SAMPLED_IMAGE_YCBCR_CONVERSION_CHROMA_RECONSTRUCTION_EXPLICIT_FORCEABLE ->
              feature(
                  DeviceFeature.SAMPLER_YCBCR_CONVERSION,
                  "VUID-vkCreateSamplerYcbcrConversion-None-01648");
          case OPTICAL_FLOW_IMAGE, OPTICAL_FLOW_VECTOR, OPTICAL_FLOW_COST ->
              feature(DeviceFeature.OPTICAL_FLOW, "");
          case DATA_GRAPH_OPTICAL_FLOW_IMAGE,
              DATA_GRAPH_OPTICAL_FLOW_VECTOR,
              DATA_GRAPH_OPTICAL_FLOW_COST ->
              ability(ExtensionAbility.DATA_GRAPH, "")
                  .and(ability(ExtensionAbility.DATA_GRAPH_OPTICAL_FLOW, ""));
          case DEPTH_COPY_ON_COMPUTE_QUEUE,
              DEPTH_COPY_ON_TRANSFER_QUEUE,
              STENCIL_COPY_ON_COMPUTE_QUEUE,
              STENCIL_COPY_ON_TRANSFER_QUEUE ->
              ability(
                  ExtensionAbility.DEPTH_STENCIL_COPY_QUEUES,
                  "VUID-vkCmdCopyBufferToImage-commandBuffer-07739");
          case COPY_IMAGE_INDIRECT_DST ->
              feature(
                  DeviceFeature.INDIRECT_MEMORY_TO_IMAGE_COPY,
                  "VUID-vkCmdCopyMemoryToImageIndirectKHR-indirectMemoryToImageCopy-10947");
          // A device reports these only if they can be used. DeviceRequirements lists their
          // features.
          case STORAGE_READ_WITHOUT_FORMAT,
              STORAGE_WRITE_WITHOUT_FORMAT,
              SAMPLED_IMAGE_DEPTH_COMPARISON ->
              nothing();
          // These only allow a usage or a flag, which has its own needs.
          case SAMPLED_IMAGE,
              STORAGE_IMAGE,
              COLOR_ATTACHMENT,
              DEPTH_STENCIL_ATTACHMENT,
              TRANSFER_SRC,
              TRANSFER_DST,
              DISJOINT,
              HOST_IMAGE_TRANSFER,
              FRAGMENT_DENSITY_MAP,
              FRAGMENT_SHADING_RATE_ATTACHMENT,
              TENSOR_IMAGE_ALIASING,
              VIDEO_DECODE_OUTPUT,
              VIDEO_DECODE_DPB,
              VIDEO_ENCODE_INPUT,
              VIDEO_ENCODE_DPB,
              VIDEO_ENCODE_QUANTIZATION_DELTA_MAP,
              VIDEO_ENCODE_EMPHASIS_MAP ->
              nothing();
          // These describe buffers and tensors, not images.
          case UNIFORM_TEXEL_BUFFER,
              STORAGE_TEXEL_BUFFER,
              STORAGE_TEXEL_BUFFER_ATOMIC,
              VERTEX_BUFFER,
              ACCELERATION_STRUCTURE_VERTEX_BUFFER,
              ACCELERATION_STRUCTURE_RADIUS_BUFFER,
              TENSOR_SHADER,
              TENSOR_DATA_GRAPH ->
              nothing();
          case COLOR_ATTACHMENT_BLEND, BLIT_SRC, BLIT_DST, SAMPLED_IMAGE_FILTER_LINEAR -> nothing();
        };
    need.check(ImageField.FEATURES, feature);
  }

  private void checkFormat() {
    Format format = image.format();
    if (format.blockExtent().depth() > 1) {
      ability(ExtensionAbility.ASTC_3D, "").check(ImageField.FORMAT, format);
    }
    // A mutable image may be read through a view with two 32-bit channels instead.
    List<Format> viewFormats = image.request().viewFormats();
    boolean mayHaveOtherViews =
        image.has(ImageFlag.MUTABLE_FORMAT)
            && (viewFormats.isEmpty() || !viewFormats.stream().allMatch(EnablingRules::isInt64));
    if (isInt64(format)
        && (image.has(ImageUsage.SAMPLED) || image.has(ImageUsage.STORAGE))
        && !mayHaveOtherViews) {
      int64Images().check(ImageField.FORMAT, "using " + format + " in a shader");
    }
    // With linear tiling, this feature may be all that lets a format be a colour attachment.
    if (image.request().tiling() == ImageTiling.LINEAR && image.has(ImageUsage.COLOR_ATTACHMENT)) {
      long features = device.formatFeatures(image.request());
      if (BitMasks.has(features, FormatFeature.LINEAR_COLOR_ATTACHMENT)
          && !BitMasks.has(features, FormatFeature.COLOR_ATTACHMENT)) {
        ability(ExtensionAbility.LINEAR_COLOR_ATTACHMENT, "")
            .check(ImageField.TILING, "a LINEAR colour attachment");
      }
    }
  }

  /** NVIDIA's older extension shares the usage bit, and is used where the common one is absent. */
  private DeviceFeature shadingRateFeature() {
    return facts.has(DeviceFeature.SHADING_RATE_IMAGE)
            && !facts.has(DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE)
        ? DeviceFeature.SHADING_RATE_IMAGE
        : DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE;
  }

  private void needDensityMap(ImageField field, Object what) {
    out.need(facts, DeviceFeature.FRAGMENT_DENSITY_MAP, "", field, what);
    if (image.has(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT)) {
      out.invalid(
          "VUID-VkDeviceCreateInfo-fragmentDensityMap-04483",
          field,
          "no logical device can use both FRAGMENT_DENSITY_MAP and"
              + " FRAGMENT_SHADING_RATE_ATTACHMENT");
    }
  }

  /** Vulkan 1.2 turned the extension into an optional feature. A device may have either or both. */
  private void needMinMaxFilter(ImageField field, Object what) {
    String rule = "VUID-VkSamplerCreateInfo-pNext-06726";
    boolean hasExtension = facts.hasExtension(ExtensionAbility.FILTER_MINMAX.extension);
    if (hasExtension) {
      out.need(facts, ExtensionAbility.FILTER_MINMAX, rule, field, what);
    }
    if (!hasExtension || facts.has(DeviceFeature.SAMPLER_FILTER_MINMAX)) {
      out.need(facts, DeviceFeature.SAMPLER_FILTER_MINMAX, rule, field, what);
    }
  }

  /**
   * The format feature promises cubic filtering of 2D views, under either extension. For any other
   * view, only the driver's answer to a query with that view type can tell. The same goes for every
   * view if the image also declares min/max filtering, since one sampler may then do both.
   */
  private void needCubicFilter(ImageField field, Object what) {
    boolean withMinMax = BitMasks.has(image.features(), FormatFeature.SAMPLED_IMAGE_FILTER_MINMAX);
    List<ImageViewType> typesToQuery =
        sampledViewTypes().stream()
            .filter(
                type ->
                    withMinMax
                        || (type != ImageViewType.TYPE_2D && type != ImageViewType.TYPE_2D_ARRAY))
            .toList();
    boolean olderWillDo =
        typesToQuery.isEmpty()
            && !facts.hasExtension(ExtensionAbility.FILTER_CUBIC.extension)
            && facts.hasExtension(ExtensionAbility.FILTER_CUBIC_2D.extension);
    ExtensionAbility ability =
        olderWillDo ? ExtensionAbility.FILTER_CUBIC_2D : ExtensionAbility.FILTER_CUBIC;
    out.need(facts, ability, typesToQuery.isEmpty() ? "" : DRAW + "None-02693", field, what);
    if (!facts.hasExtension(ability.extension)) {
      return;
    }
    for (ImageViewType type : typesToQuery) {
      String filtering =
          "cubic " + (withMinMax ? "min/max " : "") + "filtering of a " + type + " view";
      Object answer =
          device
              .answer(image.request().with(new ChainLink.ViewType(type)))
              .outputs()
              .get(Output.CUBIC_FILTER);
      if (!(answer instanceof CubicFilter cubic && cubic.filterCubic())) {
        out.refuse(
            answer != null,
            DRAW + "filterCubic-02694",
            field,
            filtering + " is not " + FaultCollector.PROMISED);
      } else if (withMinMax && !cubic.filterCubicMinmax()) {
        out.refuse(
            true,
            DRAW + "filterCubicMinmax-02695",
            field,
            filtering + " is not " + FaultCollector.PROMISED);
      }
    }
  }

  private List<ImageViewType> sampledViewTypes() {
    if (!image.viewTypes().isEmpty()) {
      return image.viewTypes();
    }
    return List.of(
        image.has(ImageFlag.CUBE_COMPATIBLE) ? ImageViewType.TYPE_CUBE : UseRules.plainType(image));
  }

  /** Only atomics on 32-bit integers are part of Vulkan itself. */
  private void needAtomics(ImageField field, Object what) {
    Format format =
        ViewUsages.formatFor(FormatFeature.STORAGE_IMAGE_ATOMIC, image.request(), device);
    boolean sparse = image.has(ImageFlag.SPARSE_RESIDENCY);
    Need need = nothing();
    if (isInt64(format)) {
      need = int64Images();
      if (sparse) {
        need =
            need.and(
                feature(
                    DeviceFeature.SPARSE_IMAGE_INT_64_ATOMICS,
                    DRAW + "sparseImageInt64Atomics-04474"));
      }
    } else if (format == Format.R32_SFLOAT || format == Format.D32_SFLOAT) {
      need = feature(DeviceFeature.SHADER_IMAGE_FLOAT_32_ATOMICS, SPIRV + "None-06286");
      if (sparse) {
        need = need.and(feature(DeviceFeature.SPARSE_IMAGE_FLOAT_32_ATOMICS, SPIRV + "None-06287"));
      }
    } else if (format == Format.R16G16_SFLOAT || format == Format.R16G16B16A16_SFLOAT) {
      need =
          ability(
              ExtensionAbility.FLOAT16_VECTOR_ATOMICS, SPIRV + "shaderFloat16VectorAtomics-09581");
    }
    need.check(field, what + " of " + format);
  }

  /** Despite its name, the feature is needed by any shader that declares a 64-bit image. */
  private Need int64Images() {
    Need images = feature(DeviceFeature.SHADER_IMAGE_INT_64_ATOMICS, DRAW + "SampledType-04470");
    return facts.has(DeviceFeature.SHADER_IMAGE_INT_64_ATOMICS)
        ? images.and(ability(ExtensionAbility.INT64_IN_SHADERS, ""))
        : images;
  }

  private static boolean isInt64(Format format) {
    return format == Format.R64_UINT || format == Format.R64_SINT;
  }

  /** What something needs. It is told which member declares that thing, and how to name it. */
  private interface Need {
    void check(ImageField field, Object what);

    default Need and(Need other) {
      return (field, what) -> {
        check(field, what);
        other.check(field, what);
      };
    }
  }

  private Need feature(DeviceFeature feature, String rule) {
    return (field, what) -> out.need(facts, feature, rule, field, what);
  }

  private Need ability(ExtensionAbility ability, String rule) {
    return (field, what) -> out.need(facts, ability, rule, field, what);
  }

  private static Need nothing() {
    return (field, what) -> {};
  }
}
