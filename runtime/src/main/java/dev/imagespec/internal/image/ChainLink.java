package dev.imagespec.internal.image;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageViewType;
import dev.imagespec.query.Compression;
import dev.imagespec.query.VideoProfile;
import java.util.LinkedHashSet;
import java.util.List;

/** One input struct of the pNext chain of {@code VkPhysicalDeviceImageFormatInfo2}. */
public sealed interface ChainLink {
  /** The struct's name, under which the registry knows its extension. */
  String struct();

  ImageField field();

  record External(ExternalHandle handle) implements ChainLink {
    @Override
    public String struct() {
      return "VkPhysicalDeviceExternalImageFormatInfo";
    }

    @Override
    public ImageField field() {
      return ImageField.EXTERNAL_HANDLE;
    }
  }

  /** The formats are distinct, so the native list is never longer than the vocabulary. */
  record ViewFormats(List<Format> formats) implements ChainLink {
    public static ViewFormats of(Format... formats) {
      boolean plainlyDistinct =
          formats.length < 2 || (formats.length == 2 && formats[0] != formats[1]);
      List<Format> all = List.of(formats);
      return new ViewFormats(plainlyDistinct ? all : List.copyOf(new LinkedHashSet<>(all)));
    }

    @Override
    public String struct() {
      return "VkImageFormatListCreateInfo";
    }

    @Override
    public ImageField field() {
      return ImageField.VIEW_FORMATS;
    }
  }

  /** Its sharing mode and queue families are the request's. */
  record Modifier(long modifier) implements ChainLink {
    @Override
    public String struct() {
      return "VkPhysicalDeviceImageDrmFormatModifierInfoEXT";
    }

    @Override
    public ImageField field() {
      return ImageField.DRM_MODIFIER;
    }
  }

  record StencilUsage(long usage, boolean wide) implements ChainLink {
    @Override
    public String struct() {
      return wide ? "VkImageStencilUsage2CreateInfoKHR" : "VkImageStencilUsageCreateInfo";
    }

    @Override
    public ImageField field() {
      return ImageField.STENCIL_USAGE;
    }
  }

  record ViewType(ImageViewType type) implements ChainLink {
    @Override
    public String struct() {
      return "VkPhysicalDeviceImageViewImageFormatInfoEXT";
    }

    @Override
    public ImageField field() {
      return ImageField.VIEW_TYPE;
    }
  }

  record CompressionControl(Compression compression) implements ChainLink {
    @Override
    public String struct() {
      return "VkImageCompressionControlEXT";
    }

    @Override
    public ImageField field() {
      return ImageField.COMPRESSION;
    }
  }

  record OpticalFlow(long usage, boolean dataGraph) implements ChainLink {
    @Override
    public String struct() {
      return dataGraph
          ? "VkDataGraphOpticalFlowImageFormatInfoARM"
          : "VkOpticalFlowImageFormatInfoNV";
    }

    @Override
    public ImageField field() {
      return ImageField.OPTICAL_FLOW;
    }
  }

  /** Carries the request's usage, or its flags, in their 64-bit struct. */
  record Wide(ImageField field) implements ChainLink {
    @Override
    public String struct() {
      return field == ImageField.USAGE
          ? "VkImageUsageFlags2CreateInfoKHR"
          : "VkImageCreateFlags2CreateInfoKHR";
    }
  }

  record Video(List<VideoProfile> profiles) implements ChainLink {
    @Override
    public String struct() {
      return "VkVideoProfileListInfoKHR";
    }

    @Override
    public ImageField field() {
      return ImageField.VIDEO_PROFILES;
    }

    /** The struct that names a profile's codec. */
    public static String codecStruct(VideoProfile profile) {
      String operation = profile instanceof VideoProfile.Decode ? "Decode" : "Encode";
      return "VkVideo" + operation + profile.profile().codec() + "ProfileInfoKHR";
    }

    public long count(Class<? extends VideoProfile> operation) {
      return profiles.stream().filter(operation::isInstance).count();
    }
  }
}
