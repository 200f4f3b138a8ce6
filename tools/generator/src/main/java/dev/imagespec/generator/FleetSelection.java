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

/** Chooses the reports of gpuinfo.org that make up the fleets. docs/targets.md has it in words. */
final class FleetSelection {
  /** A report, under its number on gpuinfo.org. */
  record Report(int number, DeviceFactsBuilder stated) {}

  /** Each fleet, by its system. */
  static final Map<String, String> FLEETS =
      Map.of(
          GpuHardware.WINDOWS, "gpuinfo-windows",
          GpuHardware.LINUX, "gpuinfo-linux",
          GpuHardware.MACOS, "gpuinfo-macos",
          GpuHardware.ANDROID, "gpuinfo-android",
          GpuHardware.IOS, "gpuinfo-ios");

  /** The last report of 2023-03-21. */
  private static final int TOO_OLD = 19_758;

  private static final Set<Integer> INTEGRATED_OR_DISCRETE = Set.of(1, 2);

  /** SwiftShader, llvmpipe, Juice, Venus and Dozen. */
  private static final Set<Integer> SOFTWARE_OR_LAYERED = Set.of(10, 13, 16, 22, 23);

  /** In the names of virtual GPUs, and of a Vulkan on top of OpenGL, which state no driver. */
  private static final List<String> VIRTUAL = List.of("virtio", "paravirtual", "(gl)");

  /** None stated, Imagination, Qualcomm, Arm and Samsung. */
  private static final Set<Integer> ANDROID_DRIVERS = Set.of(0, 7, 8, 9, 21);

  /** None stated, AMD, NVIDIA, Intel and Qualcomm. Any other is the host's, seen through Wine. */
  private static final Set<Integer> WINDOWS_DRIVERS = Set.of(0, 1, 4, 5, 8);

  /** On Android, this vendor and these families are a computer's, seen from an emulator. */
  private static final int APPLE = 0x106B;

  private static final Set<String> DESKTOP_FAMILIES = Set.of("GeForce", "Radeon");

  private static final Comparator<Report> NEWER_DRIVER =
      Comparator.<Report, int[]>comparing(
              report -> report.stated().hardware.driverVersionParts(), Arrays::compare)
          .thenComparing(Report::number);

  private FleetSelection() {}

  /** The reports of players' devices in a checkout of the mirror, in the order of their numbers. */
  static List<Report> read(Path mirror) {
    List<Report> reports = new ArrayList<>();
    for (Path file : DeviceFileLoader.jsonFiles(mirror.resolve("reports"), 1)) {
      int number = Integer.parseInt(file.getFileName().toString().replace(".json", ""));
      if (number > TOO_OLD) {
        DeviceFactsBuilder stated = DeviceFileLoader.stated(file).get(0);
        if (isPlayers(stated)) {
          reports.add(new Report(number, stated));
        }
      }
    }
    reports.sort(Comparator.comparing(Report::number));
    return reports;
  }

  private static boolean isPlayers(DeviceFactsBuilder stated) {
    GpuHardware hardware = stated.hardware;
    String gpu = hardware.gpu().toLowerCase(Locale.ROOT);
    if (!FLEETS.containsKey(hardware.system())
        || !INTEGRATED_OR_DISCRETE.contains(stated.deviceType)
        || SOFTWARE_OR_LAYERED.contains(hardware.driverId())
        || VIRTUAL.stream().anyMatch(gpu::contains)) {
      return false;
    }
    return switch (hardware.system()) {
      case GpuHardware.ANDROID ->
          ANDROID_DRIVERS.contains(hardware.driverId())
              && hardware.vendorId() != APPLE
              && !DESKTOP_FAMILIES.contains(DeviceIdentity.of("", "", hardware).family());
      case GpuHardware.WINDOWS -> WINDOWS_DRIVERS.contains(hardware.driverId());
      default -> true;
    };
  }

  /** What makes two reports those of one entry: the system, GPU, phone and driver. */
  static String entry(Report report) {
    GpuHardware h = report.stated().hardware;
    return String.join("\t", h.system(), h.gpu(), h.model(), Integer.toString(h.driverId()))
        .toLowerCase(Locale.ROOT);
  }

  /** The entries of each fleet, by its name. Each is the report with the newest driver. */
  static Map<String, List<Report>> fleets(List<Report> reports) {
    Map<String, Report> newest = new TreeMap<>();
    for (Report report : reports) {
      newest.merge(entry(report), report, BinaryOperator.maxBy(NEWER_DRIVER));
    }
    Map<String, List<Report>> fleets = new TreeMap<>();
    for (Report report : newest.values()) {
      String fleet = requireNonNull(FLEETS.get(report.stated().hardware.system()));
      fleets.computeIfAbsent(fleet, name -> new ArrayList<>()).add(report);
    }
    return fleets;
  }
}
