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
  /** Returns the struct's name, under which the registry knows its extension. */
  String struct();

  /** Returns the member of an image that a finding about this link points at. */
  ImageField field();

  /** Calls the visitor's method for this kind of link. */
  <R> R accept(Visitor<R> visitor);

  /**
   * Code that must handle every kind of link. Java 17 cannot switch over a sealed type, so a new
   * link adds a method here, and each visitor fails to compile until it implements that method.
   */
  interface Visitor<R> {
    R external(External link);

    R viewFormats(ViewFormats link);

    R modifier(Modifier link);

    R stencilUsage(StencilUsage link);

    R viewType(ViewType link);

    R compressionControl(CompressionControl link);

    R opticalFlow(OpticalFlow link);

    R wide(WideMask link);

    R video(Video link);
  }

  record External(ExternalHandle handle) implements ChainLink {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.external(this);
    }

    @Override
    public String struct() {
      return "VkPhysicalDeviceExternalImageFormatInfo";
    }

    @Override
    public ImageField field() {
      return ImageField.EXTERNAL_HANDLE;
    }
  }

  /**
   * The formats that views may have. Duplicates are removed, which bounds the size of the native
   * list.
   */
  record ViewFormats(List<Format> formats) implements ChainLink {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.viewFormats(this);
    }

    public static ViewFormats of(Format... formats) {
      return new ViewFormats(List.copyOf(new LinkedHashSet<>(List.of(formats))));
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

  /**
   * A DRM format modifier. The struct's sharing mode and queue families are taken from the query.
   */
  record Modifier(long modifier) implements ChainLink {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.modifier(this);
    }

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
    public <R> R accept(Visitor<R> visitor) {
      return visitor.stencilUsage(this);
    }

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
    public <R> R accept(Visitor<R> visitor) {
      return visitor.viewType(this);
    }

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
    public <R> R accept(Visitor<R> visitor) {
      return visitor.compressionControl(this);
    }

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
    public <R> R accept(Visitor<R> visitor) {
      return visitor.opticalFlow(this);
    }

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

  /** A struct that carries the query's usage or flags in 64 bits, when 32 are not enough. */
  record WideMask(ImageField field) implements ChainLink {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.wide(this);
    }

    @Override
    public String struct() {
      return field == ImageField.USAGE
          ? "VkImageUsageFlags2CreateInfoKHR"
          : "VkImageCreateFlags2CreateInfoKHR";
    }
  }

  record Video(List<VideoProfile> profiles) implements ChainLink {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.video(this);
    }

    @Override
    public String struct() {
      return "VkVideoProfileListInfoKHR";
    }

    @Override
    public ImageField field() {
      return ImageField.VIDEO_PROFILES;
    }

    /** Returns the name of the struct that states a video profile's codec. */
    public static String codecStruct(VideoProfile profile) {
      String operation = profile instanceof VideoProfile.Decode ? "Decode" : "Encode";
      return "VkVideo" + operation + profile.profile().codec() + "ProfileInfoKHR";
    }

    public long count(Class<? extends VideoProfile> operation) {
      return profiles.stream().filter(operation::isInstance).count();
    }
  }
}
