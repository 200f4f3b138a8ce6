package dev.imagespec.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Measures the size of a report of 100 images on all fleets, and the time Chromium takes to lay it
 * out.
 */
final class ReportTimes {
  private static final int IMAGES = 100;
  private static final int ROUNDS = 7;

  /**
   * The low share lets the build pass although some devices fail, so the report lists failures too.
   */
  private static final String FLEETS =
      "gpuinfo-windows:share=1,gpuinfo-linux:share=1,gpuinfo-macos:share=1,"
          + "gpuinfo-android:share=1,gpuinfo-ios:share=1";

  /**
   * Writes the elapsed time into the title. Reading a height first makes the browser finish the
   * layout.
   */
  private static final String STOPWATCH =
      "<script>document.body.offsetHeight; document.title = 'ms=' + performance.now();</script>";

  private ReportTimes() {}

  static void run() throws IOException, InterruptedException {
    CompilerWorkload specs = CompilerWorkload.specs(IMAGES);
    Path folder = specs.folder().resolve("report");
    specs.withProcessor(
        "-Aimagespec.targets=" + FLEETS, "-Aimagespec.hints=off", "-Aimagespec.report=" + folder);
    Path html = folder.resolve("imagespec-report.html");
    System.out.printf(
        Locale.ROOT,
        "The report of %d images on all fleets: the page has %d kB, the JSON %d kB%n",
        IMAGES,
        Files.size(html) / 1000,
        Files.size(folder.resolve("imagespec-report.json")) / 1000);
    Path page =
        Files.writeString(
            folder.resolve("timed.html"),
            Files.readString(html).replace("</body>", STOPWATCH + "</body>"));
    Path blank = Files.writeString(folder.resolve("blank.html"), "<body>Text" + STOPWATCH);
    MeasuredRounds times = new MeasuredRounds("ms");
    try {
      for (int round = 0; round < ROUNDS; round++) {
        times.add("opening the report", open(page));
        times.add("a page of one word", open(blank));
      }
      times.print("opening the report", "a page of one word");
    } catch (IOException e) {
      System.out.println("Its time to open is left out: " + e.getMessage());
    }
  }

  /**
   * Opens a page in a fresh browser, and returns the milliseconds from navigation to finished
   * layout.
   */
  private static double open(Path page) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--window-size=1440,900",
                "--user-data-dir=" + page.resolveSibling("browser"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name", "").equals("root")) {
      words.add(1, "--no-sandbox");
    }
    Process browser = new ProcessBuilder(words).redirectError(Redirect.DISCARD).start();
    String dom = new String(browser.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Matcher time = Pattern.compile("<title>ms=([\\d.]+)").matcher(dom);
    if (browser.waitFor() != 0 || !time.find()) {
      throw new IOException("chromium did not show " + page);
    }
    return Double.parseDouble(time.group(1));
  }
}
