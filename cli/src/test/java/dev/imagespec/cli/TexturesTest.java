package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.DdsFileBuilder;
import dev.imagespec.testbed.Prerequisites;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class TexturesTest {
  private static final String ON_DESKTOPS = "textures --targets VP_LUNARG_desktop_baseline_2024";

  @TempDir Path folder;

  private Path save(String name, byte[] bytes) throws IOException {
    return DdsFileBuilder.save(folder.resolve(name), bytes);
  }

  @Test
  void texturesThatPassAreCountedWithTheirMemory() throws IOException {
    save("a.dds", DdsFileBuilder.rgba(32));
    save("b.dds", DdsFileBuilder.rgba(32));
    save("c.dds", DdsFileBuilder.bc7(32));
    save("credits.txt", new byte[40]);

    Command.Result result = Cli.run(ON_DESKTOPS, folder).requireSuccess();

    assertThat(result.out().lines().toList())
        .containsExactly(
            "3 texture files checked, none refused; 1 other file passed over (1 .txt)",
            "The textures take 9.0 KiB on VP_LUNARG_desktop_baseline_2024");
    assertThat(result.err()).isEmpty();
  }

  @Test
  void aRefusalNamesTheFileAndExitsWith1() throws IOException {
    Path file = save("wall.dds", DdsFileBuilder.rgb24(4));

    Command.Result result = Cli.run("textures --targets gpuinfo-windows", folder);

    assertThat(result.out()).startsWith("[Unsupported] " + file + ": R8G8B8_UNORM");
    assertThat(result.out()).contains("fix: export it as R8G8B8A8_UNORM");
    assertThat(result.exit()).isEqualTo(1);
  }

  @Test
  void aBadFileGetsOneLineAndExit2WhileTheOthersAreChecked() throws IOException {
    Path cut = save("cut.dds", Arrays.copyOf(DdsFileBuilder.rgba(4), 200));
    Path good =
        save(
            "sky.dds",
            new DdsFileBuilder(2, 2).dxgi(DdsFileBuilder.DXGI_RGBA8, 1).at(136, 4).texels(96));

    Command.Result result = Cli.run(ON_DESKTOPS + " --json", folder);

    assertThat(result.err().lines().toList())
        .containsExactly(
            "imagespec: "
                + cut
                + ": the file is truncated or damaged: it has 200 bytes, but level 0 needs 64 from byte 148");
    assertThat(result.exit()).isEqualTo(2);
    JsonObject json = Cli.json(result);
    assertThat(json.get("holds").getAsBoolean()).isFalse();
    assertThat(json.getAsJsonArray("errors")).hasSize(1);
    JsonObject texture = json.getAsJsonArray("textures").get(0).getAsJsonObject();
    assertThat(texture.remove("file").getAsString()).isEqualTo(good.toString());
    assertThat(texture.remove("encodings").getAsString()).isEqualTo(good.toString());
    assertThat(texture)
        .isEqualTo(
            JsonParser.parseString(
                """
                {"verdict": "Supported", "findings": [], "format": "R8G8B8A8_UNORM",
                 "type": "TYPE_2D", "width": 2, "height": 2, "depth": 1, "mipLevels": 1,
                 "arrayLayers": 6, "cube": true, "transcode": null, "swizzle": []}
                """));
  }

  @Test
  void otherPeoplesFilesReadAsTheirListSays() throws IOException {
    Path list = ProjectFiles.khronos("../textures/expected.json");
    JsonObject expected = JsonParser.parseString(Files.readString(list)).getAsJsonObject();

    JsonObject json = Cli.json(Cli.run(ON_DESKTOPS + " --json", list.getParent()));

    assertThat(json.getAsJsonArray("textures")).hasSize(expected.size());
    for (JsonElement texture : json.getAsJsonArray("textures")) {
      Map<String, JsonElement> read = texture.getAsJsonObject().asMap();
      String name = Path.of(read.get("file").getAsString()).getFileName().toString();
      Map<String, JsonElement> members = expected.getAsJsonObject(name).asMap();
      members.keySet().removeAll(List.of("also", "by"));
      assertWithMessage(name).that(read).containsAtLeastEntriesIn(members);
    }
  }

  @Test
  void theJsonCountsTheKindsThatWerePassedOver() throws IOException {
    save("a.dds", DdsFileBuilder.rgba(4));
    save("a.dds.bak", DdsFileBuilder.rgba(4));
    save("photo.png", "\u0089PNG\r\n\u001a\n".getBytes(ISO_8859_1));

    JsonObject json = Cli.json(Cli.run(ON_DESKTOPS + " --json", folder).requireSuccess());

    assertThat(json.get("passedOver").getAsInt()).isEqualTo(2);
    assertThat(json.get("passedOverKinds"))
        .isEqualTo(JsonParser.parseString("{\"PNG\": 1, \"backup\": 1}"));
  }

  @Test
  void aReportOfManySizesMergesThemAndKeepsEveryFileAndByte() throws IOException {
    long bytes = 0;
    for (int width = 1; width <= 300; width++) {
      save("assets/" + width + ".dds", row(width));
      bytes += 4L * width;
    }
    save("assets/wide.dds", row(20_000));
    Path report = folder.resolve("report");

    Cli.run(ON_DESKTOPS + " --report", report, folder.resolve("assets"));

    JsonArray images =
        JsonParser.parseString(Files.readString(report.resolve("imagespec-report.json")))
            .getAsJsonObject()
            .getAsJsonArray("images");
    assertThat(images).hasSize(2);
    JsonObject merged = images.get(0).getAsJsonObject();
    assertThat(merged.get("verdict").getAsString()).isEqualTo("Supported");
    assertThat(merged.getAsJsonObject("members").get("width").getAsInt()).isEqualTo(300);
    assertThat(merged.get("copies").getAsInt()).isEqualTo(300);
    assertThat(merged.getAsJsonArray("sources")).hasSize(300);
    assertThat(merged.get("bytes").getAsLong()).isEqualTo(bytes);
    assertThat(images.get(1).getAsJsonObject().get("verdict").getAsString()).isEqualTo("Unproven");
  }

  private static byte[] row(int width) {
    return new DdsFileBuilder(width, 1).dxgi(DdsFileBuilder.DXGI_RGBA8, 1).texels(4 * width);
  }

  @Test
  void aPngNamedOutrightHasNoVulkanFormatYet() throws IOException {
    Path png = save("photo.png", "\u0089PNG\r\n\u001a\n".getBytes(ISO_8859_1));

    Cli.assertBadInput(Cli.run(ON_DESKTOPS, png), "has no Vulkan format until it is loaded");
  }

  @Test
  void theOptionsSayHowTheTexturesAreUsed() throws IOException {
    Path floats =
        save("f.dds", new DdsFileBuilder(1, 1).dxgi(DdsFileBuilder.DXGI_RGBA32F, 1).texels(16));
    String minimum = "textures --targets VP_LUNARG_minimum_requirements_1_0 ";

    assertThat(Cli.run(minimum, floats).exit()).isEqualTo(1);
    assertThat(Cli.run(minimum + "--nearest", floats).exit()).isEqualTo(0);
    assertThat(Cli.run(minimum + "--usage storage", floats).exit()).isEqualTo(0);
    assertThat(Cli.run(minimum + "--usage storage --features storage_image_atomic", floats).exit())
        .isEqualTo(1);
  }

  @Test
  void aDeviceTakesOnlyOneEncodingAndTheReportHasThemAll() throws IOException {
    save("assets/bc/rock.dds", DdsFileBuilder.bc7(64));
    save("assets/raw/rock.dds", DdsFileBuilder.rgba(64));
    Path report = folder.resolve("out/report");

    Command.Result result =
        Cli.run(
                "textures --targets gpuinfo-android --encodings bc,raw --report",
                report,
                folder.resolve("assets"))
            .requireSuccess();

    assertThat(result.out()).contains("The textures take 4.0 KiB to 16.0 KiB on gpuinfo-android");
    String json = Files.readString(report.resolve("imagespec-report.json"));
    assertThat(json).contains("raw/rock.dds");
    assertThat(json).containsMatch("\"bytes\" ?: ?4096");
    assertThat(json).containsMatch("\"bytes\" ?: ?16384");
  }

  @Test
  void theManualsSessionIsWhatTheCommandPrints() throws IOException {
    save("assets/grass.dds", DdsFileBuilder.rgba(256));
    save("assets/rock.dds", DdsFileBuilder.bc7(512));
    save("assets/wall.dds", DdsFileBuilder.bc7(1024));
    save("assets/credits.txt", new byte[40]);

    String out =
        Cli.run("textures --targets VP_ANDROID_vulkan_profile_2022", folder.resolve("assets"))
            .out();

    List<String> shown =
        Files.readAllLines(ProjectFiles.file("docs/textures.md")).stream()
            .dropWhile(line -> !line.startsWith("[Unproven]"))
            .takeWhile(line -> !line.equals("```"))
            .filter(line -> !line.endsWith("..."))
            .toList();
    assertThat(shown).isNotEmpty();
    assertThat(out.replace(folder + "/", "").lines().toList())
        .containsAtLeastElementsIn(shown)
        .inOrder();
  }

  @Test
  void aTerminalSeesProgress() throws IOException {
    save("a.dds", DdsFileBuilder.rgba(4));
    save("b.dds", DdsFileBuilder.rgba(8));
    Command java =
        Command.jdk("java", "-cp", System.getProperty("java.class.path"), Main.class.getName());
    String line = "'" + String.join("' '", java.and("textures", folder).words()) + "'";

    Command.Result result =
        Command.of(Prerequisites.program("script"), "-qec", line, "/dev/null")
            .run()
            .requireSuccess();

    assertThat(result.out()).contains("\rReading: 1 of 2 files");
    assertThat(result.out()).contains("\rChecking: 1 of 2 distinct images");
  }
}
