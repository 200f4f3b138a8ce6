package dev.imagespec.query;

/** A video codec with one of its standard profiles. */
public enum CodecProfile {
  H264_BASELINE(Codec.H264, 66),
  H264_MAIN(Codec.H264, 77),
  H264_HIGH(Codec.H264, 100),
  H264_HIGH_10(Codec.H264, 110),
  H264_HIGH_422(Codec.H264, 122),
  H264_HIGH_444_PREDICTIVE(Codec.H264, 244),
  H265_MAIN(Codec.H265, 1),
  H265_MAIN_10(Codec.H265, 2),
  H265_MAIN_STILL_PICTURE(Codec.H265, 3),
  H265_FORMAT_RANGE_EXTENSIONS(Codec.H265, 4),
  H265_SCC_EXTENSIONS(Codec.H265, 9),
  AV1_MAIN(Codec.AV1, 0),
  AV1_HIGH(Codec.AV1, 1),
  AV1_PROFESSIONAL(Codec.AV1, 2),
  VP9_PROFILE_0(Codec.VP9, 0),
  VP9_PROFILE_1(Codec.VP9, 1),
  VP9_PROFILE_2(Codec.VP9, 2),
  VP9_PROFILE_3(Codec.VP9, 3);

  /** A video codec. */
  public enum Codec {
    H264,
    H265,
    AV1,
    VP9
  }

  private final Codec codec;
  private final int value;

  CodecProfile(Codec codec, int value) {
    this.codec = codec;
    this.value = value;
  }

  /** Returns the codec. */
  public Codec codec() {
    return codec;
  }

  /** Returns the {@code stdProfileIdc} or {@code stdProfile} value. */
  public int vkValue() {
    return value;
  }
}
