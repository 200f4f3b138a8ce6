package dev.imagespec.internal.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Recognises the kinds of file that people pass by mistake in place of a profile. */
public final class MistakenFileKinds {
  /** Redirecting vulkaninfo's output is the usual mistake, so the advice never suggests it. */
  public static final String ADVICE =
      "run vulkaninfo --json -o gpu.json, or imagespec capture --output gpu.json";

  static final String EMPTY =
      "the file is empty. vulkaninfo --json prints nothing to redirect: it writes a file of its own, VP_VULKANINFO_*.json. Use that file, or "
          + ADVICE;

  private MistakenFileKinds() {}

  /**
   * Says what a file that could not be read is instead of JSON, or returns null if its start does
   * not tell.
   */
  static @Nullable String describe(Path file) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(16_384), ISO_8859_1);
    }
    String archive = archive(start);
    if (archive != null) {
      return "this is " + archive + ", not JSON; unpack it, and name the .json file inside";
    }
    // UTF-16 text reads like ASCII once its zero bytes are removed.
    String text = start.replace("\0", "").toLowerCase(Locale.ROOT);
    if (text.matches("(?s)[^{<]*\\{\\s*\".*")) {
      return null;
    } else if (text.contains("<html") || text.contains("<!doctype html")) {
      return text.contains("vulkaninfo")
          ? "this is vulkaninfo's HTML page, not JSON; " + ADVICE
          : "this is an HTML page, not JSON; download the report or profile itself";
    } else if (text.contains("vulkaninfo") && text.contains("==========")) {
      return "this is vulkaninfo's text, not JSON; " + ADVICE;
    } else if (text.contains("[loader message]") || text.contains("[vulkan loader]")) {
      return "this file has the Vulkan loader's messages and no JSON; " + ADVICE;
    }
    return null;
  }

  private static @Nullable String archive(String start) {
    if (start.startsWith("\u001F\u008B")) {
      return "a gzip file";
    } else if (start.startsWith("PK\u0003\u0004")) {
      return "a zip archive";
    } else if (start.startsWith("\u00FD7zXZ") || start.startsWith("7z\u00BC\u00AF")) {
      return "an xz or 7z archive";
    }
    return start.startsWith("(\u00B5/\u00FD") ? "a Zstandard file" : null;
  }
}
