package dev.imagespec.query;

/**
 * Cubic filtering of one view type: {@code VkFilterCubicImageViewImageFormatPropertiesEXT}.
 *
 * @param filterCubic whether the view can be filtered so
 * @param filterCubicMinmax whether it can with a minimum or maximum reduction too
 */
public record CubicFilter(boolean filterCubic, boolean filterCubicMinmax) {}
