package dev.imagespec.cli.audit;

import java.util.Locale;

/** A promise that the specification makes about the answers to the image query. */
public enum QueryPromise {
  MONOTONIC("Limits never loosen when usage or flag bits are added, EXTENDED_USAGE aside"),
  HOST_TRANSFER("Host transfer changes nothing for a sampled image"),
  ZERO_REFUSAL("A refusal is all zeros"),
  MIP_LEVELS("maxMipLevels is the full chain of maxExtent"),
  ARRAY_LAYERS("maxArrayLayers reaches maxImageArrayLayers"),
  EXTENT("maxExtent fits the image type and reaches its limit"),
  SAMPLE_COUNTS("sampleCounts follows the limits of the usage"),
  RESOURCE_SIZE("maxResourceSize is at least 2^31"),
  ENTRY_POINTS("The entry points agree");

  public final String text;

  QueryPromise(String text) {
    this.text = text;
  }

  /** Returns its name in the JSON output. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
