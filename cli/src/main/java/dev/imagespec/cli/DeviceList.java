package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.report.SharedJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists the devices of some targets, sorted by vendor and family. Every line repeats the vendor and
 * the family, so that it makes sense when grep picks it out.
 */
record DeviceList(List<ResolvedTarget> targets) {
  private static final Comparator<DeviceIdentity> ORDER =
      Comparator.comparing(DeviceIdentity::vendor, String.CASE_INSENSITIVE_ORDER)
          .thenComparing(DeviceIdentity::family, String.CASE_INSENSITIVE_ORDER)
          .thenComparing(DeviceIdentity::name, String.CASE_INSENSITIVE_ORDER);

  private static List<TargetDevice> members(ResolvedTarget target) {
    return target.members().stream()
        .sorted(Comparator.comparing(TargetDevice::identity, ORDER))
        .toList();
  }

  private static String apiVersion(TargetDevice member) {
    return "1." + member.device().facts().apiVersion();
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (ResolvedTarget target : targets) {
      List<TargetDevice> members = members(target);
      lines.add(
          target.name() + ": " + members.size() + " device" + (members.size() == 1 ? "" : "s"));
      List<List<String>> rows = new ArrayList<>();
      for (TargetDevice member : members) {
        DeviceIdentity identity = member.identity();
        String name =
            Stream.of(identity.name(), identity.detail())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        rows.add(
            List.of(
                identity.vendor(),
                identity.family(),
                identity.system(),
                "Vulkan " + apiVersion(member),
                name));
      }
      TextTable.lines(rows).forEach(line -> lines.add("  " + line));
    }
    return lines;
  }

  void write(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("targets");
    for (ResolvedTarget target : targets) {
      json.writeStartObject();
      json.writeStringField("name", target.name());
      json.writeNumberField("devices", target.members().size());
      json.writeArrayFieldStart("members");
      for (TargetDevice member : members(target)) {
        json.writeStartObject();
        SharedJson.device(json, member.identity());
        json.writeStringField("apiVersion", apiVersion(member));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
