package dev.imagespec.cli;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainSpec;
import dev.imagespec.cli.CheckCommand.HintLevel;
import dev.imagespec.internal.io.FileNames;
import dev.imagespec.internal.text.VulkanNames;
import dev.imagespec.internal.text.WordLists;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/**
 * Converts the words of a command line to Vulkan's enums and to counts. It accepts names and
 * numbers in the forms that people type or copy from logs.
 */
final class NameConverters {
  /** Converts the value of {@code --images}, whose named constant differs from those of a size. */
  static final class ImageCountConverter implements CommandLine.ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return asConstant(text).equals("ONE_MORE_THAN_MINIMUM")
          ? SwapchainSpec.ONE_MORE_THAN_MINIMUM
          : plainCount(stripBraces(text), text);
    }
  }

  private NameConverters() {}

  static void register(CommandLine line) {
    line.registerConverter(int.class, NameConverters::count);
    line.registerConverter(Integer.class, NameConverters::count);
    line.registerConverter(Path.class, NameConverters::path);
    register(line, Format.class, orNumber(NameConverters::format, Format::fromVk));
    register(line, ImageType.class, orNumber(ImageType::fromName, ImageType::fromVk));
    register(line, ImageTiling.class, orNumber(ImageTiling::fromName, ImageTiling::fromVk));
    register(line, ImageViewType.class, orNumber(ImageViewType::fromName, ImageViewType::fromVk));
    register(line, ColorSpace.class, orNumber(ColorSpace::fromName, ColorSpace::fromVk));
    register(line, PresentMode.class, orNumber(PresentMode::fromName, PresentMode::fromVk));
    register(line, CompositeAlpha.class, CompositeAlpha::fromName);
    register(line, ImageUsage.class, ImageUsage::fromName);
    register(line, ImageFlag.class, ImageFlag::fromName);
    register(line, FormatFeature.class, FormatFeature::fromName);
    register(
        line, ExternalHandle.class, orNumber(ExternalHandle::fromName, NameConverters::handle));
    register(
        line,
        FormatChoice.class,
        name -> new VulkanNames<>(FormatChoice.class, Enum::name).get(name));
    register(line, HintLevel.class, NameConverters::hintLevel);
    MaskOptions.register(line);
  }

  private static <T> void register(CommandLine line, Class<T> type, Function<String, T> find) {
    line.registerConverter(
        type,
        name -> {
          try {
            return find.apply(stripBraces(name));
          } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }

  /** Removes braces, so that a fix such as "{A, B}" can be pasted as it was printed. */
  static String stripBraces(String word) {
    return word.replaceAll("[{}]", "").strip();
  }

  private static <T> Function<String, T> orNumber(
      Function<String, T> byName, IntFunction<T> byValue) {
    return word -> {
      Long number = NumberParser.parse(word);
      if (number == null) {
        return byName.apply(word);
      } else if (number != number.intValue()) {
        throw new IllegalArgumentException(word + " is beyond Vulkan's 32 bits");
      }
      return byValue.apply(number.intValue());
    };
  }

  private static HintLevel hintLevel(String word) {
    HintLevel level = new VulkanNames<>(HintLevel.class, Enum::name).find(word);
    if (level == null) {
      throw new IllegalArgumentException(
          "it cannot be '" + word + "'; use note, warn, error or off");
    }
    return level;
  }

  private static Path path(String typed) {
    Path path = FileNames.resolve(Path.of(""), typed);
    if (path == null) {
      throw new TypeConversionException(
          "'" + typed + "' names no file on this system, or in this locale");
    }
    return path;
  }

  private static Format format(String name) {
    try {
      return Format.fromName(name);
    } catch (IllegalArgumentException unknown) {
      List<Format> guesses = FormatNameGuesses.guess(name);
      if (guesses.isEmpty()) {
        throw unknown;
      }
      throw new IllegalArgumentException(
          "'" + name + "' is no Vulkan format; did you mean " + WordLists.join(guesses, "or") + "?",
          unknown);
    }
  }

  private static ExternalHandle handle(int mask) {
    Set<ExternalHandle> handles = ExternalHandle.fromVk(Integer.toUnsignedLong(mask));
    if (handles.size() != 1) {
      throw new IllegalArgumentException(
          "a check takes one handle type, but this mask has " + WordLists.array(handles));
    }
    return handles.iterator().next();
  }

  /**
   * Parses a number, a name such as VK_SAMPLE_COUNT_4_BIT, or one of AT_RUN_TIME and FULL_CHAIN.
   */
  private static int count(String text) {
    String word = asConstant(text);
    if (word.equals("AT_RUN_TIME") || word.equals("FULL_CHAIN")) {
      return word.equals("FULL_CHAIN") ? ImageSpec.FULL_CHAIN : ImageSpec.AT_RUN_TIME;
    }
    return plainCount(word.replaceAll("^(?:VK_)?SAMPLE_COUNT_(\\d+)(?:_BIT)?$", "$1"), text);
  }

  private static String asConstant(String text) {
    return stripBraces(text).toUpperCase(Locale.ROOT).replace('-', '_');
  }

  /** Parses the digits of a count. An error quotes the text as the user typed it. */
  private static int plainCount(String digits, String text) {
    Long number = NumberParser.parse(digits);
    if (number == null || number < 0 || number > Integer.MAX_VALUE) {
      throw new TypeConversionException(
          "'" + text + "' is no count from 0 to " + Integer.MAX_VALUE);
    }
    return number.intValue();
  }
}
