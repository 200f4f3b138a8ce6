package dev.imagespec.internal.registry;

import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What makes a name usable on a device.
 *
 * @param core the minor version of Vulkan 1.x that has it, or {@link #NEVER}
 * @param extensions device extensions, of which any one has it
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
