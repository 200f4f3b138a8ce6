package dev.imagespec.dsl;

import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.query.AppliedCompression;
import dev.imagespec.query.ChromaSubsampling;
import dev.imagespec.query.CodecProfile;
import dev.imagespec.query.Compression;
import dev.imagespec.query.CubicFilter;
import dev.imagespec.query.DataGraphOpticalFlowUsage;
import dev.imagespec.query.ExternalMemory;
import dev.imagespec.query.HostCopy;
import dev.imagespec.query.OpticalFlowUsage;
import dev.imagespec.query.Output;
import dev.imagespec.query.PictureLayout;
import dev.imagespec.query.VideoContent;
import dev.imagespec.query.VideoDecodeUsage;
import dev.imagespec.query.VideoEncodeUsage;
import dev.imagespec.query.VideoProfile;
import dev.imagespec.query.VideoTuning;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.lwjgl.vulkan.VkAndroidHardwareBufferUsageANDROID;
import org.lwjgl.vulkan.VkBaseOutStructure;
import org.lwjgl.vulkan.VkExternalImageFormatProperties;
import org.lwjgl.vulkan.VkExternalMemoryProperties;
import org.lwjgl.vulkan.VkFilterCubicImageViewImageFormatPropertiesEXT;
import org.lwjgl.vulkan.VkHostImageCopyDevicePerformanceQuery;
import org.lwjgl.vulkan.VkImageCompressionPropertiesEXT;
import org.lwjgl.vulkan.VkSamplerYcbcrConversionImageFormatProperties;
import org.lwjgl.vulkan.VkSubsampledImageFormatPropertiesEXT;
import org.lwjgl.vulkan.VkTextureLODGatherFormatPropertiesAMD;

/** A query for each struct of the two chains. The numbers are those of vk.xml. */
final class Cases {
  static final ImageQuery COLOR = ImageQuery.of(Format.R8G8B8A8_UNORM).usage(ImageUsage.SAMPLED);
  static final ImageQuery STENCIL =
      ImageQuery.of(Format.D32_SFLOAT_S8_UINT).usage(ImageUsage.DEPTH_STENCIL_ATTACHMENT);
  static final ImageQuery VIDEO =
      ImageQuery.of(Format.G8_B8R8_2PLANE_420_UNORM).usage(ImageUsage.SAMPLED);

  /** A query with one link, and the members that its struct must hold. */
  record Input(String struct, ImageQuery query, String members) {
    @Override
    public String toString() {
      return struct + members;
    }
  }

  /** A query that brings one output, what a driver writes into that, and its value. */
  record Out(Output<?> output, ImageQuery query, LongConsumer driver, Object value) {
    @Override
    public String toString() {
      return output.vkName();
    }
  }

  private Cases() {}

  static Stream<Input> inputs() {
    String drm = "VkPhysicalDeviceImageDrmFormatModifierInfoEXT";
    String compression = "VkImageCompressionControlEXT";
    return Stream.concat(
        Stream.of(
            new Input(
                "VkPhysicalDeviceExternalImageFormatInfo",
                COLOR.externalHandle(ExternalHandle.DMA_BUF),
                "{handleType=512}"),
            new Input(
                "VkImageFormatListCreateInfo",
                COLOR
                    .flags(ImageFlag.MUTABLE_FORMAT)
                    .viewFormats(Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB),
                "{viewFormatCount=2, pViewFormats=[37, 43]}"),
            new Input(
                drm,
                COLOR.drmModifier((1L << 56) + 2),
                "{drmFormatModifier=72057594037927938, sharingMode=0, queueFamilyIndexCount=0, pQueueFamilyIndices=null}"),
            new Input(
                drm,
                COLOR.drmModifier(0).sharedBy(1, 0),
                "{drmFormatModifier=0, sharingMode=1, queueFamilyIndexCount=2, pQueueFamilyIndices=[1, 0]}"),
            new Input(
                "VkImageStencilUsageCreateInfo",
                STENCIL.stencilUsage(ImageUsage.DEPTH_STENCIL_ATTACHMENT, ImageUsage.SAMPLED),
                "{stencilUsage=36}"),
            new Input(
                "VkImageStencilUsage2CreateInfoKHR",
                STENCIL.stencilUsage64(
                    ImageUsage.DEPTH_STENCIL_ATTACHMENT, ImageUsage.TRANSFER_SRC),
                "{stencilUsage=33}"),
            new Input(
                "VkPhysicalDeviceImageViewImageFormatInfoEXT",
                COLOR.viewType(ImageViewType.TYPE_2D_ARRAY),
                "{imageViewType=5}"),
            new Input(
                compression,
                COLOR.compression(Compression.of(Compression.Mode.DEFAULT)),
                "{flags=0, compressionControlPlaneCount=0, pFixedRateFlags=null}"),
            new Input(
                compression,
                COLOR.compression(Compression.of(Compression.Mode.DISABLED)),
                "{flags=4, compressionControlPlaneCount=0, pFixedRateFlags=null}"),
            new Input(
                compression,
                VIDEO.compression(Compression.fixedRate(2, 24)),
                "{flags=2, compressionControlPlaneCount=2, pFixedRateFlags=[2, 8388608]}"),
            new Input(
                "VkOpticalFlowImageFormatInfoNV",
                COLOR.opticalFlow(OpticalFlowUsage.INPUT, OpticalFlowUsage.GLOBAL_FLOW),
                "{usage=17}"),
            new Input(
                "VkDataGraphOpticalFlowImageFormatInfoARM",
                COLOR.dataGraphOpticalFlow(DataGraphOpticalFlowUsage.COST),
                "{usage=8}"),
            new Input(
                "VkImageUsageFlags2CreateInfoKHR", COLOR.usage64(ImageUsage.STORAGE), "{usage=12}"),
            new Input(
                "VkImageCreateFlags2CreateInfoKHR",
                COLOR.flags64(ImageFlag.MUTABLE_FORMAT).flags(ImageFlag.ALIAS),
                "{flags=1032}")),
        videos());
  }

  private static Stream<Input> videos() {
    return Stream.of(
        video(
            profile(
                0x1,
                2,
                1,
                1,
                "DecodeH264",
                "stdProfileIdc=100, pictureLayout=2}, VkVideoDecodeUsageInfoKHR{videoUsageHints=4"),
            VideoProfile.decode(CodecProfile.H264_HIGH)
                .withPictureLayout(PictureLayout.INTERLACED_SEPARATE_PLANES)
                .withUsage(VideoDecodeUsage.STREAMING)),
        video(
            profile(0x2, 4, 4, 16, "DecodeH265", "stdProfileIdc=4"),
            VideoProfile.decode(CodecProfile.H265_FORMAT_RANGE_EXTENSIONS)
                .withSampling(ChromaSubsampling.YUV_422, 10, 12)),
        video(
            profile(0x4, 1, 1, 0, "DecodeAV1", "stdProfile=2, filmGrainSupport=true"),
            VideoProfile.decode(CodecProfile.AV1_PROFESSIONAL)
                .withFilmGrain()
                .withSampling(ChromaSubsampling.MONOCHROME, 8, 8)),
        video(
            profile(0x8, 2, 1, 1, "DecodeVP9", "stdProfile=2")
                + ", "
                + profile(0x10000, 2, 1, 1, "EncodeH264", "stdProfileIdc=77"),
            VideoProfile.decode(CodecProfile.VP9_PROFILE_2),
            VideoProfile.encode(CodecProfile.H264_MAIN)),
        video(
            profile(
                0x20000,
                2,
                1,
                1,
                "EncodeH265",
                "stdProfileIdc=1}, VkVideoEncodeUsageInfoKHR{videoUsageHints=8, videoContentHints=4, tuningMode=2"),
            VideoProfile.encode(CodecProfile.H265_MAIN)
                .withUsage(VideoEncodeUsage.CONFERENCING)
                .withContent(VideoContent.RENDERED)
                .withTuning(VideoTuning.LOW_LATENCY)),
        video(
            profile(
                0x40000,
                2,
                1,
                1,
                "EncodeAV1",
                "stdProfile=1}, VkVideoEncodeProfileRgbConversionInfoVALVE{performEncodeRgbConversion=true"),
            VideoProfile.encode(CodecProfile.AV1_HIGH).withRgbConversion()));
  }

  private static Input video(String chains, VideoProfile... profiles) {
    return new Input(
        "VkVideoProfileListInfoKHR",
        VIDEO.videoProfiles(profiles),
        "{profileCount=" + profiles.length + ", pProfiles=[" + chains + "]}");
  }

  private static String profile(
      int operation, int chroma, int lumaBits, int chromaBits, String codec, String members) {
    return "[VkVideoProfileInfoKHR{videoCodecOperation=%d, chromaSubsampling=%d, lumaBitDepth=%d, chromaBitDepth=%d}, VkVideo%sProfileInfoKHR{%s}]"
        .formatted(operation, chroma, lumaBits, chromaBits, codec, members);
  }

  static Stream<Out> outputs() {
    return Stream.of(
        new Out(
            Output.EXTERNAL_MEMORY,
            COLOR.externalHandle(ExternalHandle.OPAQUE_FD),
            at -> {
              long memory = at + VkExternalImageFormatProperties.EXTERNALMEMORYPROPERTIES;
              memPutInt(memory + VkExternalMemoryProperties.EXTERNALMEMORYFEATURES, 5);
              memPutInt(memory + VkExternalMemoryProperties.EXPORTFROMIMPORTEDHANDLETYPES, 0x200);
              memPutInt(memory + VkExternalMemoryProperties.COMPATIBLEHANDLETYPES, 0x40000201);
            },
            new ExternalMemory(
                true,
                false,
                true,
                Set.of(ExternalHandle.DMA_BUF),
                Set.of(ExternalHandle.OPAQUE_FD, ExternalHandle.DMA_BUF))),
        new Out(
            Output.YCBCR_DESCRIPTOR_COUNT,
            VIDEO,
            at ->
                memPutInt(
                    at
                        + VkSamplerYcbcrConversionImageFormatProperties
                            .COMBINEDIMAGESAMPLERDESCRIPTORCOUNT,
                    3),
            3),
        new Out(
            Output.LOD_GATHER,
            COLOR.ask(Output.LOD_GATHER),
            at ->
                memPutInt(
                    at + VkTextureLODGatherFormatPropertiesAMD.SUPPORTSTEXTUREGATHERLODBIASAMD, 1),
            true),
        new Out(
            Output.ANDROID_HARDWARE_BUFFER_USAGE,
            COLOR.externalHandle(ExternalHandle.ANDROID_HARDWARE_BUFFER),
            at ->
                memPutLong(
                    at + VkAndroidHardwareBufferUsageANDROID.ANDROIDHARDWAREBUFFERUSAGE, 1L << 40),
            1L << 40),
        new Out(
            Output.CUBIC_FILTER,
            COLOR.viewType(ImageViewType.TYPE_2D),
            at ->
                memPutInt(at + VkFilterCubicImageViewImageFormatPropertiesEXT.FILTERCUBICMINMAX, 1),
            new CubicFilter(false, true)),
        new Out(
            Output.HOST_COPY,
            COLOR.usage(ImageUsage.HOST_TRANSFER),
            at -> memPutInt(at + VkHostImageCopyDevicePerformanceQuery.OPTIMALDEVICEACCESS, 1),
            new HostCopy(true, false)),
        new Out(
            Output.COMPRESSION,
            COLOR.compression(Compression.fixedRate(2)),
            at -> {
              memPutInt(at + VkImageCompressionPropertiesEXT.IMAGECOMPRESSIONFLAGS, 2);
              memPutInt(
                  at + VkImageCompressionPropertiesEXT.IMAGECOMPRESSIONFIXEDRATEFLAGS, 0b1010);
            },
            new AppliedCompression(Compression.Mode.FIXED_RATE_EXPLICIT, Set.of(2, 4))),
        new Out(
            Output.SUBSAMPLED_DESCRIPTOR_COUNT,
            COLOR.ask(Output.SUBSAMPLED_DESCRIPTOR_COUNT),
            at ->
                memPutInt(
                    at + VkSubsampledImageFormatPropertiesEXT.SUBSAMPLEDIMAGEDESCRIPTORCOUNT, 2),
            2),
        new Out(
            Output.OHOS_NATIVE_BUFFER_USAGE,
            COLOR.externalHandle(ExternalHandle.OH_NATIVE_BUFFER),
            at -> memPutLong(at + VkBaseOutStructure.SIZEOF, 1L << 33),
            1L << 33));
  }
}
