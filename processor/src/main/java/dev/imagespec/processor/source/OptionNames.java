package dev.imagespec.processor.source;

import java.util.Set;

/** The processor's options, which have the same names under every compiler. */
public final class OptionNames {
  public static final String TARGETS = "imagespec.targets";
  public static final String UNPROVEN = "imagespec.unproven";
  public static final String HINTS = "imagespec.hints";
  public static final String REPORT = "imagespec.report";
  public static final String BASE_DIR = "imagespec.baseDir";
  public static final String TIMEOUT = "imagespec.timeout";
  public static final Set<String> ALL = Set.of(TARGETS, UNPROVEN, HINTS, REPORT, BASE_DIR, TIMEOUT);

  private OptionNames() {}
}
