package dev.imagespec.internal.image;

import static dev.imagespec.ImageSpec.AT_RUN_TIME;
import static dev.imagespec.ImageSpec.FULL_CHAIN;

import dev.imagespec.ImageField;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageType;
import java.util.ArrayList;
import java.util.List;

/** The size members of a spec, each a number or one of the constants of {@link ImageSpec}. */
public record ImageSize(
    int width, int height, int depth, int maxWidth, int maxHeight, int mipLevels, int arrayLayers) {
  /** The annotation's defaults. */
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

  public static ImageSize of(int width, int height, int depth, int mipLevels, int arrayLayers) {
    return new ImageSize(width, height, depth, AT_RUN_TIME, AT_RUN_TIME, mipLevels, arrayLayers);
  }

  /** Keeps a program's number from being read as {@code AT_RUN_TIME}. */
  public static int concrete(ImageField field, int value) {
    if (value < 0 && !(field == ImageField.MIP_LEVELS && value == FULL_CHAIN)) {
      throw new IllegalArgumentException(field.member() + " must be greater than 0, not " + value);
    }
    return value;
  }

  public int get(ImageField field) {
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
        field == ImageField.WIDTH ? value : width,
        field == ImageField.HEIGHT ? value : height,
        field == ImageField.DEPTH ? value : depth,
        field == ImageField.MAX_WIDTH ? value : maxWidth,
        field == ImageField.MAX_HEIGHT ? value : maxHeight,
        field == ImageField.MIP_LEVELS ? value : mipLevels,
        field == ImageField.ARRAY_LAYERS ? value : arrayLayers);
  }

  /** The members that {@code createInfo} takes, in its order. */
  public List<ImageField> open() {
    List<ImageField> open = new ArrayList<>();
    for (ImageField field : FIELDS) {
      if (get(field) == AT_RUN_TIME
          && field != ImageField.MAX_WIDTH
          && field != ImageField.MAX_HEIGHT) {
        open.add(field);
      }
    }
    return open;
  }

  /** Makes 1 of each open dimension that the type lacks. */
  public ImageSize forType(ImageType type) {
    ImageSize size =
        type != ImageType.TYPE_3D && depth == AT_RUN_TIME ? with(ImageField.DEPTH, 1) : this;
    return type == ImageType.TYPE_1D && height == AT_RUN_TIME
        ? size.with(ImageField.HEIGHT, 1)
        : size;
  }

  /** The member that bounds the width: itself, or maxWidth. */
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

  /** The largest width to prove; 1 where the spec states none. */
  public int largestWidth() {
    return Math.max(1, width == AT_RUN_TIME ? maxWidth : width);
  }

  public int largestHeight() {
    return Math.max(1, height == AT_RUN_TIME ? maxHeight : height);
  }

  public int largestDepth() {
    return Math.max(1, depth);
  }

  /** Whether the spec states every dimension, or its maximum. */
  public boolean isBounded() {
    return (width != AT_RUN_TIME || maxWidth != AT_RUN_TIME)
        && (height != AT_RUN_TIME || maxHeight != AT_RUN_TIME)
        && depth != AT_RUN_TIME;
  }

  /** A member's value as the annotation spells it. */
  public String text(ImageField field) {
    int value = get(field);
    boolean fullChain = value == FULL_CHAIN && field == ImageField.MIP_LEVELS;
    return value == AT_RUN_TIME ? "AT_RUN_TIME" : fullChain ? "FULL_CHAIN" : String.valueOf(value);
  }

  /** Returns "width = 64". */
  public String show(ImageField field) {
    return field.member() + " = " + text(field);
  }

  /** The levels of a complete mip chain whose largest dimension is given. */
  public static int chain(int largest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
  }
}
