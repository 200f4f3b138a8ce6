package dev.imagespec.internal.model;

import dev.imagespec.Verdict;
import java.util.List;

/** One thing that answers image queries: a driver, a capture, a device report or a profile. */
public interface Device {
  Facts facts();

  /** Answers a well-formed request whose every name the facts know. */
  Answer answer(Request request);

  /**
   * The kinds of device that this one stands for, where a guarantee reads "at least one of". Every
   * real device has all that one of them has. None if there is no such choice.
   */
  default List<Device> cases() {
    return List.of();
  }

  /** The sure features of a request's format in its tiling. */
  default long formatFeatures(Request request) {
    return facts().features(request.format(), request.tiling());
  }

  /** {@code supportedVideoFormat} of "Image Creation Limits". */
  default Verdict videoFormat(Request request) {
    return Verdict.UNPROVEN;
  }

  /** Whether {@link #answer} may still be called. */
  default boolean isOpen() {
    return true;
  }
}
