package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Identity;
import dev.imagespec.internal.model.Member;
import dev.imagespec.internal.report.SharedJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The devices of some targets, by vendor and family. Each line is whole, for grep's sake. */
record DeviceList(List<Devices> targets) {
  private static final Comparator<Identity> ORDER =
      Comparator.comparing(Identity::vendor, String.CASE_INSENSITIVE_ORDER)
          .thenComparing(Identity::family, String.CASE_INSENSITIVE_ORDER)
          .thenComparing(Identity::name, String.CASE_INSENSITIVE_ORDER);

  private static List<Member> members(Devices target) {
    return target.members().stream().sorted(Comparator.comparing(Member::identity, ORDER)).toList();
  }

  private static String apiVersion(Member member) {
    return "1." + member.device().facts().apiVersion();
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Devices target : targets) {
      List<Member> members = members(target);
      lines.add(
          target.name() + ": " + members.size() + " device" + (members.size() == 1 ? "" : "s"));
      List<List<String>> rows = new ArrayList<>();
      for (Member member : members) {
        Identity who = member.identity();
        String name =
            Stream.of(who.name(), who.detail())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        rows.add(
            List.of(
                who.vendor(), who.family(), who.system(), "Vulkan " + apiVersion(member), name));
      }
      Table.lines(rows).forEach(line -> lines.add("  " + line));
    }
    return lines;
  }

  void write(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("targets");
    for (Devices target : targets) {
      json.writeStartObject();
      json.writeStringField("name", target.name());
      json.writeNumberField("devices", target.members().size());
      json.writeArrayFieldStart("members");
      for (Member member : members(target)) {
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
