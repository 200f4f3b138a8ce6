package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.Format;
import dev.imagespec.Verdict;
import dev.imagespec.internal.report.FindingJson;
import dev.imagespec.internal.share.LostDevices;
import dev.imagespec.internal.texture.BasisData;
import dev.imagespec.internal.texture.PassedOverFiles;
import dev.imagespec.internal.texture.TextureContent;
import dev.imagespec.internal.texture.TextureScan.TextureFile;
import dev.imagespec.internal.texture.TextureShape;
import dev.imagespec.internal.texturecheck.TextureSurvey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Writes the result of {@code imagespec textures --json}, which docs/textures.md describes. */
final class TexturesJson {
  private TexturesJson() {}

  static void write(JsonGenerator json, TextureSurvey survey) throws IOException {
    json.writeBooleanField("holds", survey.passes());
    json.writeArrayFieldStart("textures");
    for (TextureSurvey.FileResult result : survey.files()) {
      writeFile(json, result);
    }
    json.writeEndArray();
    writeErrors(json, survey.scan().errors());
    writePassedOver(json, survey.scan().passedOver());
    json.writeArrayFieldStart("targets");
    for (LostDevices lost : survey.lostDevices()) {
      json.writeStartObject();
      json.writeStringField("name", lost.target().name());
      json.writeNumberField("devices", lost.target().members().size());
      json.writeNumberField("covered", lost.remaining());
      json.writeNumberField("bytes", survey.bytesPerDevice(lost.target()).getMax());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeFile(JsonGenerator json, TextureSurvey.FileResult result)
      throws IOException {
    TextureContent content = result.file().header().content();
    Format format = content.texels().format();
    BasisData basis = content.texels().basis();
    TextureShape shape = content.shape();
    json.writeStartObject();
    json.writeStringField("file", result.file().path().toString());
    json.writeStringField("verdict", Verdict.of(result.findings()).label());
    FindingJson.findings(json, result.findings());
    // The name keeps a vendor's suffix, because texture tools spell it that way.
    String name = format.vkName().replace("VK_FORMAT_", "");
    json.writeStringField("format", format == Format.UNDEFINED ? null : name);
    json.writeStringField("type", shape.type().name());
    json.writeNumberField("width", shape.width());
    json.writeNumberField("height", shape.height());
    json.writeNumberField("depth", shape.depth());
    json.writeNumberField("mipLevels", shape.levels());
    json.writeNumberField("arrayLayers", shape.layers());
    json.writeBooleanField("cube", shape.cube());
    json.writeStringField("transcode", basis == null ? null : basis.codec().name());
    FindingJson.strings(json, "swizzle", content.swizzle(format));
    FindingJson.strings(
        json, "encodings", result.encodings().stream().map(TextureFile::path).toList());
    json.writeEndObject();
  }

  private static void writeErrors(JsonGenerator json, Map<Path, String> errors) throws IOException {
    json.writeArrayFieldStart("errors");
    for (Map.Entry<Path, String> error : errors.entrySet()) {
      json.writeStartObject();
      json.writeStringField("file", error.getKey().toString());
      json.writeStringField("error", error.getValue());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writePassedOver(JsonGenerator json, PassedOverFiles files)
      throws IOException {
    json.writeNumberField("passedOver", files.total());
    json.writeObjectFieldStart("passedOverKinds");
    for (Map.Entry<String, Integer> kind : files.byKind().entrySet()) {
      json.writeNumberField(kind.getKey(), kind.getValue());
    }
    json.writeEndObject();
  }
}
