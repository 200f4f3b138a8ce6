package dev.imagespec.query;

/** How an image query ended. Every status but {@link #SUPPORTED} has all-zero properties. */
public enum QueryStatus {
  /** The driver returned {@code VK_SUCCESS}, or the target's data promises the image. */
  SUPPORTED,
  /**
   * The driver returned {@code VK_ERROR_FORMAT_NOT_SUPPORTED}, or a device's report rules the image
   * out.
   */
  FORMAT_NOT_SUPPORTED,
  /** {@code VK_ERROR_IMAGE_USAGE_NOT_SUPPORTED_KHR}. */
  IMAGE_USAGE_NOT_SUPPORTED,
  /** {@code VK_ERROR_VIDEO_PICTURE_LAYOUT_NOT_SUPPORTED_KHR}. */
  VIDEO_PICTURE_LAYOUT_NOT_SUPPORTED,
  /** {@code VK_ERROR_VIDEO_PROFILE_OPERATION_NOT_SUPPORTED_KHR}. */
  VIDEO_PROFILE_OPERATION_NOT_SUPPORTED,
  /** {@code VK_ERROR_VIDEO_PROFILE_FORMAT_NOT_SUPPORTED_KHR}. */
  VIDEO_PROFILE_FORMAT_NOT_SUPPORTED,
  /** {@code VK_ERROR_VIDEO_PROFILE_CODEC_NOT_SUPPORTED_KHR}. */
  VIDEO_PROFILE_CODEC_NOT_SUPPORTED,
  /** The device lacks an extension or version that the query needs, so the driver was not asked. */
  EXTENSION_MISSING,
  /** The target's data neither promises nor refuses the image. */
  UNPROVEN
}
