package dev.imagespec.cli.run.output;

import static dev.imagespec.internal.report.FindingJson.strings;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.cli.run.output.DeviceGroup.Account;
import dev.imagespec.cli.run.output.DeviceGroup.Fallback;
import dev.imagespec.cli.run.output.DeviceGroup.RefusedImage;
import dev.imagespec.cli.run.search.DeviceOutcome;
import dev.imagespec.internal.report.FindingJson;
import java.io.IOException;

/** Writes the result for {@code --json}, and for the member "run" of the report. */
public final class RunResultJson {
  private RunResultJson() {}

  /** Writes the members of the current object. */
  public static void write(JsonGenerator json, RunResult result) throws IOException {
    json.writeStringField("command", result.command());
    json.writeArrayFieldStart("targets");
    for (TargetResult target : result.targets()) {
      writeTarget(json, target);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("runs");
    for (RunResult.Run run : result.runs()) {
      json.writeStartObject();
      json.writeNumberField("number", run.number());
      json.writeStringField("device", run.device());
      json.writeStringField("outcome", run.outcome().label());
      json.writeStringField("repeat", run.repeat());
      json.writeNumberField("seconds", Math.round(run.time().toMillis() / 100.0) / 10.0);
      json.writeStringField("log", run.log().toString());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeTarget(JsonGenerator json, TargetResult result) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", result.target().name());
    json.writeNumberField("share", result.target().share());
    json.writeNumberField("devices", result.target().members().size());
    for (DeviceOutcome outcome : DeviceOutcome.values()) {
      json.writeNumberField(outcome.label(), result.count(outcome));
    }
    json.writeBooleanField("holds", result.passes());
    json.writeArrayFieldStart("groups");
    for (DeviceGroup group : result.groups()) {
      json.writeStartObject();
      json.writeStringField("outcome", group.outcome().label());
      json.writeStringField("summary", group.summary());
      json.writeBooleanField("fallback", group.isFallback());
      RunResult.Run run = group.run();
      if (run != null) {
        json.writeNumberField("run", run.number());
        json.writeStringField("repeat", run.repeat());
      }
      writeAccount(json, group.account());
      strings(json, "devices", group.devices().stream().map(d -> d.identity().name()).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeAccount(JsonGenerator json, Account account) throws IOException {
    json.writeArrayFieldStart("fallbacks");
    for (Fallback fallback : account.fallbacks()) {
      json.writeStartObject();
      json.writeStringField("image", fallback.image());
      json.writeStringField("change", fallback.change());
      json.writeNumberField("devices", fallback.devices());
      json.writeStringField("summary", fallback.summary());
      json.writeNumberField("run", fallback.run().number());
      json.writeEndObject();
    }
    json.writeEndArray();
    strings(json, "lacks", account.lacks());
    json.writeArrayFieldStart("images");
    for (RefusedImage image : account.images()) {
      json.writeStartObject();
      json.writeStringField("name", image.name());
      FindingJson.findings(json, image.findings());
      strings(json, "callers", image.callers());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField("explanation", account.explanation());
    strings(json, "output", account.output());
  }
}
