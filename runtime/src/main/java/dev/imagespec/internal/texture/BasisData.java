package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Basis Universal data, and what it can become. The order of the formats follows Khronos' "KTX 2.0
 * / Basis Universal Textures Developer Guide".
 */
public record BasisData(Codec codec, Channels channels, boolean srgb) {
  static final int NO_CHANNEL = -1;

  /** The codecs, with their KHR_DF_MODEL and the vkFormat that their files state. */
  public enum Codec {
    ETC1S(163, Format.UNDEFINED),
    UASTC(166, Format.UNDEFINED),
    UASTC_HDR_4x4(167, Format.ASTC_4x4_SFLOAT_BLOCK),
    UASTC_HDR_6x6_INTERMEDIATE(168, Format.UNDEFINED);

    private final int colourModel;
    final Format format;

    Codec(int colourModel, Format format) {
      this.colourModel = colourModel;
      this.format = format;
    }

    static @Nullable Codec ofColourModel(int model) {
      for (Codec codec : values()) {
        if (codec.colourModel == model) {
          return codec;
        }
      }
      return null;
    }
  }

  /** What the encoder was given. RRRG keeps its second channel in alpha. */
  public enum Channels {
    RRR,
    RRRG,
    RG,
    RGB,
    RGBA
  }

  /** The formats that libktx transcodes to, each with its {@code ktx_transcode_fmt_e}. */
  private enum Output {
    ETC1(0, "ETC2_R8G8B8_UNORM_BLOCK"),
    ETC2(1, "ETC2_R8G8B8A8_UNORM_BLOCK"),
    BC1(2, "BC1_RGB_UNORM_BLOCK"),
    BC3(3, "BC3_UNORM_BLOCK"),
    BC4(4, "BC4_UNORM_BLOCK"),
    BC5(5, "BC5_UNORM_BLOCK"),
    BC7(6, "BC7_UNORM_BLOCK"),
    ASTC(10, "ASTC_4x4_UNORM_BLOCK"),
    RGBA8(13, "R8G8B8A8_UNORM"),
    EAC_R(20, "EAC_R11_UNORM_BLOCK"),
    EAC_RG(21, "EAC_R11G11_UNORM_BLOCK"),
    RGBA16F(25, "R16G16B16A16_SFLOAT"),
    ASTC_HDR_4(29, "ASTC_4x4_SFLOAT_BLOCK"),
    ASTC_HDR_6(30, "ASTC_6x6_SFLOAT_BLOCK"),
    BC6H(31, "BC6H_UFLOAT_BLOCK");

    private final int ktxValue;
    private final String linear;

    Output(int ktxValue, String linear) {
      this.ktxValue = ktxValue;
      this.linear = linear;
    }

    Format format(boolean srgb) {
      return Format.valueOf(srgb ? linear.replace("UNORM", "SRGB") : linear);
    }
  }

  /** Takes the channel IDs of the descriptor's first two samples. */
  static BasisData fromChannels(Codec codec, int first, int second, boolean srgb)
      throws UnreadableTextureException {
    Channels channels =
        switch (codec) {
          case ETC1S ->
              second == 15
                  ? Channels.RGBA
                  : first == 3 && second == 4
                      ? Channels.RRRG
                      : second != NO_CHANNEL
                          ? null
                          : first == 3 ? Channels.RRR : first == 0 ? Channels.RGB : null;
          case UASTC ->
              switch (first) {
                case 0 -> Channels.RGB;
                case 3 -> Channels.RGBA;
                case 4 -> Channels.RRR;
                case 5 -> Channels.RRRG;
                case 6 -> Channels.RG;
                default -> null;
              };
          default -> Channels.RGB;
        };
    if (channels == null) {
      throw new UnreadableTextureException(
          "its data format descriptor names channels that " + codec + " lacks");
    }
    return new BasisData(codec, channels, srgb);
  }

  /** The formats that it can become, best first. */
  public List<Format> formats() {
    return outputs().stream().map(output -> output.format(srgb)).toList();
  }

  /** The {@code ktx_transcode_fmt_e} of one of {@link #formats}. */
  public int ktxValue(Format format) {
    return outputs().get(formats().indexOf(format)).ktxValue;
  }

  /** UASTC HDR 4x4 is a subset of ASTC, and needs no transcoding for it. */
  public boolean isStoredAs(Format format) {
    return format != Format.UNDEFINED && format == codec.format;
  }

  private List<Output> outputs() {
    if (codec != Codec.ETC1S && codec != Codec.UASTC) {
      Output astc = codec == Codec.UASTC_HDR_4x4 ? Output.ASTC_HDR_4 : Output.ASTC_HDR_6;
      return List.of(astc, Output.BC6H, Output.RGBA16F);
    }
    List<Output> outputs = new ArrayList<>();
    // These have no sRGB variants, and the transcoder fills their green from alpha.
    if (!srgb && channels == Channels.RRR) {
      outputs.addAll(List.of(Output.EAC_R, Output.BC4));
    } else if (!srgb && channels == Channels.RRRG) {
      outputs.addAll(List.of(Output.EAC_RG, Output.BC5));
    }
    boolean alpha = channels == Channels.RGBA || channels == Channels.RRRG;
    Output etc = alpha ? Output.ETC2 : Output.ETC1;
    Output s3tc = alpha ? Output.BC3 : Output.BC1;
    if (codec == Codec.ETC1S) {
      outputs.addAll(List.of(etc, Output.BC7, s3tc, Output.ASTC, Output.RGBA8));
    } else if (srgb) {
      outputs.addAll(List.of(Output.ASTC, Output.BC7, etc, s3tc, Output.RGBA8));
    } else {
      // What is no colour, such as a normal map, suffers too much from ETC and S3TC.
      outputs.addAll(List.of(Output.ASTC, Output.BC7, Output.RGBA8, etc, s3tc));
    }
    return outputs;
  }

  /** The file's swizzle for a view of the transcoded texels, so that shaders need not care. */
  public String swizzle(String stated, Format format) {
    if (channels != Channels.RRRG) {
      return stated;
    }
    boolean twoChannels = format.components().size() == 2;
    if (stated.equals(TexelFormat.UNSWIZZLED)) {
      return twoChannels ? stated : "ra01";
    }
    // Writers call the second channel g, as it was, or a, where it is.
    return twoChannels ? stated.replace('a', 'g') : stated.replace('g', 'a');
  }
}
