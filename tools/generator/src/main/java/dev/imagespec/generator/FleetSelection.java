package dev.imagespec.generator;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/**
 * Chooses the reports of gpuinfo.org that make up the fleets. docs/targets.md explains the choice
 * to users.
 */
final class FleetSelection {
  /** A report, under its number on gpuinfo.org. */
  record Report(int number, DeviceFactsBuilder stated) {}

  /** The name of the fleet of each operating system. */
  static final Map<String, String> FLEETS =
      Map.of(
          GpuHardware.WINDOWS, "gpuinfo-windows",
          GpuHardware.LINUX, "gpuinfo-linux",
          GpuHardware.MACOS, "gpuinfo-macos",
          GpuHardware.ANDROID, "gpuinfo-android",
          GpuHardware.IOS, "gpuinfo-ios");

  /** The last report of 2023-03-21. */
  private static final int LAST_TOO_OLD_REPORT = 19_758;

  /** The values of {@code VkPhysicalDeviceType} that real GPUs have. */
  private static final Set<Integer> INTEGRATED_OR_DISCRETE = Set.of(1, 2);

  /** The {@code VkDriverId}s of SwiftShader, llvmpipe, Juice, Venus and Dozen. */
  private static final Set<Integer> SOFTWARE_OR_LAYERED = Set.of(10, 13, 16, 22, 23);

  /**
   * Parts of the names of virtual GPUs and of a Vulkan on top of OpenGL. Their reports state no
   * driver ID.
   */
  private static final List<String> VIRTUAL_GPU_NAMES = List.of("virtio", "paravirtual", "(gl)");

  /**
   * The driver IDs that phones ship with: Imagination, Qualcomm, Arm and Samsung, or 0 for none.
   */
  private static final Set<Integer> ANDROID_DRIVERS = Set.of(0, 7, 8, 9, 21);

  /**
   * The driver IDs of Windows: AMD, NVIDIA, Intel and Qualcomm, or 0 for none. A report with any
   * other was made under Wine.
   */
  private static final Set<Integer> WINDOWS_DRIVERS = Set.of(0, 1, 4, 5, 8);

  /** An Android report with this vendor ID or one of the families below was made in an emulator. */
  private static final int APPLE = 0x106B;

  private static final Set<String> DESKTOP_FAMILIES = Set.of("GeForce", "Radeon");

  private static final Comparator<Report> NEWER_DRIVER =
      Comparator.<Report, int[]>comparing(
              report -> report.stated().hardware.driverVersionParts(), Arrays::compare)
          .thenComparing(Report::number);

  private FleetSelection() {}

  /**
   * Returns the reports of players' devices in a checkout of the mirror, in the order of their
   * numbers.
   */
  static List<Report> read(Path mirror) {
    List<Report> reports = new ArrayList<>();
    for (Path file : DeviceFileLoader.jsonFiles(mirror.resolve("reports"), 1)) {
      int number = Integer.parseInt(file.getFileName().toString().replace(".json", ""));
      if (number > LAST_TOO_OLD_REPORT) {
        DeviceFactsBuilder stated = DeviceFileLoader.stated(file).get(0);
        if (isPlayersDevice(stated)) {
          reports.add(new Report(number, stated));
        }
      }
    }
    reports.sort(Comparator.comparing(Report::number));
    return reports;
  }

  private static boolean isPlayersDevice(DeviceFactsBuilder stated) {
    GpuHardware hardware = stated.hardware;
    String gpu = hardware.gpu().toLowerCase(Locale.ROOT);
    if (!FLEETS.containsKey(hardware.system())
        || !INTEGRATED_OR_DISCRETE.contains(stated.deviceType)
        || SOFTWARE_OR_LAYERED.contains(hardware.driverId())
        || VIRTUAL_GPU_NAMES.stream().anyMatch(gpu::contains)) {
      return false;
    }
    return switch (hardware.system()) {
      case GpuHardware.ANDROID ->
          ANDROID_DRIVERS.contains(hardware.driverId())
              && hardware.vendorId() != APPLE
              && !DESKTOP_FAMILIES.contains(DeviceIdentity.recognize("", "", hardware).family());
      case GpuHardware.WINDOWS -> WINDOWS_DRIVERS.contains(hardware.driverId());
      default -> true;
    };
  }

  /** Reports with the same system, GPU, phone and kind of driver become one entry of a fleet. */
  static String entryKey(Report report) {
    GpuHardware hardware = report.stated().hardware;
    return String.join(
            "\t",
            hardware.system(),
            hardware.gpu(),
            hardware.model(),
            Integer.toString(hardware.driverId()))
        .toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the entries of each fleet, by the fleet's name. Of the reports of one entry, the one
   * with the newest driver is kept.
   */
  static Map<String, List<Report>> fleets(List<Report> reports) {
    Map<String, Report> newest = new TreeMap<>();
    for (Report report : reports) {
      newest.merge(entryKey(report), report, BinaryOperator.maxBy(NEWER_DRIVER));
    }
    Map<String, List<Report>> fleets = new TreeMap<>();
    for (Report report : newest.values()) {
      String fleet = requireNonNull(FLEETS.get(report.stated().hardware.system()));
      fleets.computeIfAbsent(fleet, name -> new ArrayList<>()).add(report);
    }
    return fleets;
  }
}
