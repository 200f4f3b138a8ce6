package dev.imagespec.internal.profilefile;

import dev.imagespec.internal.capability.CapabilityBlock;
import dev.imagespec.internal.capture.CaptureFile;
import dev.imagespec.internal.capture.RecordedAnswers;
import dev.imagespec.internal.capture.RecordedAnswersReader;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.json.JsonInput;
import dev.imagespec.internal.json.MistakenFileKinds;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.internal.viewerreport.ViewerReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a Vulkan Profiles file, a capture or a report of the viewer. The members of the
 * JSON tell which of the three a file is. Required profiles are not yet resolved.
 */
final class ProfileFile {
  /** One entry of "profiles". */
  static final class Entry {
    String name = "";
    int line;
    int apiVersion;
    String label = "";
    final List<String> requires = new ArrayList<>();

    /** Each element names one capability block, or several of which a device has at least one. */
    final Set<List<String>> capabilities = new LinkedHashSet<>();
  }

  private static final Pattern API_VERSION = Pattern.compile("[vV]?1\\.(\\d{1,3})(\\.\\d+)*");

  /** The most profiles and capability blocks in a file, so that any file fits in a small heap. */
  private static final int MAX_ENTRIES = 60_000;

  final Path path;
  final Map<String, CapabilityBlock> capabilities = new HashMap<>();
  final Map<String, Entry> profiles = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** The driver's answers, if the file is a capture. */
  @Nullable RecordedAnswers recording;

  /** What the file states if it is a report of the viewer, which has no profiles. */
  @Nullable DeviceFactsBuilder report;

  private final ViewerReport viewer = new ViewerReport();
  private int captureVersion;

  /** The first line that looks like a file of the old device simulation layer, or 0. */
  private int devsimLine;

  private ProfileFile(Path path) {
    this.path = path;
  }

  static ProfileFile read(Path path) {
    return JsonInput.read(path, in -> new ProfileFile(path).read(in));
  }

  private ProfileFile read(JsonInput in) throws IOException {
    int start = in.line();
    if (in.isObject()) {
      in.members(name -> readMember(in, name));
    } else {
      in.skip();
    }
    if (profiles.isEmpty() && devsimLine == 0 && viewer.isPresent()) {
      report = viewer.finish(path, start);
    } else if (profiles.isEmpty() && devsimLine > 0) {
      throw JsonInput.error(
          path,
          devsimLine,
          "this is the old devsim form, not a Vulkan profile; with a current SDK, "
              + MistakenFileKinds.ADVICE);
    } else if (profiles.isEmpty()) {
      throw JsonInput.error(
          path,
          start,
          "not a Vulkan profile, a capture or a report of the Vulkan Hardware Capability Viewer; to make one, "
              + MistakenFileKinds.ADVICE);
    } else if ((captureVersion == 0) != (recording == null)) {
      throw JsonInput.error(
          path,
          start,
          "the capture is incomplete: it needs both \""
              + CaptureFile.VERSION_KEY
              + "\" and \""
              + CaptureFile.QUERIES_KEY
              + "\"; capture the GPU again");
    }
    return this;
  }

  private void readMember(JsonInput in, String name) throws IOException {
    switch (name) {
      case "capabilities" ->
          in.members(
              block -> capabilities.put(requireRoomFor(in, block), CapabilityBlock.read(in)));
      case "profiles" -> {
        // The viewer has a list here, of the profiles that its device meets.
        if (in.isArray()) {
          in.skip();
        } else {
          in.members(
              profile -> profiles.put(requireRoomFor(in, profile), readProfile(in, profile)));
        }
      }
      case CaptureFile.QUERIES_KEY -> recording = RecordedAnswersReader.read(in);
      case CaptureFile.VERSION_KEY -> {
        captureVersion = in.count();
        if (captureVersion > CaptureFile.VERSION) {
          throw in.error(
              "this capture has format version "
                  + captureVersion
                  + ", newer than version "
                  + CaptureFile.VERSION
                  + " that this imagespec reads; upgrade imagespec");
        }
      }
      default -> {
        if (devsimLine == 0
            && (name.startsWith("VkPhysicalDevice") || name.startsWith("ArrayOfVk"))) {
          devsimLine = in.line();
        }
        viewer.readMember(in, name);
      }
    }
  }

  private String requireRoomFor(JsonInput in, String name) {
    if (profiles.size() + capabilities.size() >= MAX_ENTRIES) {
      throw in.error("it contains more than 60,000 profiles and capabilities; split the file");
    }
    return name;
  }

  private static Entry readProfile(JsonInput in, String profile) throws IOException {
    Entry entry = new Entry();
    entry.name = WordLists.oneLine(profile);
    entry.line = in.line();
    in.members(
        name -> {
          switch (name) {
            case "api-version" -> entry.apiVersion = readApiVersion(in);
            case "label" -> entry.label = WordLists.oneLine(in.text());
            case "profiles" -> in.elements(() -> entry.requires.add(in.text()));
            case "capabilities" ->
                in.elements(
                    () -> {
                      List<String> alternatives = new ArrayList<>();
                      in.elements(() -> alternatives.add(in.text()));
                      entry.capabilities.add(alternatives);
                    });
            // This skips "optionals" too, because a device need not have them.
            default -> in.skip();
          }
        });
    return entry;
  }

  private static int readApiVersion(JsonInput in) throws IOException {
    String text = in.text();
    Matcher dotted = API_VERSION.matcher(text);
    if (dotted.matches()) {
      return Integer.parseInt(dotted.group(1));
    }
    if (text.matches("\\d{7}") && Integer.parseInt(text) >> 22 == 1) {
      return (Integer.parseInt(text) >> 12) & 0x3FF;
    }
    throw in.error(
        "\"api-version\" is '" + WordLists.oneLine(text) + "', not a version such as \"1.3.204\"");
  }
}
