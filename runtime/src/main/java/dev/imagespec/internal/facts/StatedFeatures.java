package dev.imagespec.internal.facts;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a report, a capture or a profile says about device features, by their names in vk.xml. It
 * says nothing about a feature that is in neither set, usually because its exporter was older than
 * the feature.
 *
 * @param present the features that it states as true
 * @param absent the features that it states as false
 */
public record StatedFeatures(Set<String> present, Set<String> absent) {
  public static final StatedFeatures NONE = new StatedFeatures(Set.of(), Set.of());

  /** Sorts features by the value that is stated for each. */
  public static StatedFeatures of(Map<String, Boolean> values) {
    if (values.isEmpty()) {
      return NONE;
    }
    Set<String> present = new HashSet<>();
    Set<String> absent = new HashSet<>();
    for (Map.Entry<String, Boolean> feature : values.entrySet()) {
      (feature.getValue() ? present : absent).add(feature.getKey());
    }
    return new StatedFeatures(Set.copyOf(present), Set.copyOf(absent));
  }

  /** Returns the value of each stated feature, sorted by name. */
  public Map<String, Boolean> values() {
    Map<String, Boolean> values = new TreeMap<>();
    for (String name : absent) {
      values.put(name, false);
    }
    for (String name : present) {
      values.put(name, true);
    }
    return values;
  }
}
