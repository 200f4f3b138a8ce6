package dev.imagespec.cli;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.text.VulkanNames;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads Vulkan's names and the annotation's constants as people type them. */
final class Names {
  private Names() {}

  static void register(CommandLine line) {
    line.registerConverter(int.class, Names::count);
    line.registerConverter(Integer.class, Names::count);
    register(line, Format.class, Format::fromName);
    register(line, ImageUsage.class, ImageUsage::fromName);
    register(line, ImageFlag.class, ImageFlag::fromName);
    register(line, ImageType.class, ImageType::fromName);
    register(line, ImageTiling.class, ImageTiling::fromName);
    register(line, FormatFeature.class, FormatFeature::fromName);
    register(line, ExternalHandle.class, ExternalHandle::fromName);
    register(
        line,
        FormatChoice.class,
        name -> new VulkanNames<>(FormatChoice.class, Enum::name).get(name));
  }

  private static <T> void register(CommandLine line, Class<T> type, Function<String, T> find) {
    // A printed fix can be pasted with its braces.
    line.registerConverter(
        type,
        name -> {
          try {
            return find.apply(name.replaceAll("[{}]", ""));
          } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }

  /** A number, AT_RUN_TIME or FULL_CHAIN. */
  private static int count(String text) {
    String word = text.replaceAll("[{}]", "").strip().toUpperCase(Locale.ROOT).replace('-', '_');
    if (word.equals("AT_RUN_TIME") || word.equals("FULL_CHAIN")) {
      return word.equals("FULL_CHAIN") ? ImageSpec.FULL_CHAIN : ImageSpec.AT_RUN_TIME;
    } else if (!word.matches("\\d{1,10}") || Long.parseLong(word) > Integer.MAX_VALUE) {
      throw new TypeConversionException(
          "'" + text + "' is no count from 0 to " + Integer.MAX_VALUE);
    }
    return Integer.parseInt(word);
  }
}
