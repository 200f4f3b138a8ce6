package dev.imagespec;

/** The part of an image's description that a {@link Finding} is about. */
public enum ImageField {
  FORMAT("format"),
  USAGE("usage"),
  OPTIONAL_USAGE("optionalUsage"),
  TYPE("type"),
  TILING("tiling"),
  FLAGS("flags"),
  FEATURES("features"),
  WIDTH("width"),
  HEIGHT("height"),
  DEPTH("depth"),
  MAX_WIDTH("maxWidth"),
  MAX_HEIGHT("maxHeight"),
  MIP_LEVELS("mipLevels"),
  ARRAY_LAYERS("arrayLayers"),
  SAMPLES("samples"),
  VIEW_FORMATS("viewFormats"),
  STENCIL_USAGE("stencilUsage"),
  EXTERNAL_HANDLE("externalHandle"),
  DRM_MODIFIER("drmModifier"),
  VIEW_TYPE("viewType"),
  COMPRESSION("compression"),
  OPTICAL_FLOW("opticalFlow"),
  VIDEO_PROFILES("videoProfiles"),
  SHARED_BY("sharedBy"),
  INITIAL_LAYOUT("initialLayout"),
  OUTPUTS("outputs"),
  VIEW_TYPES("viewTypes"),
  ASPECTS("aspects"),
  SWIZZLE("swizzle"),
  CONVERSION("conversion"),
  NEXT("pNext"),
  COLOR_SPACE("colorSpace"),
  PRESENT_MODE("presentMode"),
  COMPOSITE_ALPHA("compositeAlpha"),
  IMAGES("images"),
  SURFACE("surface");

  private final String member;

  ImageField(String member) {
    this.member = member;
  }

  /** Returns the name of the {@link ImageSpec} member, or of the method of a query or a view. */
  public String member() {
    return member;
  }
}
