package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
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
            Prerequisites.program("chromium"),
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--allow-file-access-from-files",
            "--window-size=1440,900",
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

    assertThat(report.getAsJsonArray("targets").get(0).toString())
        .isEqualTo(
            "{\"name\":\"reference-gpus\",\"share\":100.0,\"devices\":58,\"covered\":37,\"holds\":false,\"startable\":58}");
  }

  /** 21 of the reference GPUs' own reports lack D24S8, and none of them is NVIDIA's. */
  @Test
  void thePageCountsWhoFailsAndListsThemAll() throws IOException {
    report(IMAGES, "reference-gpus,vulkan-1.0", 1);

    List<String> said =
        browse(
            """
        say($(".target").innerText); say($("#costs .cost").innerText);
        say(all("#makers summary, #makers > .group").find((g) => g.innerText.startsWith("NVIDIA")).innerText);
        say($("td.on").innerText); say(all("tbody tr")[2].innerText);
        $("td.on button").click(); say($("#sheet").innerText);
        say(new Set(all("#devices .Unsupported li").map((li) => li.textContent)).size);
        set("#device", "apple m1"); say(all("#devices li").map((li) => li.textContent.includes("Apple M1")));
        set("#target", "1"); say($("#devices").innerText);
        $(".close").click(); $("#makers > .more:last-child").click(); say($("#devices .Unsupported li").innerText);
        set("#verdict", "failing"); say(all("tbody tr").length);
        set("#verdict", ""); set("#text", "r8g8"); say(all("tbody th b").map((b) => b.textContent));
        """);

    assertThat(said.get(0))
        .containsMatch("reference-gpus\\s+✗ 63.7%\\s+37 of 58 devices · 21 fail");
    assertThat(said.get(1)).containsMatch("Lone\\s+−21 devices");
    assertThat(said.get(2)).contains("100%");
    assertThat(said.get(3)).containsMatch("✗ 21 fail\\s+of 58 devices");
    assertThat(said.get(4)).containsMatch("1024 × 512\\s+3 layers · 1 sample · optimal\\s+6 MiB");
    assertThat(said.get(5)).contains("fix: format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}");
    assertThat(said.get(6)).isEqualTo("21");
    assertThat(said.get(7)).isEqualTo("true,true,true,true");
    assertThat(said.get(8)).isEqualTo("No device matches.");
    assertThat(said.get(9)).contains("lost to Lone");
    assertThat(said.subList(10, 12)).containsExactly("1", "Sized").inOrder();
  }

  @Test
  void atAPhonesWidthEveryVerdictIsInView() throws IOException {
    report(IMAGES, "reference-gpus,VP_ANDROID_vulkan_profile_2025,vulkan-1.0", 1);

    // Chromium makes no window that narrow, but a frame has a viewport of its own.
    List<String> said =
        browse(
            """
        const frame = Object.assign(document.createElement("iframe"), {width: 390, height: 800, src: "report dir/imagespec-report.html"});
        frame.onload = () => {
          const inside = (node) => { const box = node.getBoundingClientRect(); return box.width > 0 && box.left >= 0 && box.right <= 390; };
          say([...frame.contentDocument.querySelectorAll("td.on button, .target strong")].filter(inside).length);
          say(frame.contentDocument.documentElement.scrollWidth <= 390);
        };
        document.body.append(frame);
        """);

    assertThat(said).containsExactly(String.valueOf(3 * 3 + 3), "true").inOrder();
  }

  @Test
  void aHintIsInThePage() throws IOException {
    report(
        "@ImageSpec(format = R32G32B32A32_SFLOAT, usage = SAMPLED) interface Floats {}"
            + Sources.TEXTURE
            + "interface Plain {}",
        "vulkan-1.0",
        0);

    List<String> said =
        browse(
            "set('#verdict', 'hints'); say(all('tbody th b').map((b) => b.textContent)); $('tbody button').click(); say($('.advice').innerText);");

    assertThat(said.get(0)).isEqualTo("Floats");
    assertThat(said.get(1)).containsMatch("Hint \\(filter\\).*SAMPLED_IMAGE_FILTER_LINEAR");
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
                "$('tbody button').click(); say($('thead th:last-child').textContent); say(all('img').length); say(document.title);"))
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
        .containsExactly("50", "51–100 of 1,000", "1")
        .inOrder();
  }

  @Test
  void aBadTargetIsInTheReportToo() throws IOException {
    assertThat(report(IMAGES, "nonsense", 1).get("problems").toString())
        .contains("unknown target 'nonsense'");
  }
}
