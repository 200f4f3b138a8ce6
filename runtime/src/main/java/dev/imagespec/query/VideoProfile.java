package dev.imagespec.query;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;

/** A {@code VkVideoProfileInfoKHR} with its own chain, which follows from the codec. */
public sealed interface VideoProfile {
  /** Returns the codec and its standard profile. */
  CodecProfile profile();

  /** Returns how pictures are sampled. */
  VideoSampling sampling();

  /** Starts a profile that decodes progressive 8-bit 4:2:0 video. */
  static Decode decode(CodecProfile profile) {
    return new Decode(
        profile, VideoSampling.YUV_420_8_BIT, PictureLayout.PROGRESSIVE, false, Set.of());
  }

  /** Starts a profile that encodes 8-bit 4:2:0 video. Vulkan cannot encode VP9. */
  static Encode encode(CodecProfile profile) {
    return new Encode(
        profile, VideoSampling.YUV_420_8_BIT, Set.of(), Set.of(), VideoTuning.DEFAULT, false);
  }

  /**
   * A decoding profile.
   *
   * @param profile the codec and its standard profile
   * @param sampling how pictures are sampled
   * @param pictureLayout interlacing, for H.264 alone
   * @param filmGrain whether film grain is applied, for AV1 alone
   * @param usage hints, which become a {@code VkVideoDecodeUsageInfoKHR}
   */
  record Decode(
      CodecProfile profile,
      VideoSampling sampling,
      PictureLayout pictureLayout,
      boolean filmGrain,
      Set<VideoDecodeUsage> usage)
      implements VideoProfile {
    /** Checks that the codec has the options. */
    public Decode {
      requireNonNull(sampling, "sampling");
      usage = Set.copyOf(usage);
      if (profile.codec() != CodecProfile.Codec.H264
          && pictureLayout != PictureLayout.PROGRESSIVE) {
        throw new IllegalArgumentException("only H.264 has a picture layout, not " + profile);
      }
      if (filmGrain && profile.codec() != CodecProfile.Codec.AV1) {
        throw new IllegalArgumentException("only AV1 has film grain, not " + profile);
      }
    }

    /** Returns this profile with other sampling. */
    public Decode withSampling(ChromaSubsampling chroma, int lumaBits, int chromaBits) {
      return new Decode(
          profile,
          new VideoSampling(chroma, lumaBits, chromaBits),
          pictureLayout,
          filmGrain,
          usage);
    }

    /** Returns this H.264 profile with another picture layout. */
    public Decode withPictureLayout(PictureLayout layout) {
      return new Decode(profile, sampling, layout, filmGrain, usage);
    }

    /** Returns this AV1 profile with film grain. */
    public Decode withFilmGrain() {
      return new Decode(profile, sampling, pictureLayout, true, usage);
    }

    /** Returns this profile with usage hints. */
    public Decode withUsage(VideoDecodeUsage... hints) {
      return new Decode(profile, sampling, pictureLayout, filmGrain, Set.copyOf(List.of(hints)));
    }
  }

  /**
   * An encoding profile.
   *
   * @param profile the codec and its standard profile
   * @param sampling how pictures are sampled
   * @param usage hints, which become a {@code VkVideoEncodeUsageInfoKHR} with the next two
   * @param content what the video shows
   * @param tuning what the encoder should favour
   * @param rgbConversion whether it converts RGB: {@code
   *     VkVideoEncodeProfileRgbConversionInfoVALVE}
   */
  record Encode(
      CodecProfile profile,
      VideoSampling sampling,
      Set<VideoEncodeUsage> usage,
      Set<VideoContent> content,
      VideoTuning tuning,
      boolean rgbConversion)
      implements VideoProfile {
    /** Checks that Vulkan can encode with the codec. */
    public Encode {
      requireNonNull(sampling, "sampling");
      requireNonNull(tuning, "tuning");
      usage = Set.copyOf(usage);
      content = Set.copyOf(content);
      if (profile.codec() == CodecProfile.Codec.VP9) {
        throw new IllegalArgumentException("Vulkan decodes " + profile + " but cannot encode it");
      }
    }

    /** Returns this profile with other sampling. */
    public Encode withSampling(ChromaSubsampling chroma, int lumaBits, int chromaBits) {
      return new Encode(
          profile,
          new VideoSampling(chroma, lumaBits, chromaBits),
          usage,
          content,
          tuning,
          rgbConversion);
    }

    /** Returns this profile with usage hints. */
    public Encode withUsage(VideoEncodeUsage... hints) {
      return new Encode(
          profile, sampling, Set.copyOf(List.of(hints)), content, tuning, rgbConversion);
    }

    /** Returns this profile with content hints. */
    public Encode withContent(VideoContent... hints) {
      return new Encode(
          profile, sampling, usage, Set.copyOf(List.of(hints)), tuning, rgbConversion);
    }

    /** Returns this profile with a tuning mode. */
    public Encode withTuning(VideoTuning mode) {
      return new Encode(profile, sampling, usage, content, mode, rgbConversion);
    }

    /** Returns this profile with conversion from RGB. */
    public Encode withRgbConversion() {
      return new Encode(profile, sampling, usage, content, tuning, true);
    }
  }
}
