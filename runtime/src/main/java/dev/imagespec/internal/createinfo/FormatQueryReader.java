package dev.imagespec.internal.createinfo;

import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the image query that a program puts to its driver. Bits and chained structs that imagespec
 * does not know are left out.
 */
public final class FormatQueryReader {
  private FormatQueryReader() {}

  /**
   * Takes the arguments of {@code vkGetPhysicalDeviceImageFormatProperties}. Returns null if the
   * format, type or tiling is unknown.
   */
  public static @Nullable FormatQuery fromValues(
      int format, int type, int tiling, int usage, int flags) {
    return query(
        format,
        type,
        tiling,
        Integer.toUnsignedLong(usage),
        Integer.toUnsignedLong(flags),
        List.of());
  }

  /**
   * Reads a {@code VkPhysicalDeviceImageFormatInfo2}. Returns null if its format, type or tiling is
   * unknown.
   */
  public static @Nullable FormatQuery read(NativeMemory memory, long formatInfo) {
    CreateInfoReading in = new CreateInfoReading(memory, "VkPhysicalDeviceImageFormatInfo2");
    StructMemberReader info = StructMemberReader.at(memory, formatInfo);
    info.nextInt();
    long head = info.nextPointer();
    // Most of the structs that extend the query also extend a create info, and mean the same there.
    ImageLinkReader chain = new ImageLinkReader(in, head);
    List<ChainLink> links = new ArrayList<>(chain.links());
    for (CreateInfoReading.ChainedStruct struct : in.chain(head)) {
      if (struct.type() == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO) {
        long handle = struct.members().nextMask();
        for (ExternalHandle known : ExternalHandle.values()) {
          if (known.vkValue() == handle) {
            links.add(new ChainLink.External(known));
          }
        }
      }
    }
    return query(
        info.nextInt(),
        info.nextInt(),
        info.nextInt(),
        chain.usage(info.nextMask()),
        chain.flags(info.nextMask()),
        List.copyOf(links));
  }

  private static @Nullable FormatQuery query(
      int vkFormat, int vkType, int vkTiling, long usage, long flags, List<ChainLink> links) {
    Format format = ImageInfoReader.FORMATS.find(vkFormat);
    ImageType type = ImageInfoReader.TYPES.find(vkType);
    ImageTiling tiling = ImageInfoReader.TILINGS.find(vkTiling);
    if (format == null || format == Format.UNDEFINED || type == null || tiling == null) {
      return null;
    }
    return new FormatQuery(
        format,
        type,
        tiling,
        usage & ImageInfoReader.USAGES,
        flags & ImageInfoReader.FLAGS,
        links,
        List.of(),
        null);
  }
}
