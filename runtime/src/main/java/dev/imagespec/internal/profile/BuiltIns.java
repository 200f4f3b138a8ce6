package dev.imagespec.internal.profile;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.registry.Resources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The targets that need no file. Each table is read when it is first asked for. */
public final class BuiltIns {
  public static final String DEFAULT = "VP_LUNARG_desktop_baseline_2024";
  public static final String REFERENCE_GPUS = "reference-gpus";
  private static final String VERSION_PREFIX = "vulkan-1.";

  /** Today's name, by each name and former name in lower case. */
  private static final Map<String, String> NAMES = new LinkedHashMap<>();

  private static final Map<String, Devices> LOADED = new ConcurrentHashMap<>();

  static {
    List<String> lines = new ArrayList<>();
    for (int version = 0; version <= 4; version++) {
      lines.add(VERSION_PREFIX + version);
    }
    lines.addAll(Resources.lines(BuiltIns.class, "index.txt"));
    for (String line : lines) {
      String[] names = line.split(" ", -1);
      for (String name : names) {
        NAMES.put(name.toLowerCase(Locale.ROOT), names[0]);
      }
    }
  }

  private BuiltIns() {}

  public static List<String> names() {
    return List.copyOf(new LinkedHashSet<>(NAMES.values()));
  }

  /** The target of a name or former name in any letter case, if there is one. */
  public static @Nullable Devices find(String typed) {
    String name = NAMES.get(typed.toLowerCase(Locale.ROOT));
    if (name == null) {
      return null;
    }
    if (!LOADED.containsKey(name)) {
      List<Device> devices = new ArrayList<>();
      for (Draft draft : drafts(name)) {
        devices.add(ProfileDevice.of(draft));
      }
      LOADED.putIfAbsent(name, new Devices.Named(name, name, List.copyOf(devices)));
    }
    return LOADED.get(name);
  }

  public static Devices referenceGpus() {
    return requireNonNull(find(REFERENCE_GPUS));
  }

  /** What a built-in profile states, for a file that requires it. */
  public static @Nullable Draft stated(String typed) {
    String name = NAMES.get(typed.toLowerCase(Locale.ROOT));
    return name == null || name.equals(REFERENCE_GPUS) ? null : drafts(name).get(0);
  }

  private static List<Draft> drafts(String name) {
    if (!name.startsWith(VERSION_PREFIX)) {
      return DraftText.read(Resources.lines(BuiltIns.class, name + ".txt"));
    }
    Draft minimums = new Draft();
    minimums.name = name;
    minimums.apiVersion = Integer.parseInt(name.substring(VERSION_PREFIX.length()));
    return List.of(minimums);
  }
}
