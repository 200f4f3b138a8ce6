package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ReportIT {
  private static final String HOSTILE = "</script><img src=x onerror=document.title=1> & /*DATA*/";
  private static final String IMAGES =
      Sources.D24
          + """
      interface Lone {}
      @ImageSpec(format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, samples = {8, 4}) interface Pair {}
      @ImageSpec(format = R8G8B8A8_UNORM, usage = SAMPLED, width = 1024, height = 512, arrayLayers = 3) interface Sized {}
      """;

  @TempDir Path folder;

  private JsonObject report(String body, String targets, int exit) throws IOException {
    assertThat(
            Javac.compiling(
                    folder,
                    body,
                    "-proc:only",
                    "-Aimagespec.targets=" + targets,
                    "-Aimagespec.report=report dir")
                .run()
                .exit())
        .isEqualTo(exit);
    return JsonParser.parseString(
            Files.readString(folder.resolve("report dir/imagespec-report.json")))
        .getAsJsonObject();
  }

  /** Opens the page, runs steps that call say(), and returns what they said. */
  private List<String> browse(String steps) throws IOException {
    String script =
        """
        <script>
        const $ = (s) => document.querySelector(s), all = (s) => [...document.querySelectorAll(s)];
        const say = (x) => document.body.append("SAID(" + encodeURIComponent(x) + ")");
        const set = (id, value) => { $(id).value = value; $(id).dispatchEvent(new Event("input", {bubbles: true})); };
        %s
        </script>"""
            .formatted(steps);
    Path page =
        Files.writeString(
            folder.resolve("test.html"),
            Files.readString(folder.resolve("report dir/imagespec-report.html"))
                .replace("</body>", script + "</body>"));
    Command chromium =
        Command.of(
            TestBed.program("chromium"),
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--user-data-dir=" + folder.resolve("browser"));
    chromium =
        System.getProperty("user.name").equals("root") ? chromium.and("--no-sandbox") : chromium;
    String dom = chromium.and("--dump-dom", page.toUri()).run().requireSuccess().out();
    return Pattern.compile("SAID\\((\\S*?)\\)(?=SAID|\\s|<)")
        .matcher(dom)
        .results()
        .map(m -> java.net.URLDecoder.decode(m.group(1), UTF_8))
        .toList();
  }

  @Test
  void aFailedBuildStillReportsEachImageOnEachDevice() throws IOException {
    JsonObject report = report(IMAGES, "reference-gpus,vulkan-1.0", 1);
    JsonObject lone = report.getAsJsonArray("images").get(0).getAsJsonObject();
    JsonObject sized = report.getAsJsonArray("images").get(2).getAsJsonObject();

    assertThat(report.getAsJsonArray("columns")).hasSize(59);
    assertThat(lone.get("covered").getAsInt()).isEqualTo(58 - 21);
    assertThat(
            report
                .getAsJsonArray("results")
                .get(sized.getAsJsonArray("cells").get(0).getAsInt())
                .getAsJsonObject()
                .get("bytes")
                .getAsLong())
        .isEqualTo(1024 * 512 * 4 * 3);
    assertThat(Files.readString(folder.resolve("report dir/imagespec-report.html")))
        .doesNotContainMatch("https?:|src=|href=|@import");

    List<String> said =
        browse(
            """
        say(all("tbody tr").length); say(all("tbody tr")[2].cells[2].textContent);
        $("tbody button").click(); say($("#details").innerText);
        say(all("tbody tr")[0].querySelectorAll("td.device.Unsupported").length + $("td.device.Unsupported").textContent);
        all("tbody tr")[1].querySelector("td.device.fallback button").click(); say($("#details").innerText);
        set("#verdict", "failing"); say(all("tbody tr").length);
        set("#verdict", ""); set("#text", "r8g8"); say($("tbody th").firstChild.textContent);
        set("#device", "apple m1"); say(all("thead th.device").every((th) => th.textContent.includes("Apple M1")));
        """);
    assertThat(said.subList(0, 2)).containsExactly("3", "6 MiB").inOrder();
    assertThat(said.get(2)).contains("21 of 58: [Unsupported] format");
    assertThat(said.get(2)).contains("fix: format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}");
    assertThat(said.get(3)).isEqualTo("21✗");
    assertThat(said.get(4)).containsMatch("picks D32_SFLOAT_S8_UINT ×[48]");
    assertThat(said.subList(5, 8)).containsExactly("1", "Sized", "true").inOrder();
  }

  @Test
  void namesFromFilesStayText() throws IOException {
    Files.writeString(
        folder.resolve("p.json"),
        "{\"capabilities\": {}, \"profiles\": {\""
            + HOSTILE
            + "\": {\"api-version\": \"1.1.0\", \"capabilities\": []}}}");
    report(IMAGES, "p.json", 1);

    assertThat(
            browse(
                "$('tbody button').click(); say($('thead th.target').textContent); say(all('img').length); say(document.title);"))
        .containsExactly(HOSTILE, "0", "imagespec report")
        .inOrder();
  }

  @Test
  void aThousandImagesArePagedAndAllCanBeFound() throws IOException {
    report(
        IntStream.range(0, 1000)
            .mapToObj(i -> Sources.TEXTURE + "interface Image" + i + " {}\n")
            .collect(Collectors.joining()),
        "reference-gpus",
        0);

    assertThat(
            browse(
                "say(all('tbody tr').length); $('#next').click(); say($('#shown').textContent); set('#text', 'image999'); say(all('tbody tr').length);"))
        .containsExactly("50", "51–100 of 1000", "1")
        .inOrder();
  }

  @Test
  void aBadTargetIsInTheReportToo() throws IOException {
    assertThat(report(IMAGES, "nonsense", 1).get("problems").toString())
        .contains("unknown target 'nonsense'");
  }
}
