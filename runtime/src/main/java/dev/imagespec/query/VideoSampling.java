package dev.imagespec.query;

import static java.util.Objects.requireNonNull;

/**
 * How a video's pictures are sampled.
 *
 * @param chroma the chroma resolution
 * @param lumaBits 8, 10 or 12
 * @param chromaBits 8, 10 or 12; ignored for a monochrome video
 */
public record VideoSampling(ChromaSubsampling chroma, int lumaBits, int chromaBits) {
  /** What most video uses, and what a profile starts with. */
  public static final VideoSampling YUV_420_8_BIT =
      new VideoSampling(ChromaSubsampling.YUV_420, 8, 8);

  /** Checks the bit depths. */
  public VideoSampling {
    requireNonNull(chroma, "chroma");
    requireDepth(lumaBits, "lumaBitDepth-07014");
    if (chroma != ChromaSubsampling.MONOCHROME) {
      requireDepth(chromaBits, "chromaSubsampling-07015");
    }
  }

  private static void requireDepth(int bits, String rule) {
    if (bits != 8 && bits != 10 && bits != 12) {
      throw new IllegalArgumentException(
          "a video's bit depth is 8, 10 or 12, not "
              + bits
              + " (VUID-VkVideoProfileInfoKHR-"
              + rule
              + ")");
    }
  }
}
