package dev.imagespec.internal.driver;

import dev.imagespec.VulkanException;
import dev.imagespec.query.QueryStatus;

/** What each {@code VkResult} means to an image query. */
final class QueryResultCodes {
  static final int INITIALIZATION_FAILED = -3;

  private QueryResultCodes() {}

  /** Returns the status for a success or a refusal, and throws for any other result. */
  static QueryStatus status(int result, String call) {
    return switch (result) {
      case 0 -> QueryStatus.SUPPORTED;
      case -11 -> QueryStatus.FORMAT_NOT_SUPPORTED;
      case -1000023000 -> QueryStatus.IMAGE_USAGE_NOT_SUPPORTED;
      case -1000023001 -> QueryStatus.VIDEO_PICTURE_LAYOUT_NOT_SUPPORTED;
      case -1000023002 -> QueryStatus.VIDEO_PROFILE_OPERATION_NOT_SUPPORTED;
      case -1000023003 -> QueryStatus.VIDEO_PROFILE_FORMAT_NOT_SUPPORTED;
      case -1000023004 -> QueryStatus.VIDEO_PROFILE_CODEC_NOT_SUPPORTED;
      default -> throw failure(result, call);
    };
  }

  /**
   * Throws unless the result is {@code VK_SUCCESS} or {@code VK_INCOMPLETE}. The latter only means
   * that a list grew between the call that counted it and the call that read it.
   */
  static void check(int result, String call) {
    if (result != 0 && result != 5) {
      throw failure(result, call);
    }
  }

  private static VulkanException failure(int result, String call) {
    return new VulkanException(call + " failed with " + name(result), result, null);
  }

  static String name(int result) {
    return switch (result) {
      case -1 -> "VK_ERROR_OUT_OF_HOST_MEMORY";
      case -2 -> "VK_ERROR_OUT_OF_DEVICE_MEMORY";
      case INITIALIZATION_FAILED -> "VK_ERROR_INITIALIZATION_FAILED";
      case -4 -> "VK_ERROR_DEVICE_LOST";
      case -6 -> "VK_ERROR_LAYER_NOT_PRESENT";
      case -7 -> "VK_ERROR_EXTENSION_NOT_PRESENT";
      case -8 -> "VK_ERROR_FEATURE_NOT_PRESENT";
      case -9 -> "VK_ERROR_INCOMPATIBLE_DRIVER";
      case -13 -> "VK_ERROR_UNKNOWN";
      case -1000000000 -> "VK_ERROR_SURFACE_LOST_KHR";
      case -1000011001 -> "VK_ERROR_VALIDATION_FAILED";
      default -> "VkResult " + result;
    };
  }
}
