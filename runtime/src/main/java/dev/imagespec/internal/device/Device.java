package dev.imagespec.internal.device;

import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.FormatQuery;
import java.util.List;

/** Something that answers image queries: a driver, a capture, a device's report or a profile. */
public interface Device {
  DeviceFacts facts();

  /**
   * Answers a query. The caller has checked that the query is valid, and that this device's version
   * and extensions define every format, bit and struct in it.
   */
  QueryAnswer answer(FormatQuery request);

  /**
   * Returns the cases of a device about which only "at least one of these" is known. For example,
   * Vulkan promises {@code D24_UNORM_S8_UINT} or {@code D32_SFLOAT_S8_UINT} as an attachment, so a
   * profile has a case with each. Every real device has all that one of the cases has, so a list of
   * fallbacks passes if it passes in each case. The list is empty if there is no such choice.
   */
  default List<Device> cases() {
    return List.of();
  }

  /** Returns the features that the query's format surely has in the query's tiling. */
  default long formatFeatures(FormatQuery request) {
    return facts().features(request.format(), request.tiling());
  }

  /**
   * Returns whether the query's format suits its video profiles. The specification's section "Image
   * Creation Limits" calls this {@code supportedVideoFormat}.
   */
  default Verdict videoFormat(FormatQuery request) {
    return Verdict.UNPROVEN;
  }

  /** Returns whether {@link #answer} may still be called. */
  default boolean isOpen() {
    return true;
  }
}
