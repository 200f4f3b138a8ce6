package dev.imagespec.internal.createinfo;

import static org.lwjgl.vulkan.KHRVideoDecodeAV1.VK_STRUCTURE_TYPE_VIDEO_DECODE_AV1_PROFILE_INFO_KHR;
import static org.lwjgl.vulkan.KHRVideoDecodeH264.VK_STRUCTURE_TYPE_VIDEO_DECODE_H264_PROFILE_INFO_KHR;
import static org.lwjgl.vulkan.KHRVideoDecodeH265.VK_STRUCTURE_TYPE_VIDEO_DECODE_H265_PROFILE_INFO_KHR;
import static org.lwjgl.vulkan.KHRVideoDecodeQueue.VK_STRUCTURE_TYPE_VIDEO_DECODE_USAGE_INFO_KHR;
import static org.lwjgl.vulkan.KHRVideoDecodeVP9.VK_STRUCTURE_TYPE_VIDEO_DECODE_VP9_PROFILE_INFO_KHR;
import static org.lwjgl.vulkan.KHRVideoEncodeAV1.VK_STRUCTURE_TYPE_VIDEO_ENCODE_AV1_PROFILE_INFO_KHR;
import static org.lwjgl.vulkan.KHRVideoEncodeH264.VK_STRUCTURE_TYPE_VIDEO_ENCODE_H264_PROFILE_INFO_KHR;
import static org.lwjgl.vulkan.KHRVideoEncodeH265.VK_STRUCTURE_TYPE_VIDEO_ENCODE_H265_PROFILE_INFO_KHR;
import static org.lwjgl.vulkan.KHRVideoEncodeQueue.VK_STRUCTURE_TYPE_VIDEO_ENCODE_USAGE_INFO_KHR;
import static org.lwjgl.vulkan.VALVEVideoEncodeRgbConversion.VK_STRUCTURE_TYPE_VIDEO_ENCODE_PROFILE_RGB_CONVERSION_INFO_VALVE;

import dev.imagespec.ImageField;
import dev.imagespec.query.ChromaSubsampling;
import dev.imagespec.query.CodecProfile;
import dev.imagespec.query.CodecProfile.Codec;
import dev.imagespec.query.PictureLayout;
import dev.imagespec.query.VideoContent;
import dev.imagespec.query.VideoDecodeUsage;
import dev.imagespec.query.VideoEncodeUsage;
import dev.imagespec.query.VideoProfile;
import dev.imagespec.query.VideoSampling;
import dev.imagespec.query.VideoTuning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a video profile list: the inverse of {@code VideoChain}. The types of a profile refuse what
 * they cannot represent with an {@link IllegalArgumentException}, and so do the methods here.
 */
final class VideoChainReader {
  private static final int ENCODING = 16;

  /** The structs of a profile's chain that are yet to be read. */
  private final Map<Integer, StructMemberReader> chain = new HashMap<>();

  private VideoChainReader() {}

  /** Returns null unless every profile is understood. */
  static @Nullable List<VideoProfile> read(CreateInfoReading in, StructMemberReader list) {
    int count = list.nextInt();
    long array = list.nextPointer();
    String rule = "VUID-VkVideoProfileListInfoKHR-pProfiles-parameter";
    if (!in.readable(count, array, rule, ImageField.VIDEO_PROFILES)) {
      return null;
    }
    StructMemberReader elements = StructMemberReader.at(in.memory, array);
    List<VideoProfile> profiles = new ArrayList<>();
    try {
      for (int i = 0; i < count; i++) {
        profiles.add(new VideoChainReader().profile(in, elements));
      }
    } catch (IllegalArgumentException e) {
      in.unknown(
          ImageField.VIDEO_PROFILES, "pProfiles[" + profiles.size() + "] (" + e.getMessage() + ")");
      return null;
    }
    return List.copyOf(profiles);
  }

  private VideoProfile profile(CreateInfoReading in, StructMemberReader info) {
    info.nextInt();
    in.chain(info.nextPointer()).forEach(struct -> chain.put(struct.type(), struct.members()));
    int operation = onlyBit(info.nextInt(), "videoCodecOperation");
    VideoSampling sampling = sampling(info);
    if (operation % ENCODING >= Codec.values().length) {
      throw new IllegalArgumentException("videoCodecOperation has the bit " + operation);
    }
    Codec codec = Codec.values()[operation % ENCODING];
    VideoProfile profile = operation < ENCODING ? decode(codec, sampling) : encode(codec, sampling);
    chain.keySet().forEach(in::unknownLink);
    return profile;
  }

  private static VideoSampling sampling(StructMemberReader info) {
    long bit = 1L << onlyBit(info.nextInt(), "chromaSubsampling");
    ChromaSubsampling chroma = ChromaSubsampling.fromVk(bit).iterator().next();
    int luma = 8 + onlyBit(info.nextInt(), "lumaBitDepth");
    int depth = info.nextInt();
    return new VideoSampling(
        chroma,
        luma,
        chroma == ChromaSubsampling.MONOCHROME ? luma : 8 + onlyBit(depth, "chromaBitDepth"));
  }

  private static int onlyBit(int mask, String member) {
    if (Integer.bitCount(mask) != 1) {
      throw new IllegalArgumentException(member + " is 0x" + Integer.toHexString(mask));
    }
    return Integer.numberOfTrailingZeros(mask);
  }

  private VideoProfile decode(Codec codec, VideoSampling sampling) {
    StructMemberReader info =
        required(
            switch (codec) {
              case H264 -> VK_STRUCTURE_TYPE_VIDEO_DECODE_H264_PROFILE_INFO_KHR;
              case H265 -> VK_STRUCTURE_TYPE_VIDEO_DECODE_H265_PROFILE_INFO_KHR;
              case AV1 -> VK_STRUCTURE_TYPE_VIDEO_DECODE_AV1_PROFILE_INFO_KHR;
              case VP9 -> VK_STRUCTURE_TYPE_VIDEO_DECODE_VP9_PROFILE_INFO_KHR;
            });
    StructMemberReader hints = chain.remove(VK_STRUCTURE_TYPE_VIDEO_DECODE_USAGE_INFO_KHR);
    return new VideoProfile.Decode(
        standard(codec, info.nextInt()),
        sampling,
        codec == Codec.H264 ? PictureLayout.fromVk(info.nextInt()) : PictureLayout.PROGRESSIVE,
        codec == Codec.AV1 && info.nextInt() != 0,
        hints == null ? Set.of() : VideoDecodeUsage.fromVk(hints.nextMask()));
  }

  private VideoProfile encode(Codec codec, VideoSampling sampling) {
    StructMemberReader info =
        required(
            switch (codec) {
              case H264 -> VK_STRUCTURE_TYPE_VIDEO_ENCODE_H264_PROFILE_INFO_KHR;
              case H265 -> VK_STRUCTURE_TYPE_VIDEO_ENCODE_H265_PROFILE_INFO_KHR;
              case AV1 -> VK_STRUCTURE_TYPE_VIDEO_ENCODE_AV1_PROFILE_INFO_KHR;
              case VP9 -> throw new IllegalArgumentException("it encodes with a fourth codec");
            });
    StructMemberReader hints = chain.remove(VK_STRUCTURE_TYPE_VIDEO_ENCODE_USAGE_INFO_KHR);
    StructMemberReader rgb =
        chain.remove(VK_STRUCTURE_TYPE_VIDEO_ENCODE_PROFILE_RGB_CONVERSION_INFO_VALVE);
    return new VideoProfile.Encode(
        standard(codec, info.nextInt()),
        sampling,
        hints == null ? Set.of() : VideoEncodeUsage.fromVk(hints.nextMask()),
        hints == null ? Set.of() : VideoContent.fromVk(hints.nextMask()),
        hints == null ? VideoTuning.DEFAULT : VideoTuning.fromVk(hints.nextInt()),
        rgb != null && rgb.nextInt() != 0);
  }

  private StructMemberReader required(int type) {
    StructMemberReader struct = chain.remove(type);
    if (struct == null) {
      throw new IllegalArgumentException("its chain lacks the codec's struct, sType " + type);
    }
    return struct;
  }

  private static CodecProfile standard(Codec codec, int value) {
    for (CodecProfile profile : CodecProfile.values()) {
      if (profile.codec() == codec && profile.vkValue() == value) {
        return profile;
      }
    }
    throw new IllegalArgumentException(value + " is no known profile of " + codec);
  }
}
