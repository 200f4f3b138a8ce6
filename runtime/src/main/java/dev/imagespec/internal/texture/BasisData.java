package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes the Basis Universal data of a KTX2 file, and the formats that it can be transcoded to.
 * The order of those formats follows Khronos' "KTX 2.0 / Basis Universal Textures Developer Guide".
 */
public record BasisData(Codec codec, Channels channels, boolean srgb) {
  /** Stands for the channel ID of a sample that the data format descriptor does not have. */
  static final int NO_CHANNEL = -1;

  // The channel IDs of ETC1S, from the Khronos Data Format Specification.
  private static final int ETC1S_RGB = 0;
  private static final int ETC1S_RRR = 3;
  private static final int ETC1S_GGG = 4;
  private static final int ETC1S_AAA = 15;

  /** The Basis Universal codecs that libktx transcodes. */
  public enum Codec {
    ETC1S(163, Format.UNDEFINED),
    UASTC(166, Format.UNDEFINED),
    UASTC_HDR_4x4(167, Format.ASTC_4x4_SFLOAT_BLOCK),
    UASTC_HDR_6x6_INTERMEDIATE(168, Format.UNDEFINED);

    /** The KHR_DF_MODEL that identifies the codec in a data format descriptor. */
    private final int colourModel;

    /** The vkFormat that files of this codec state. */
    final Format statedFormat;

    Codec(int colourModel, Format statedFormat) {
      this.colourModel = colourModel;
      this.statedFormat = statedFormat;
    }

    static @Nullable Codec findByColourModel(int model) {
      for (Codec codec : values()) {
        if (codec.colourModel == model) {
          return codec;
        }
      }
      return null;
    }
  }

  /** The channels that were encoded. RRRG has two channels, and stores the second one in alpha. */
  public enum Channels {
    RRR,
    RRRG,
    RG,
    RGB,
    RGBA
  }

  /** The formats that libktx transcodes to, each with its {@code ktx_transcode_fmt_e}. */
  private enum TranscodeFormat {
    ETC1(0, Format.ETC2_R8G8B8_UNORM_BLOCK),
    ETC2(1, Format.ETC2_R8G8B8A8_UNORM_BLOCK),
    BC1(2, Format.BC1_RGB_UNORM_BLOCK),
    BC3(3, Format.BC3_UNORM_BLOCK),
    BC4(4, Format.BC4_UNORM_BLOCK),
    BC5(5, Format.BC5_UNORM_BLOCK),
    BC7(6, Format.BC7_UNORM_BLOCK),
    ASTC(10, Format.ASTC_4x4_UNORM_BLOCK),
    RGBA8(13, Format.R8G8B8A8_UNORM),
    EAC_R(20, Format.EAC_R11_UNORM_BLOCK),
    EAC_RG(21, Format.EAC_R11G11_UNORM_BLOCK),
    RGBA16F(25, Format.R16G16B16A16_SFLOAT),
    ASTC_HDR_4(29, Format.ASTC_4x4_SFLOAT_BLOCK),
    ASTC_HDR_6(30, Format.ASTC_6x6_SFLOAT_BLOCK),
    BC6H(31, Format.BC6H_UFLOAT_BLOCK);

    private final int ktxValue;
    private final Format linear;

    TranscodeFormat(int ktxValue, Format linear) {
      this.ktxValue = ktxValue;
      this.linear = linear;
    }
  }

  /** Describes the data from the channel IDs of the descriptor's first two samples. */
  static BasisData fromChannels(Codec codec, int first, int second, boolean srgb)
      throws UnreadableTextureException {
    Channels channels =
        switch (codec) {
          case ETC1S -> etc1sChannels(first, second);
          case UASTC -> uastcChannels(first);
          case UASTC_HDR_4x4, UASTC_HDR_6x6_INTERMEDIATE -> Channels.RGB;
        };
    if (channels == null) {
      throw new UnreadableTextureException(
          "its data format descriptor names channels that " + codec + " lacks");
    }
    return new BasisData(codec, channels, srgb);
  }

  private static @Nullable Channels etc1sChannels(int first, int second) {
    if (second == ETC1S_AAA) {
      return Channels.RGBA;
    } else if (first == ETC1S_RRR && second == ETC1S_GGG) {
      return Channels.RRRG;
    } else if (first == ETC1S_RRR && second == NO_CHANNEL) {
      return Channels.RRR;
    }
    return first == ETC1S_RGB && second == NO_CHANNEL ? Channels.RGB : null;
  }

  private static @Nullable Channels uastcChannels(int channelId) {
    return switch (channelId) {
      case 0 -> Channels.RGB;
      case 3 -> Channels.RGBA;
      case 4 -> Channels.RRR;
      case 5 -> Channels.RRRG;
      case 6 -> Channels.RG;
      default -> null;
    };
  }

  /** Returns the formats that the data can be transcoded to, best first. */
  public List<Format> formats() {
    return transcodeFormats().stream()
        .map(target -> srgb ? FormatTable.inSrgb(target.linear) : target.linear)
        .toList();
  }

  /** Returns the {@code ktx_transcode_fmt_e} for one of the {@link #formats}. */
  public int ktxTranscodeFormat(Format format) {
    return transcodeFormats().get(formats().indexOf(format)).ktxValue;
  }

  /**
   * Returns whether the stored bytes already are texels of a format. This is so for UASTC HDR 4x4,
   * which is a subset of ASTC.
   */
  public boolean isStoredAs(Format format) {
    return format != Format.UNDEFINED && format == codec.statedFormat;
  }

  private List<TranscodeFormat> transcodeFormats() {
    if (codec != Codec.ETC1S && codec != Codec.UASTC) {
      TranscodeFormat astc =
          codec == Codec.UASTC_HDR_4x4 ? TranscodeFormat.ASTC_HDR_4 : TranscodeFormat.ASTC_HDR_6;
      return List.of(astc, TranscodeFormat.BC6H, TranscodeFormat.RGBA16F);
    }
    List<TranscodeFormat> formats = new ArrayList<>();
    // The formats with one or two channels have no sRGB variants. The transcoder fills their green
    // channel from alpha, so they suit RRRG but not RG.
    if (!srgb && channels == Channels.RRR) {
      formats.addAll(List.of(TranscodeFormat.EAC_R, TranscodeFormat.BC4));
    } else if (!srgb && channels == Channels.RRRG) {
      formats.addAll(List.of(TranscodeFormat.EAC_RG, TranscodeFormat.BC5));
    }
    boolean alpha = channels == Channels.RGBA || channels == Channels.RRRG;
    TranscodeFormat etc = alpha ? TranscodeFormat.ETC2 : TranscodeFormat.ETC1;
    TranscodeFormat s3tc = alpha ? TranscodeFormat.BC3 : TranscodeFormat.BC1;
    TranscodeFormat astc = TranscodeFormat.ASTC;
    TranscodeFormat bc7 = TranscodeFormat.BC7;
    TranscodeFormat uncompressed = TranscodeFormat.RGBA8;
    if (codec == Codec.ETC1S) {
      formats.addAll(List.of(etc, bc7, s3tc, astc, uncompressed));
    } else if (srgb) {
      formats.addAll(List.of(astc, bc7, etc, s3tc, uncompressed));
    } else {
      // Linear data, such as a normal map, loses too much in ETC and S3TC.
      formats.addAll(List.of(astc, bc7, uncompressed, etc, s3tc));
    }
    return formats;
  }

  /**
   * Adapts the swizzle that the file states to a transcoded format, so that shaders read the same
   * channels whichever format was chosen. Only RRRG data needs this: its second channel ends up in
   * green in a format with two channels, and in alpha in any other.
   */
  String swizzleAfterTranscoding(String stated, Format format) {
    if (channels != Channels.RRRG) {
      return stated;
    }
    boolean twoChannels = format.components().size() == 2;
    if (stated.equals(TexelFormat.NO_SWIZZLE)) {
      return twoChannels ? stated : "ra01";
    }
    // Some writers call the second channel "g", and others call it "a".
    return twoChannels ? stated.replace('a', 'g') : stated.replace('g', 'a');
  }
}
