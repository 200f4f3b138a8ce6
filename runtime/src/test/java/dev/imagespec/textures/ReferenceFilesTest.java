package dev.imagespec.textures;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.Format;
import dev.imagespec.testbed.Project;
import dev.imagespec.texture.Texture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Other people's files, from many writers, if they lie beside the Khronos files. */
final class ReferenceFilesTest {
  @Test
  void eachReadsAsItsListSays() throws IOException {
    Path list = Project.khronos("../textures/expected.json");
    JsonObject files = JsonParser.parseString(Files.readString(list)).getAsJsonObject();

    assertThat(files.size()).isGreaterThan(0);
    for (Map.Entry<String, JsonElement> file : files.entrySet()) {
      Texture texture = Texture.read(list.resolveSibling(file.getKey()));
      JsonObject read = new JsonObject();
      read.addProperty(
          "format", texture.format() == Format.UNDEFINED ? null : texture.format().name());
      read.addProperty("type", texture.type().name());
      read.addProperty("width", texture.width());
      read.addProperty("height", texture.height());
      read.addProperty("depth", texture.depth());
      read.addProperty("mipLevels", texture.mipLevels());
      read.addProperty("arrayLayers", texture.arrayLayers());
      read.addProperty("cube", texture.isCube());
      read.addProperty("transcode", texture.transcode().orElse(null));
      JsonObject expected = file.getValue().getAsJsonObject();
      expected.remove("also");
      expected.remove("by");
      // The list spells a format with its vendor's suffix.
      String spelled = expected.toString().replace("_IMG\"", "\"");
      assertWithMessage(file.getKey()).that(read.toString()).isEqualTo(spelled);
    }
  }
}
