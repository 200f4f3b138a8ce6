package dev.imagespec.internal.device;

import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.FormatQuery;
import java.util.List;

/** One thing that answers image queries: a driver, a capture, a device report or a profile. */
public interface Device {
  DeviceFacts facts();

  /** Answers a well-formed request whose every name the facts know. */
  QueryAnswer answer(FormatQuery request);

  /**
   * The kinds of device that this one stands for, where a guarantee reads "at least one of". Every
   * real device has all that one of them has. None if there is no such choice.
   */
  default List<Device> cases() {
    return List.of();
  }

  /** The sure features of a request's format in its tiling. */
  default long formatFeatures(FormatQuery request) {
    return facts().features(request.format(), request.tiling());
  }

  /** {@code supportedVideoFormat} of "Image Creation Limits". */
  default Verdict videoFormat(FormatQuery request) {
    return Verdict.UNPROVEN;
  }

  /** Whether {@link #answer} may still be called. */
  default boolean isOpen() {
    return true;
  }
}
