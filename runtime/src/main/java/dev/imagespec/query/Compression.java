package dev.imagespec.query;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The compression to ask for: {@code VkImageCompressionControlEXT}.
 *
 * @param mode the kind of compression
 * @param planeRates for {@link Mode#FIXED_RATE_EXPLICIT} alone, the bits per component (1 to 24)
 *     that each plane may take
 */
public record Compression(Mode mode, List<Set<Integer>> planeRates) {
  /** {@code VkImageCompressionFlagBitsEXT}. */
  public enum Mode {
    DEFAULT,
    FIXED_RATE_DEFAULT,
    FIXED_RATE_EXPLICIT,
    DISABLED
  }

  /** Copies and checks the rates. */
  public Compression {
    requireNonNull(mode, "mode");
    planeRates = planeRates.stream().map(Set::copyOf).toList();
    if (planeRates.isEmpty() == (mode == Mode.FIXED_RATE_EXPLICIT)) {
      throw new IllegalArgumentException(
          "FIXED_RATE_EXPLICIT needs rates and no other mode takes any, but "
              + mode
              + " has "
              + planeRates
              + " (VUID-VkImageCompressionControlEXT-flags-06748)");
    }
    for (Set<Integer> rates : planeRates) {
      for (int rate : rates) {
        if (rate < 1 || rate > 24) {
          throw new IllegalArgumentException(
              "a fixed rate is 1 to 24 bits per component, not " + rate);
        }
      }
    }
  }

  /** Asks for a mode that takes no rates. */
  public static Compression of(Mode mode) {
    return new Compression(mode, List.of());
  }

  /** Asks for one fixed rate for each plane of the format, in bits per component. */
  public static Compression fixedRate(int... bitsPerComponent) {
    return new Compression(
        Mode.FIXED_RATE_EXPLICIT, Arrays.stream(bitsPerComponent).mapToObj(Set::of).toList());
  }
}
