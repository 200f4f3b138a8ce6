package dev.imagespec.internal.registry;

import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The Vulkan version and the extensions that define a name, such as that of a format or a struct.
 *
 * @param core the x of the first Vulkan 1.x that defines the name, or {@link #NEVER}
 * @param extensions the device extensions that define it. Any one of them is enough.
 */
public record NameOrigin(int core, List<String> extensions) {
  public static final int NEVER = Integer.MAX_VALUE;

  public boolean isIn(int apiVersion, Set<String> deviceExtensions) {
    if (apiVersion >= core) {
      return true;
    }
    for (int i = 0; i < extensions.size(); i++) {
      if (deviceExtensions.contains(extensions.get(i))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    List<String> choices = new ArrayList<>(extensions);
    if (core != NEVER) {
      choices.add("Vulkan 1." + core);
    }
    return WordLists.join(choices, "or");
  }
}
