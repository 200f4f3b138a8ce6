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

/** The capture format of docs/command.md: a device report with the GPU's answers beside it. */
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
      out.profile(facts);
      out.capability(facts.toDraft(), features);
      out.queries(recording);
      json.writeEndObject();
      json.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  private void profile(DeviceFacts facts) throws IOException {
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

  /** In the words of gpuinfo.org's exports. */
  private static String label(DeviceFacts facts) {
    GpuHardware hardware = facts.hardware();
    return hardware.system().isEmpty()
        ? facts.name() + " " + facts.detail()
        : facts.name() + " driver " + hardware.driverVersion() + " on " + hardware.system();
  }

  private void capability(DeviceFactsBuilder draft, StatedFeatures stated) throws IOException {
    Set<String> extensions = new TreeSet<>(draft.extensions);
    extensions.addAll(draft.otherExtensions);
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
      if (((draft.featuresOn | draft.featuresOff) & feature.bit()) != 0) {
        features.put(feature.vkName, draft.has(feature));
      }
    }
    for (Map.Entry<String, Boolean> feature : features.entrySet()) {
      json.writeBooleanField(feature.getKey(), feature.getValue());
    }
    json.writeEndObject();
    json.writeObjectFieldStart("properties");
    json.writeStringField("deviceName", draft.name);
    if (draft.hardware.vendorId() != 0) {
      json.writeNumberField("vendorID", draft.hardware.vendorId());
    }
    for (Map.Entry<DeviceLimit, Integer> limit : draft.limits.entrySet()) {
      json.writeNumberField(limit.getKey().vkName, limit.getKey().toVk(limit.getValue()));
    }
    json.writeEndObject();
    json.writeObjectFieldStart("formats");
    for (Map.Entry<Format, Long> format : draft.optimal.entrySet()) {
      json.writeObjectFieldStart(format.getKey().vkName());
      mask("optimalTilingFeatures", format.getValue());
      mask("linearTilingFeatures", draft.linear.getOrDefault(format.getKey(), 0L));
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeEndObject();
    json.writeEndObject();
  }

  /** As a string, since many JSON tools round numbers above 2^53. */
  private void mask(String name, long mask) throws IOException {
    json.writeStringField(name, "0x" + Long.toHexString(mask));
  }

  private void queries(RecordedAnswers recording) throws IOException {
    json.writeObjectFieldStart(QUERIES_KEY);
    mask("knownFormatFeatures", recording.knownFormatFeatures());
    table(
        "kinds",
        recording.kinds(),
        k -> List.of(k.type().vkValue(), k.tiling().vkValue(), k.flags()));
    table(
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
    table("rows", recording.rows(), CaptureFile::runs);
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

  private <T> void table(String name, List<T> items, Function<T, List<?>> columns)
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

  /** "3 3 3 0" becomes "3*3 0". */
  private static List<String> runs(List<Integer> row) {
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
