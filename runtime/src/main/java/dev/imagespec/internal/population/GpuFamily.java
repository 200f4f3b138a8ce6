package dev.imagespec.internal.population;

import dev.imagespec.internal.facts.GpuHardware;
import java.util.List;
import java.util.Locale;

/**
 * A line of GPUs as people think of it, such as "Radeon" or "Mali".
 *
 * @param words a GPU belongs to the family if its name contains one of these. They are in lower
 *     case.
 */
record GpuFamily(String vendor, int vendorId, String name, List<String> words) {
  private static final GpuFamily UNKNOWN = new GpuFamily("", 0, "", List.of());

  /**
   * The families, in the order in which they are tried. A vendor's last family also takes those of
   * its GPUs whose names match no family.
   */
  private static final List<GpuFamily> ALL =
      List.of(
          family("Mesa", 0, "llvmpipe", "llvmpipe"),
          family("Google", 0x1AE0, "SwiftShader", "swiftshader"),
          family("Qualcomm", 0x5143, "Adreno", "adreno"),
          family("Arm", 0x13B5, "Mali", "mali-", "immortalis"),
          family("Imagination", 0x1010, "PowerVR", "powervr"),
          family("Samsung", 0x144D, "Xclipse", "xclipse"),
          family("Huawei", 0x19E5, "Maleoon", "maleoon"),
          family("Broadcom", 0x14E4, "VideoCore", "v3d", "videocore"),
          family("Moore Threads", 0x1ED5, "MTT", "mtt s"),
          family("VeriSilicon", 0x10002, "Vivante", "verisilicon", "vivante"),
          family("Apple", 0x106B, "Apple A-series", "apple a"),
          family("Apple", 0x106B, "Apple M-series", "apple m"),
          family("AMD", 0x1002, "Radeon", "radeon", "radv", "firepro"),
          family("Intel", GpuHardware.INTEL, "Intel Arc", "intel arc", "(dg2)", "(bmg"),
          family("Intel", GpuHardware.INTEL, "Intel HD/UHD/Iris", "intel"),
          family("NVIDIA", GpuHardware.NVIDIA, "Tegra", "tegra"),
          family(
              "NVIDIA",
              GpuHardware.NVIDIA,
              "NVIDIA workstation",
              "quadro",
              "tesla",
              "grid ",
              "nvidia rtx",
              "nvidia a",
              "nvidia l",
              "nvidia t1",
              "nvidia t4",
              "nvidia t5",
              "nvidia t6"),
          family("NVIDIA", GpuHardware.NVIDIA, "GeForce", "geforce", "nvidia"));

  private static GpuFamily family(String vendor, int vendorId, String name, String... words) {
    return new GpuFamily(vendor, vendorId, name, List.of(words));
  }

  /**
   * Returns a GPU's family. Its name counts before its vendor ID, because layered drivers and
   * Mesa's driver for Apple GPUs report vendor IDs of their own.
   */
  static GpuFamily recognize(String gpu, int vendorId) {
    String lower = gpu.toLowerCase(Locale.ROOT);
    GpuFamily ofVendor = UNKNOWN;
    for (GpuFamily family : ALL) {
      for (String word : family.words) {
        if (lower.contains(word)) {
          return family;
        }
      }
      ofVendor = vendorId != 0 && family.vendorId == vendorId ? family : ofVendor;
    }
    return ofVendor;
  }
}
