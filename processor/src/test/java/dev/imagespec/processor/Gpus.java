package dev.imagespec.processor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A folder of ten GPUs' profiles, of which each lacks one of three formats or none. */
final class Gpus {
  /** Lacked by two of the ten. */
  static final String TWO_LACK = "R8_SRGB";

  /** Lacked by one, which has the first. */
  static final String ONE_LACKS = "R8G8_SRGB";

  /** Lacked by one of the two that lack the first. */
  static final String SAME_LACKS = "R16_UNORM";

  private Gpus() {}

  /** Returns the folder as a target with a share. */
  static String target(Path parent, int share) throws IOException {
    Path folder = Files.createDirectories(parent.resolve("gpus"));
    for (int i = 0; i < 10; i++) {
      List<String> formats = new ArrayList<>(List.of(TWO_LACK, ONE_LACKS, SAME_LACKS));
      formats.removeAll(
          switch (i) {
            case 0 -> List.of(TWO_LACK, SAME_LACKS);
            case 1 -> List.of(TWO_LACK);
            case 2 -> List.of(ONE_LACKS);
            default -> List.of();
          });
      formats.replaceAll(
          format ->
              """
              "VK_FORMAT_%s": {"VkFormatProperties": {"optimalTilingFeatures":
                ["VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT", "VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT"]}}"""
                  .formatted(format));
      Files.writeString(
          folder.resolve(i + ".json"),
          """
          {"capabilities": {"c": {"formats": {%s}}},
           "profiles": {"GPU%d": {"api-version": "1.1.0", "capabilities": ["c"]}}}"""
              .formatted(String.join(",", formats), i));
    }
    return folder + ":share=" + share;
  }
}
