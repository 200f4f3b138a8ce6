package dev.imagespec;

import java.util.ArrayList;
import java.util.List;

/** The properties of a format, parsed from the text that the generator puts beside its constant. */
final class FormatTraits {
  final String compatibilityClass;
  final int blockSize;
  final Extent blockExtent;
  final boolean compressed;
  final int chroma;
  final List<Format.Component> components;
  final List<Format> planes;
  final boolean depth;
  final boolean stencil;
  final boolean srgb;
  final boolean integer;

  /** Reads "class|block size|w,h,d|compression|chroma|R8:UNORM,...|plane formats". */
  FormatTraits(String text) {
    String[] parts = text.split("\\|", -1);
    compatibilityClass = parts[0].intern();
    blockSize = Integer.parseInt(parts[1]);
    String[] block = list(parts[2]);
    blockExtent =
        new Extent(
            Integer.parseInt(block[0]), Integer.parseInt(block[1]), Integer.parseInt(block[2]));
    compressed = !parts[3].isEmpty();
    chroma = Integer.parseInt(parts[4]);
    List<Format.Component> channels = new ArrayList<>();
    for (String channel : list(parts[5])) {
      int colon = channel.indexOf(':');
      int bits = Integer.parseInt(channel.substring(1, colon));
      channels.add(new Format.Component(channel.charAt(0), bits, channel.substring(colon + 1)));
    }
    components = List.copyOf(channels);
    List<Format> planeFormats = new ArrayList<>();
    for (String plane : list(parts[6])) {
      planeFormats.add(Format.valueOf(plane));
    }
    planes = List.copyOf(planeFormats);
    depth = parts[5].startsWith("D");
    stencil = parts[5].contains("S8:");
    srgb = parts[5].contains("SRGB");
    integer = !stencil && parts[5].contains("INT");
  }

  private static String[] list(String text) {
    return text.isEmpty() ? new String[0] : text.split(",", -1);
  }
}
