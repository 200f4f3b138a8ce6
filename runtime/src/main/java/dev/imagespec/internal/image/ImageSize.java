package dev.imagespec.internal.image;

import static dev.imagespec.ImageSpec.AT_RUN_TIME;
import static dev.imagespec.ImageSpec.FULL_CHAIN;

import dev.imagespec.ImageField;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The size members of a spec. Each is a number or one of the constants of {@link ImageSpec}.
 *
 * <p>A rule should compare the width and height with {@link #isWiderThan} and {@link
 * #isTallerThan}, and put them into messages with {@link #show}. Its result can then be reused for
 * other sizes. Reading the numbers themselves is just as correct, but each size is then checked
 * separately. In the same way, a rule that reads the number of mip levels is run once for each
 * number, and one that uses {@link #statesMoreLevelsThan} is not. {@link SizeRecorder} explains how
 * this works.
 *
 * @param recorder notes what a check learns about the width, height and mip levels; null outside
 *     such a check
 */
public record ImageSize(
    int width,
    int height,
    int depth,
    int maxWidth,
    int maxHeight,
    int mipLevels,
    int arrayLayers,
    @Nullable SizeRecorder recorder) {
  /** The size of an annotation that states none. */
  public static final ImageSize OPEN =
      new ImageSize(AT_RUN_TIME, AT_RUN_TIME, AT_RUN_TIME, AT_RUN_TIME, AT_RUN_TIME, 1, 1);

  public static final List<ImageField> FIELDS =
      List.of(
          ImageField.WIDTH,
          ImageField.HEIGHT,
          ImageField.DEPTH,
          ImageField.MAX_WIDTH,
          ImageField.MAX_HEIGHT,
          ImageField.MIP_LEVELS,
          ImageField.ARRAY_LAYERS);

  /** Marks a placeholder in a message. No name of a file or a device contains this character. */
  private static final char PLACEHOLDER_MARK = '\0';

  public ImageSize(
      int width,
      int height,
      int depth,
      int maxWidth,
      int maxHeight,
      int mipLevels,
      int arrayLayers) {
    this(width, height, depth, maxWidth, maxHeight, mipLevels, arrayLayers, null);
  }

  public static ImageSize of(int width, int height, int depth, int mipLevels, int arrayLayers) {
    return new ImageSize(width, height, depth, AT_RUN_TIME, AT_RUN_TIME, mipLevels, arrayLayers);
  }

  /**
   * Returns a size that a program has passed. A negative one is refused, so that it cannot be
   * mistaken for {@code AT_RUN_TIME}.
   */
  public static int concrete(ImageField field, int value) {
    if (value < 0 && !(field == ImageField.MIP_LEVELS && value == FULL_CHAIN)) {
      throw new IllegalArgumentException(field.member() + " must be greater than 0, not " + value);
    }
    return value;
  }

  @Override
  public int width() {
    noteExactRead();
    return width;
  }

  @Override
  public int height() {
    noteExactRead();
    return height;
  }

  @Override
  public int mipLevels() {
    return recorder != null ? recorder.ask(new SizeQuestion.Levels()) : mipLevels;
  }

  /** Every method that reveals the exact width or height must call this. */
  private void noteExactRead() {
    if (recorder != null) {
      recorder.noteExactRead();
    }
  }

  /** Returns whether the largest width to prove is above a limit. */
  public boolean isWiderThan(int limit) {
    return recorder != null
        ? recorder.ask(new SizeQuestion.WiderThan(limit))
        : largestWidth() > limit;
  }

  /** Returns whether the largest height to prove is above a limit. */
  public boolean isTallerThan(int limit) {
    return recorder != null
        ? recorder.ask(new SizeQuestion.TallerThan(limit))
        : largestHeight() > limit;
  }

  /** Returns whether the largest width and the largest height to prove are equal. */
  public boolean isSquare() {
    return recorder != null
        ? recorder.ask(new SizeQuestion.Square())
        : largestWidth() == largestHeight();
  }

  /**
   * Returns whether {@code mipLevels} is a number above a limit. The limit must not be negative, so
   * that the result is false for {@code FULL_CHAIN} and {@code AT_RUN_TIME}.
   */
  public boolean statesMoreLevelsThan(int limit) {
    return recorder != null
        ? recorder.ask(new SizeQuestion.MoreLevelsThan(limit))
        : mipLevels > limit;
  }

  /** Returns whether {@code mipLevels} is a number above that of a complete mip chain. */
  boolean statesMoreLevelsThanFullChain(boolean cornerSampled) {
    return recorder != null
        ? recorder.ask(new SizeQuestion.MoreLevelsThanFullChain(cornerSampled))
        : mipLevels > fullChain(cornerSampled);
  }

  /** Returns whether a member is greater than 0, or is a constant that leaves its value open. */
  public boolean isPositiveOrOpen(ImageField field) {
    int value = unrecorded(field);
    // Sizes share a result only if they agree in this, so it need not be recorded.
    return value > 0
        || value == AT_RUN_TIME
        || (value == FULL_CHAIN && field == ImageField.MIP_LEVELS);
  }

  /**
   * Returns this size without what a {@link SizeRecorder} can ask about: the width and the height
   * become 1, and so does a positive number of mip levels.
   */
  public ImageSize withoutRecordedMembers() {
    return new ImageSize(1, 1, depth, maxWidth, maxHeight, Math.min(mipLevels(), 1), arrayLayers);
  }

  /** Returns the levels of a complete mip chain. The chain of a corner-sampled image rounds up. */
  int fullChain(boolean cornerSampled) {
    if (recorder != null) {
      return recorder.ask(new SizeQuestion.FullChain(cornerSampled));
    }
    int largest = Math.max(largestWidth(), Math.max(largestHeight(), largestDepth()));
    return chain(cornerSampled ? Math.max(1, largest - 1) : largest);
  }

  public int get(ImageField field) {
    if (field == ImageField.WIDTH || field == ImageField.HEIGHT) {
      noteExactRead();
    }
    return field == ImageField.MIP_LEVELS ? mipLevels() : unrecorded(field);
  }

  private int unrecorded(ImageField field) {
    return switch (field) {
      case WIDTH -> width;
      case HEIGHT -> height;
      case DEPTH -> depth;
      case MAX_WIDTH -> maxWidth;
      case MAX_HEIGHT -> maxHeight;
      case MIP_LEVELS -> mipLevels;
      case ARRAY_LAYERS -> arrayLayers;
      default -> throw new IllegalArgumentException(field + " is no size");
    };
  }

  public ImageSize with(ImageField field, int value) {
    return new ImageSize(
        field == ImageField.WIDTH ? value : width(),
        field == ImageField.HEIGHT ? value : height(),
        field == ImageField.DEPTH ? value : depth,
        field == ImageField.MAX_WIDTH ? value : maxWidth,
        field == ImageField.MAX_HEIGHT ? value : maxHeight,
        field == ImageField.MIP_LEVELS ? value : mipLevels,
        field == ImageField.ARRAY_LAYERS ? value : arrayLayers);
  }

  /**
   * Returns the members that are left to run time, in the order of {@code createInfo}'s parameters.
   */
  public List<ImageField> open() {
    List<ImageField> open = new ArrayList<>();
    for (ImageField field : FIELDS) {
      if (unrecorded(field) == AT_RUN_TIME
          && field != ImageField.MAX_WIDTH
          && field != ImageField.MAX_HEIGHT) {
        open.add(field);
      }
    }
    return open;
  }

  /**
   * Sets each open dimension to 1 if the type of image does not have it, such as the depth of a 2D
   * image.
   */
  public ImageSize forType(ImageType type) {
    ImageSize size =
        type != ImageType.TYPE_3D && depth == AT_RUN_TIME ? with(ImageField.DEPTH, 1) : this;
    return type == ImageType.TYPE_1D && height == AT_RUN_TIME
        ? size.with(ImageField.HEIGHT, 1)
        : size;
  }

  /**
   * Returns the member that states the largest width, which is {@code width} or {@code maxWidth}.
   */
  public ImageField widthField() {
    return width == AT_RUN_TIME && maxWidth != AT_RUN_TIME
        ? ImageField.MAX_WIDTH
        : ImageField.WIDTH;
  }

  public ImageField heightField() {
    return height == AT_RUN_TIME && maxHeight != AT_RUN_TIME
        ? ImageField.MAX_HEIGHT
        : ImageField.HEIGHT;
  }

  /** Returns the largest width that the check must prove, which is 1 if the spec states none. */
  public int largestWidth() {
    return Math.max(1, width == AT_RUN_TIME ? maxWidth : width());
  }

  public int largestHeight() {
    return Math.max(1, height == AT_RUN_TIME ? maxHeight : height());
  }

  public int largestDepth() {
    return Math.max(1, depth);
  }

  /** Returns whether the spec states each dimension, or at least a maximum for it. */
  public boolean isBounded() {
    return (width != AT_RUN_TIME || maxWidth != AT_RUN_TIME)
        && (height != AT_RUN_TIME || maxHeight != AT_RUN_TIME)
        && depth != AT_RUN_TIME;
  }

  /**
   * Returns a member's value as the annotation spells it. During a recorded check, the width and
   * the height are placeholders instead, which {@link #fillPlaceholders} replaces afterwards.
   */
  public String text(ImageField field) {
    if (recorder != null && (field == ImageField.WIDTH || field == ImageField.HEIGHT)) {
      return placeholder(field);
    }
    int value = get(field);
    boolean fullChain = value == FULL_CHAIN && field == ImageField.MIP_LEVELS;
    return value == AT_RUN_TIME ? "AT_RUN_TIME" : fullChain ? "FULL_CHAIN" : String.valueOf(value);
  }

  /** Writes this width and height into a message that a recorded check has produced. */
  public String fillPlaceholders(String message) {
    return message.indexOf(PLACEHOLDER_MARK) < 0
        ? message
        : message
            .replace(placeholder(ImageField.WIDTH), text(ImageField.WIDTH))
            .replace(placeholder(ImageField.HEIGHT), text(ImageField.HEIGHT));
  }

  private static String placeholder(ImageField field) {
    return PLACEHOLDER_MARK + field.member() + PLACEHOLDER_MARK;
  }

  /** Returns a member with its value, such as "width = 64". */
  public String show(ImageField field) {
    return field.member() + " = " + text(field);
  }

  /** Returns the number of levels in a complete mip chain, given the image's largest dimension. */
  public static int chain(int largest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
  }

  // The methods that Java generates for a record would read the width and height without noting it.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ImageSize that
        && width() == that.width()
        && height() == that.height()
        && depth == that.depth
        && maxWidth == that.maxWidth
        && maxHeight == that.maxHeight
        && mipLevels == that.mipLevels
        && arrayLayers == that.arrayLayers;
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (ImageField field : FIELDS) {
      // A multiplier as small as 31 would give many ordinary sizes the same hash.
      hash = hash * 65_599 + get(field);
    }
    return hash;
  }

  @Override
  public String toString() {
    return FIELDS.stream().map(this::show).toList().toString();
  }
}
