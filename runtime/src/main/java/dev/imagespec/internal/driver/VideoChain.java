package dev.imagespec.internal.driver;

import static dev.imagespec.internal.driver.StructWriter.BODY;
import static org.lwjgl.system.MemoryUtil.memCopy;

import dev.imagespec.VulkanBit;
import dev.imagespec.query.ChromaSubsampling;
import dev.imagespec.query.VideoProfile;
import dev.imagespec.query.VideoSampling;
import dev.imagespec.query.VideoTuning;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.KHRVideoDecodeAV1;
import org.lwjgl.vulkan.KHRVideoDecodeH264;
import org.lwjgl.vulkan.KHRVideoDecodeH265;
import org.lwjgl.vulkan.KHRVideoDecodeQueue;
import org.lwjgl.vulkan.KHRVideoDecodeVP9;
import org.lwjgl.vulkan.KHRVideoEncodeAV1;
import org.lwjgl.vulkan.KHRVideoEncodeH264;
import org.lwjgl.vulkan.KHRVideoEncodeH265;
import org.lwjgl.vulkan.KHRVideoEncodeQueue;
import org.lwjgl.vulkan.KHRVideoQueue;
import org.lwjgl.vulkan.VALVEVideoEncodeRgbConversion;

/** Writes a video profile list, each profile with its own chain. */
final class VideoChain {
  /** An upper bound for the size of one profile together with its own pNext chain. */
  static final int BYTES_PER_PROFILE = 256;

  private static final int PROFILE_SIZE = BODY + 4 * Integer.BYTES;

  private VideoChain() {}

  static long write(MemoryStack stack, List<VideoProfile> profiles, long next) {
    long array = profiles.isEmpty() ? 0 : stack.nmalloc(Long.BYTES, profiles.size() * PROFILE_SIZE);
    for (int i = 0; i < profiles.size(); i++) {
      memCopy(profile(stack, profiles.get(i)), array + (long) i * PROFILE_SIZE, PROFILE_SIZE);
    }
    return StructWriter.writeWithArray(
        stack,
        KHRVideoQueue.VK_STRUCTURE_TYPE_VIDEO_PROFILE_LIST_INFO_KHR,
        next,
        profiles.size(),
        array);
  }

  private static long profile(MemoryStack stack, VideoProfile profile) {
    VideoSampling sampling = profile.sampling();
    boolean monochrome = sampling.chroma() == ChromaSubsampling.MONOCHROME;
    long chain =
        profile instanceof VideoProfile.Decode decode
            ? decode(stack, decode)
            : encode(stack, (VideoProfile.Encode) profile);
    return StructWriter.writeWithInts(
        stack,
        KHRVideoQueue.VK_STRUCTURE_TYPE_VIDEO_PROFILE_INFO_KHR,
        chain,
        operation(profile),
        (int) sampling.chroma().vkValue(),
        depth(sampling.lumaBits()),
        monochrome ? 0 : depth(sampling.chromaBits()));
  }

  /**
   * Returns the {@code VkVideoComponentBitDepthFlagBitsKHR}: 0x1, 0x4 or 0x10 for 8, 10 or 12 bits.
   */
  private static int depth(int bits) {
    return 1 << (bits - 8);
  }

  /**
   * Returns the {@code VkVideoCodecOperationFlagBitsKHR}. The decode bits are in the order of our
   * codec enum, and each encode bit is 16 places above its decode bit.
   */
  private static int operation(VideoProfile profile) {
    return 1
        << (profile.profile().codec().ordinal()
            + (profile instanceof VideoProfile.Encode ? 16 : 0));
  }

  private static long decode(MemoryStack stack, VideoProfile.Decode decode) {
    long next =
        decode.usage().isEmpty()
            ? 0
            : StructWriter.writeWithInt(
                stack,
                KHRVideoDecodeQueue.VK_STRUCTURE_TYPE_VIDEO_DECODE_USAGE_INFO_KHR,
                0,
                (int) VulkanBit.toVk(decode.usage()));
    int profile = decode.profile().vkValue();
    return switch (decode.profile().codec()) {
      case H264 ->
          StructWriter.writeWithInts(
              stack,
              KHRVideoDecodeH264.VK_STRUCTURE_TYPE_VIDEO_DECODE_H264_PROFILE_INFO_KHR,
              next,
              profile,
              decode.pictureLayout().vkValue());
      case H265 ->
          StructWriter.writeWithInt(
              stack,
              KHRVideoDecodeH265.VK_STRUCTURE_TYPE_VIDEO_DECODE_H265_PROFILE_INFO_KHR,
              next,
              profile);
      case AV1 ->
          StructWriter.writeWithInts(
              stack,
              KHRVideoDecodeAV1.VK_STRUCTURE_TYPE_VIDEO_DECODE_AV1_PROFILE_INFO_KHR,
              next,
              profile,
              decode.filmGrain() ? 1 : 0);
      case VP9 ->
          StructWriter.writeWithInt(
              stack,
              KHRVideoDecodeVP9.VK_STRUCTURE_TYPE_VIDEO_DECODE_VP9_PROFILE_INFO_KHR,
              next,
              profile);
    };
  }

  private static long encode(MemoryStack stack, VideoProfile.Encode encode) {
    long next =
        encode.rgbConversion()
            ? StructWriter.writeWithInt(
                stack,
                VALVEVideoEncodeRgbConversion
                    .VK_STRUCTURE_TYPE_VIDEO_ENCODE_PROFILE_RGB_CONVERSION_INFO_VALVE,
                0,
                1)
            : 0;
    if (!encode.usage().isEmpty()
        || !encode.content().isEmpty()
        || encode.tuning() != VideoTuning.DEFAULT) {
      next =
          StructWriter.writeWithInts(
              stack,
              KHRVideoEncodeQueue.VK_STRUCTURE_TYPE_VIDEO_ENCODE_USAGE_INFO_KHR,
              next,
              (int) VulkanBit.toVk(encode.usage()),
              (int) VulkanBit.toVk(encode.content()),
              encode.tuning().vkValue());
    }
    int type =
        switch (encode.profile().codec()) {
          case H264 -> KHRVideoEncodeH264.VK_STRUCTURE_TYPE_VIDEO_ENCODE_H264_PROFILE_INFO_KHR;
          case H265 -> KHRVideoEncodeH265.VK_STRUCTURE_TYPE_VIDEO_ENCODE_H265_PROFILE_INFO_KHR;
          case AV1 -> KHRVideoEncodeAV1.VK_STRUCTURE_TYPE_VIDEO_ENCODE_AV1_PROFILE_INFO_KHR;
          case VP9 -> throw new AssertionError("VideoProfile.Encode refuses VP9");
        };
    return StructWriter.writeWithInt(stack, type, next, encode.profile().vkValue());
  }
}
