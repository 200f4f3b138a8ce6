package dev.imagespec.internal.capability;

import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.json.JsonInput;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a device's properties by their names alone, in whatever struct a file has them. */
public final class DevicePropertiesReader {
  private static final Pattern SAMPLE_COUNT =
      Pattern.compile("VK_SAMPLE_COUNT_(\\d{1,2})_BIT", Pattern.CASE_INSENSITIVE);
  private static final Pattern MESA = Pattern.compile("Mesa (\\d+\\.\\d+\\.\\d+).*");
  private static final String TEXEL_SIZE = "minFragmentDensityTexelSize";

  /** The names of {@code VkDriverId} in order, from the value 1 to the last one that we need. */
  private static final List<String> DRIVER_IDS =
      List.of(
          ("AMD_PROPRIETARY AMD_OPEN_SOURCE MESA_RADV NVIDIA_PROPRIETARY INTEL_PROPRIETARY_WINDOWS"
                  + " INTEL_OPEN_SOURCE_MESA IMAGINATION_PROPRIETARY QUALCOMM_PROPRIETARY"
                  + " ARM_PROPRIETARY GOOGLE_SWIFTSHADER GGP_PROPRIETARY BROADCOM_PROPRIETARY"
                  + " MESA_LLVMPIPE MOLTENVK COREAVI_PROPRIETARY JUICE_PROPRIETARY"
                  + " VERISILICON_PROPRIETARY MESA_TURNIP MESA_V3DV MESA_PANVK SAMSUNG_PROPRIETARY"
                  + " MESA_VENUS MESA_DOZEN MESA_NVK")
              .split(" "));

  private final DeviceFactsBuilder stated;

  /** Whether a name or a cache UUID was read. Only a device's report has those, and no profile. */
  public boolean identifiesDevice;

  public String deviceName = "";
  int vendorId;
  int driverId;
  private int driverVersion;
  private String mesaVersion = "";

  public DevicePropertiesReader(DeviceFactsBuilder stated) {
    this.stated = stated;
  }

  /** Reads an object of properties, and the objects within it. */
  public void readAll(JsonInput in) throws IOException {
    in.members(name -> read(in, name));
  }

  /** Reads the value of one property. */
  public void read(JsonInput in, String name) throws IOException {
    DeviceLimit limit = DeviceFactsText.limit(name);
    if (limit != null) {
      readLimit(in, limit);
    } else if (name.equals(TEXEL_SIZE)) {
      readTexelSize(in);
    } else if (in.isObject()) {
      readAll(in);
    } else if (in.isArray()) {
      identifiesDevice |= name.equals("pipelineCacheUUID");
      in.skip();
    } else {
      readIdentity(in, name);
    }
  }

  /** Reads a property that tells which GPU and driver this is. A malformed one is skipped. */
  private void readIdentity(JsonInput in, String name) throws IOException {
    switch (name) {
      case "deviceName" -> {
        deviceName = WordLists.oneLine(in.text());
        identifiesDevice = true;
      }
      case "pipelineCacheUUID" -> identifiesDevice = true;
      case "vendorID" -> vendorId = in.isNumber() ? (int) in.bits() : vendorId;
      case "driverVersion" -> driverVersion = in.isNumber() ? (int) in.bits() : driverVersion;
      case "driverID" -> {
        String word = in.text().toUpperCase(Locale.ROOT).replaceAll("^(VK_)?DRIVER_ID_|_KHR$", "");
        int id = in.isNumber() ? (int) in.bits() : DRIVER_IDS.indexOf(word) + 1;
        driverId = id == 0 ? driverId : id;
      }
      case "driverInfo" -> {
        Matcher mesa = MESA.matcher(in.text());
        mesaVersion = mesa.matches() ? mesa.group(1) : mesaVersion;
      }
      default -> {}
    }
  }

  private void readLimit(JsonInput in, @Nullable DeviceLimit limit) throws IOException {
    if (limit == null) {
      in.skip();
    } else if (limit.isBoolean()) {
      stated.limit(limit, in.bool() ? 1 : 0);
    } else if (limit.isMask) {
      stated.limit(limit, (int) (in.mask(DevicePropertiesReader::sampleCount) & 0x7F));
    } else if (limit == DeviceLimit.ALLOCATION_MEBIBYTES && !isWholeNumber(in)) {
      // Some exporters write this 64-bit number as a negative or a floating-point one. It then
      // counts as not stated, so only the specification's minimum is promised.
      in.skip();
    } else {
      stated.limit(limit, limit.fromVk(in.number()));
    }
  }

  /** A profile writes this extent as an object, and the viewer writes it as a list. */
  private void readTexelSize(JsonInput in) throws IOException {
    if (in.isObject()) {
      in.members(side -> readLimit(in, DeviceFactsText.limit(TEXEL_SIZE + "." + side)));
    } else if (in.isArray()) {
      int[] side = {0};
      in.elements(
          () ->
              readLimit(
                  in,
                  side[0]++ == 0
                      ? DeviceLimit.DENSITY_TEXEL_WIDTH
                      : DeviceLimit.DENSITY_TEXEL_HEIGHT));
    }
  }

  private static boolean isWholeNumber(JsonInput in) throws IOException {
    return !in.isObject() && !in.isArray() && in.text().matches("\\d{1,19}|0[xX]\\p{XDigit}{1,16}");
  }

  private static long sampleCount(String name) {
    Matcher count = SAMPLE_COUNT.matcher(name);
    return count.matches() && Long.bitCount(Long.parseLong(count.group(1))) == 1
        ? Long.parseLong(count.group(1))
        : 0;
  }

  /**
   * Returns the GPU and its driver. The caller passes what the file says outside its properties.
   * The driver's version is taken from {@code driverVersion} if that was read, or else from Mesa's
   * {@code driverInfo}, or else from the profile's label.
   */
  public GpuHardware hardware(String gpu, String model, String system, String labelledVersion) {
    String version =
        driverVersion != 0
            ? GpuHardware.version(system, vendorId, driverId, driverVersion)
            : mesaVersion.isEmpty() ? labelledVersion : mesaVersion;
    return new GpuHardware(GpuHardware.plain(gpu), model, system, vendorId, driverId, version);
  }
}
