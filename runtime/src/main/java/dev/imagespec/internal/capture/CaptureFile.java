package dev.imagespec.internal.capture;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.imagespec.Format;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.facts.StatedFeatures;
import dev.imagespec.internal.json.JsonFactories;
import dev.imagespec.internal.registry.DeviceFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes a capture, whose format docs/command.md describes. It is a device report in the form of a
 * Vulkan profile, with one more member that contains the driver's answers.
 */
public final class CaptureFile {
  public static final int VERSION = 1;
  public static final String VERSION_KEY = "imagespecCapture";
  public static final String QUERIES_KEY = "imageQueries";

  private final JsonGenerator json;

  private CaptureFile(JsonGenerator json) {
    this.json = json;
  }

  /** Returns the capture of a GPU, given its facts, all its features and its answers. */
  public static byte[] write(DeviceFacts facts, StatedFeatures features, RecordedAnswers recording)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JsonFactories.builder().build().createGenerator(bytes)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n")));
      json.writeStartObject();
      json.writeNumberField(VERSION_KEY, VERSION);
      CaptureFile out = new CaptureFile(json);
      out.writeProfile(facts);
      out.writeCapability(facts.toBuilder(), features);
      out.writeQueries(recording);
      json.writeEndObject();
      json.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  private void writeProfile(DeviceFacts facts) throws IOException {
    json.writeObjectFieldStart("profiles");
    json.writeObjectFieldStart("VP_IMAGESPEC_capture");
    json.writeStringField("api-version", "1." + facts.apiVersion() + ".0");
    json.writeStringField("label", label(facts));
    json.writeArrayFieldStart("capabilities");
    json.writeString("device");
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndObject();
  }

  /**
   * Returns a label like those that gpuinfo.org exports, from which the reader takes the system.
   */
  private static String label(DeviceFacts facts) {
    GpuHardware hardware = facts.hardware();
    return hardware.system().isEmpty()
        ? facts.name() + " " + facts.detail()
        : facts.name() + " driver " + hardware.driverVersion() + " on " + hardware.system();
  }

  private void writeCapability(DeviceFactsBuilder facts, StatedFeatures stated) throws IOException {
    Set<String> extensions = new TreeSet<>(facts.extensions);
    extensions.addAll(facts.otherExtensions);
    json.writeObjectFieldStart("capabilities");
    json.writeObjectFieldStart("device");
    json.writeArrayFieldStart("extensions");
    for (String extension : extensions) {
      json.writeString(extension);
    }
    json.writeEndArray();
    json.writeObjectFieldStart("features");
    Map<String, Boolean> features = stated.values();
    for (DeviceFeature feature : DeviceFeature.values()) {
      if (((facts.featuresOn | facts.featuresOff) & feature.bit()) != 0) {
        features.put(feature.vkName, facts.has(feature));
      }
    }
    for (Map.Entry<String, Boolean> feature : features.entrySet()) {
      json.writeBooleanField(feature.getKey(), feature.getValue());
    }
    json.writeEndObject();
    json.writeObjectFieldStart("properties");
    json.writeStringField("deviceName", facts.name);
    if (facts.hardware.vendorId() != 0) {
      json.writeNumberField("vendorID", facts.hardware.vendorId());
    }
    for (Map.Entry<DeviceLimit, Integer> limit : facts.limits.entrySet()) {
      json.writeNumberField(limit.getKey().vkName, limit.getKey().toVk(limit.getValue()));
    }
    json.writeEndObject();
    json.writeObjectFieldStart("formats");
    for (Map.Entry<Format, Long> format : facts.optimal.entrySet()) {
      json.writeObjectFieldStart(format.getKey().vkName());
      writeMask("optimalTilingFeatures", format.getValue());
      writeMask("linearTilingFeatures", facts.linear.getOrDefault(format.getKey(), 0L));
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeEndObject();
    json.writeEndObject();
  }

  /** Writes a mask as a string, because many JSON tools round numbers above 2^53. */
  private void writeMask(String name, long mask) throws IOException {
    json.writeStringField(name, "0x" + Long.toHexString(mask));
  }

  private void writeQueries(RecordedAnswers recording) throws IOException {
    json.writeObjectFieldStart(QUERIES_KEY);
    writeMask("knownFormatFeatures", recording.knownFormatFeatures());
    writeTable(
        "kinds",
        recording.kinds(),
        k -> List.of(k.type().vkValue(), k.tiling().vkValue(), k.flags()));
    writeTable(
        "answers",
        recording.answers(),
        a ->
            List.of(
                a.maxExtent().width(),
                a.maxExtent().height(),
                a.maxExtent().depth(),
                a.maxMipLevels(),
                a.maxArrayLayers(),
                a.sampleCounts(),
                "0x" + Long.toHexString(a.maxResourceSize())));
    writeTable("rows", recording.rows(), CaptureFile::encodeRuns);
    json.writeObjectFieldStart("formats");
    for (Map.Entry<Format, List<Integer>> format : recording.formats().entrySet()) {
      json.writeStringField(
          format.getKey().vkName(),
          words(
              format.getValue().stream()
                  .map(row -> row == RecordedAnswers.NOT_ASKED ? "-" : row)
                  .toList()));
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private <T> void writeTable(String name, List<T> items, Function<T, List<?>> columns)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (int i = 0; i < items.size(); i++) {
      json.writeStringField(Integer.toString(i), words(columns.apply(items.get(i))));
    }
    json.writeEndObject();
  }

  private static String words(List<?> values) {
    return values.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  /** Shortens runs of equal numbers, so that "3 3 3 0" becomes "3*3 0". */
  private static List<String> encodeRuns(List<Integer> row) {
    List<String> runs = new ArrayList<>();
    for (int start = 0, end = 0; start < row.size(); start = end) {
      while (end < row.size() && row.get(end).equals(row.get(start))) {
        end++;
      }
      runs.add(end - start == 1 ? row.get(start).toString() : row.get(start) + "*" + (end - start));
    }
    return runs;
  }
}
