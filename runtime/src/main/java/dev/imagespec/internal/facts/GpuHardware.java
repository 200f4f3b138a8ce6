package dev.imagespec.internal.facts;

import dev.imagespec.internal.text.WordLists;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a device says of its GPU and driver. A member that it does not state is "" or 0.
 *
 * @param gpu the GPU's name, without trademark signs
 * @param model the maker and model of the phone
 * @param system such as "Windows" or "Android"
 * @param vendorId the PCI or Khronos vendor ID
 * @param driverId the {@code VkDriverId}
 * @param driverVersion as the driver's maker writes it
 */
public record GpuHardware(
    String gpu, String model, String system, int vendorId, int driverId, String driverVersion) {
  public static final GpuHardware UNKNOWN = new GpuHardware("", "", "", 0, 0, "");

  public static final String WINDOWS = "Windows";
  public static final String LINUX = "Linux";
  public static final String MACOS = "macOS";
  public static final String ANDROID = "Android";
  public static final String IOS = "iOS";

  public static final int INTEL = 0x8086;
  public static final int NVIDIA = 0x10DE;
  public static final int INTEL_MESA_DRIVER = 6;
  public static final int MOLTENVK_DRIVER = 14;
  public static final int AMD_PROPRIETARY_DRIVER = 1;
  public static final int AMDVLK_DRIVER = 2;
  public static final int TURNIP_DRIVER = 18;
  public static final int PANVK_DRIVER = 20;
  public static final int NVK_DRIVER = 24;

  /** Describes a GPU of this machine. */
  public static GpuHardware local(String gpu, int vendorId, int driverVersion) {
    String system = system(System.getProperty("os.name", ""));
    return new GpuHardware(
        gpu, "", system, vendorId, 0, version(system, vendorId, 0, driverVersion));
  }

  /** Removes trademark signs, so that "Intel(R) Arc(TM) A380" becomes "Intel Arc A380". */
  public static String plain(String name) {
    return NamePatterns.SPACES
        .matcher(NamePatterns.TRADEMARK.matcher(WordLists.oneLine(name)).replaceAll(" "))
        .replaceAll(" ")
        .strip();
  }

  /**
   * Returns the operating system for a name from Java or from gpuinfo.org. That site names the
   * Linux distribution, so any unknown name counts as Linux.
   */
  public static String system(String name) {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    if (lower.isEmpty()) {
      return "";
    } else if (lower.startsWith("windows")) {
      return WINDOWS;
    } else if (lower.startsWith("mac") || lower.equals("osx")) {
      return MACOS;
    } else if (lower.equals("android")) {
      return ANDROID;
    } else if (lower.equals("ios")) {
      return IOS;
    }
    return lower.endsWith("bsd") ? "BSD" : LINUX;
  }

  /** Spells {@code driverVersion}, which each maker packs in its own way. */
  public static String version(String system, int vendorId, int driverId, int packed) {
    boolean apple = system.equals(MACOS) || system.equals(IOS);
    if ((driverId == MOLTENVK_DRIVER || (driverId == 0 && apple)) && packed >>> 22 == 0) {
      return dotted(packed / 10_000, packed / 100 % 100, packed % 100);
    } else if (driverId == 4 || (driverId == 0 && vendorId == NVIDIA && packed >>> 22 >= 100)) {
      return dotted(packed >>> 22, packed >> 14 & 0xFF, packed >> 6 & 0xFF);
    } else if (driverId == 5 || (driverId == 0 && vendorId == INTEL && system.equals(WINDOWS))) {
      return dotted(packed >>> 14, packed & 0x3FFF);
    }
    return dotted(packed >>> 22, packed >> 12 & 0x3FF, packed & 0xFFF);
  }

  private static String dotted(int... parts) {
    StringBuilder text = new StringBuilder();
    for (int part : parts) {
      text.append(text.isEmpty() ? "" : ".").append(part);
    }
    return text.toString();
  }

  /** Returns the numbers in the driver's version, or an empty array if the version is not known. */
  public int[] driverVersionParts() {
    return driverVersion.matches("\\d{1,9}(\\.\\d{1,9})*")
        ? Arrays.stream(driverVersion.split("\\.")).mapToInt(Integer::parseInt).toArray()
        : new int[0];
  }

  /**
   * Whether the driver is MoltenVK. Its early versions have no driver ID. They are told from Mesa's
   * drivers for macOS by their major version, which is 0 or 1.
   */
  public boolean isMoltenVk() {
    return driverId == MOLTENVK_DRIVER
        || (driverId == 0
            && (system.equals(MACOS) || system.equals(IOS))
            && driverVersion.matches("[01]\\..*"));
  }

  /** Returns a name such as "Apple M1 (macOS)" or "Mali-G76 in HUAWEI ELS-AN00 (Android)". */
  public String name() {
    return (gpu.isEmpty() ? "unnamed GPU" : gpu)
        + (model.isEmpty() ? "" : " in " + model)
        + (system.isEmpty() ? "" : " (" + system + driverInName() + ")");
  }

  private String driverInName() {
    String driver = alternativeDriver();
    boolean namedAlready =
        gpu.toLowerCase(Locale.ROOT).contains(driver.replace("Mesa ", "").toLowerCase(Locale.ROOT));
    return namedAlready ? "" : ", " + driver;
  }

  /**
   * Names the driver if it is not the one that a reader would assume for this GPU and system, and
   * is otherwise empty. A GeForce on Mesa's NVK supports other images than on NVIDIA's own driver.
   */
  public String alternativeDriver() {
    return switch (driverId) {
      case AMD_PROPRIETARY_DRIVER -> system.equals(LINUX) ? "AMDGPU-PRO" : "";
      case AMDVLK_DRIVER -> "AMDVLK";
      case TURNIP_DRIVER -> "Mesa Turnip";
      case PANVK_DRIVER -> "Mesa PanVK";
      // Mesa's driver for Apple's GPUs began as a copy of NVK, and kept its ID for a while.
      case NVK_DRIVER -> vendorId == NVIDIA ? "Mesa NVK" : "";
      default -> "";
    };
  }

  /** Returns text such as "driver 576.40.0". It names the driver if a GPU can have several. */
  public String detail() {
    String driver =
        switch (driverId) {
          case 2 -> "AMDVLK ";
          case 3, INTEL_MESA_DRIVER, 18, 19, 20, 24, 26 -> "Mesa ";
          case MOLTENVK_DRIVER -> driverVersion.startsWith("0.") ? "" : "MoltenVK ";
          default -> "";
        };
    return driverVersion.isEmpty() ? "" : "driver " + driver + driverVersion;
  }

  /** These have a class of their own, so that a program which reads no file compiles none. */
  private static final class NamePatterns {
    static final Pattern TRADEMARK = Pattern.compile("(?i)\\((R|TM)\\)|[\u00AE\u2122]");
    static final Pattern SPACES = Pattern.compile("\\h+");
  }
}
