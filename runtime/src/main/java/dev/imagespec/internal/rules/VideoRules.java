package dev.imagespec.internal.rules;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.query.CodecProfile;
import dev.imagespec.query.VideoProfile;
import java.util.List;
import java.util.Objects;

/** The rules for images that a video is decoded into or encoded from. */
final class VideoRules {
  private static final long DECODE =
      VulkanBit.toVk(
          ImageUsage.VIDEO_DECODE_SRC, ImageUsage.VIDEO_DECODE_DST, ImageUsage.VIDEO_DECODE_DPB);
  private static final long ENCODE =
      VulkanBit.toVk(
          ImageUsage.VIDEO_ENCODE_SRC, ImageUsage.VIDEO_ENCODE_DST, ImageUsage.VIDEO_ENCODE_DPB);
  private static final long MAPS =
      VulkanBit.toVk(
          ImageUsage.VIDEO_ENCODE_QUANTIZATION_DELTA_MAP, ImageUsage.VIDEO_ENCODE_EMPHASIS_MAP);
  private static final String A_MAP = "a quantization map";
  private static final ChainLink.Video NO_PROFILES = new ChainLink.Video(List.of());

  private VideoRules() {}

  /** Whether a query has a video usage, flag or profile list. No other can break a video rule. */
  static boolean concernsVideo(FormatQuery request) {
    return (request.usage() & (DECODE | ENCODE | MAPS)) != 0
        || request.has(ImageFlag.VIDEO_PROFILE_INDEPENDENT)
        || request.link(ChainLink.Video.class) != null;
  }

  private static ChainLink.Video profiles(FormatQuery request) {
    return Objects.requireNonNullElse(request.link(ChainLink.Video.class), NO_PROFILES);
  }

  static void checkList(ChainLink.Video video, FaultCollector out) {
    if (video.count(VideoProfile.Decode.class) > 1) {
      out.invalid(
          "VUID-VkVideoProfileListInfoKHR-pProfiles-06813",
          ImageField.VIDEO_PROFILES,
          "videoProfiles contains more than one decoding profile");
    }
  }

  static void checkProfiles(FormatQuery request, FaultCollector out) {
    ChainLink.Video video = profiles(request);
    if (!request.has(ImageFlag.VIDEO_PROFILE_INDEPENDENT)) {
      if ((request.usage() & DECODE) != 0 && video.count(VideoProfile.Decode.class) == 0) {
        out.invalid(
            "usage-04815",
            ImageField.USAGE,
            "video decode usage needs a decoding profile in videoProfiles, or the VIDEO_PROFILE_INDEPENDENT flag");
      }
      if ((request.usage() & ENCODE) != 0 && video.count(VideoProfile.Encode.class) == 0) {
        out.invalid(
            "usage-04816",
            ImageField.USAGE,
            "video encode usage needs an encoding profile in videoProfiles, or the VIDEO_PROFILE_INDEPENDENT flag");
      }
    }
    if ((request.usage() & MAPS) != 0
        && (video.profiles().size() != 1 || video.count(VideoProfile.Encode.class) != 1)) {
      out.invalid(
          "usage-10254",
          ImageField.USAGE,
          A_MAP + " needs exactly one profile in videoProfiles, an encoding one");
    }
  }

  static void check(ImageDescription image, FaultCollector out) {
    FormatQuery request = image.request();
    checkProfiles(request, out);
    if (image.has(ImageFlag.VIDEO_PROFILE_INDEPENDENT)) {
      if (image.has(ImageUsage.VIDEO_DECODE_DPB) && !image.has(ImageUsage.VIDEO_DECODE_DST)) {
        out.invalid(
            "flags-08329",
            ImageField.USAGE,
            "VIDEO_DECODE_DPB with VIDEO_PROFILE_INDEPENDENT needs VIDEO_DECODE_DST usage");
      }
      if ((request.usage() & MAPS) != 0 || image.has(ImageUsage.VIDEO_ENCODE_DPB)) {
        out.invalid(
            "flags-08331",
            ImageField.FLAGS,
            "VIDEO_PROFILE_INDEPENDENT goes with neither VIDEO_ENCODE_DPB nor " + A_MAP);
      }
    }
    if ((request.usage() & MAPS) != 0) {
      ImageRules.requireType(request, ImageType.TYPE_2D, "usage-10252", A_MAP, out);
      ImageRules.requireOneSample(image, "usage-10253", A_MAP, out);
    }
  }

  static void check(FormatQuery request, DeviceFacts facts, FaultCollector out) {
    if (request.has(ImageFlag.VIDEO_PROFILE_INDEPENDENT)) {
      out.need(
          facts,
          DeviceFeature.VIDEO_MAINTENANCE_1,
          "flags-08328",
          ImageField.FLAGS,
          ImageFlag.VIDEO_PROFILE_INDEPENDENT);
    }
    if ((request.usage() & MAPS) != 0) {
      out.need(
          facts,
          DeviceFeature.VIDEO_ENCODE_QUANTIZATION_MAP,
          "usage-10251",
          ImageField.USAGE,
          A_MAP);
      // Rules 10255 to 10258 depend on the encoder's capabilities, which we do not read.
      String rule =
          request.has(ImageUsage.VIDEO_ENCODE_EMPHASIS_MAP) ? "usage-10256" : "usage-10255";
      out.refuse(
          false,
          rule,
          ImageField.USAGE,
          A_MAP
              + " depends on the encoder's capabilities, so it is not "
              + FaultCollector.PROMISED);
    }
    ImageField field = ImageField.VIDEO_PROFILES;
    for (VideoProfile profile : profiles(request).profiles()) {
      CodecProfile.Codec codec = profile.profile().codec();
      if (profile instanceof VideoProfile.Encode encode) {
        if (codec == CodecProfile.Codec.AV1) {
          out.need(facts, DeviceFeature.VIDEO_ENCODE_AV1, "pNext-10250", field, "AV1 encoding");
        }
        if (encode.rgbConversion()) {
          out.need(
              facts,
              DeviceFeature.VIDEO_ENCODE_RGB_CONVERSION,
              "pNext-10920",
              field,
              "RGB conversion");
        }
      } else if (codec == CodecProfile.Codec.VP9) {
        out.need(facts, DeviceFeature.VIDEO_DECODE_VP9, "pNext-10784", field, "VP9 decoding");
      }
    }
  }

  static void checkFormat(FormatQuery request, Device device, FaultCollector out) {
    Verdict verdict =
        profiles(request).profiles().isEmpty() ? Verdict.SUPPORTED : device.videoFormat(request);
    if (verdict != Verdict.SUPPORTED) {
      out.formatLacks(
          verdict == Verdict.UNSUPPORTED,
          "pNext-06811",
          ImageField.VIDEO_PROFILES,
          request.format()
              + " with this usage is not "
              + FaultCollector.PROMISED
              + " for these videoProfiles");
    }
  }
}
