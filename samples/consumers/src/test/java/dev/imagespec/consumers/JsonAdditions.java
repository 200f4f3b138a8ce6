package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Checks that today's JSON only adds to what an earlier release wrote for the same input. An object
 * may gain members and an array may gain elements. Every earlier value must be the same, except for
 * sentences meant for people, which need only still be strings.
 */
final class JsonAdditions {
  /** The members that contain a sentence, or a list of sentences. */
  private static final Set<String> SENTENCES =
      Set.of("reason", "notes", "detail", "error", "example", "what", "problems", "untested");

  private static final Pattern STACK_FRAME = Pattern.compile("[\\w.$]+\\(\\w+\\.java:\\d+\\)");

  private JsonAdditions() {}

  static void assertOnlyAdds(String earlier, String today) {
    assertWithMessage("what the JSON has lost or changed")
        .that(losses("", JsonParser.parseString(earlier), JsonParser.parseString(today)))
        .isEmpty();
  }

  /** Compares the JSON reports in two folders. */
  static void assertReportOnlyAdds(Path earlier, Path today) throws IOException {
    String name = "imagespec-report.json";
    assertOnlyAdds(Files.readString(earlier.resolve(name)), Files.readString(today.resolve(name)));
  }

  private static List<String> losses(String path, JsonElement earlier, JsonElement today) {
    if (earlier instanceof JsonObject before && today instanceof JsonObject now) {
      return lostMembers(path, before, now);
    } else if (earlier instanceof JsonArray before && today instanceof JsonArray now) {
      return lostElements(path, before, now);
    }
    return earlier.equals(today)
            || isSameDevice(earlier, today)
            || namesTheSameCalls(earlier, today)
        ? List.of()
        : List.of(path + ": " + earlier + " is now " + today);
  }

  /**
   * The brackets in a device's label, as in "Apple M1 (macOS)", are for people. Their wording may
   * change, but the device's name may not.
   */
  private static boolean isSameDevice(JsonElement earlier, JsonElement today) {
    String brackets = " \\([^(]*\\)$";
    return isText(earlier)
        && isText(today)
        && earlier
            .getAsString()
            .replaceFirst(brackets, " ()")
            .equals(today.getAsString().replaceFirst(brackets, " ()"));
  }

  /** A text that says where an image was created may be reworded, but must keep every frame. */
  private static boolean namesTheSameCalls(JsonElement earlier, JsonElement today) {
    if (!isText(earlier) || !isText(today)) {
      return false;
    }
    List<String> frames =
        STACK_FRAME.matcher(earlier.getAsString()).results().map(MatchResult::group).toList();
    return !frames.isEmpty() && frames.stream().allMatch(today.getAsString()::contains);
  }

  private static List<String> lostMembers(String path, JsonObject earlier, JsonObject today) {
    List<String> losses = new ArrayList<>();
    for (String name : earlier.keySet()) {
      if (!SENTENCES.contains(name) || !isSameKindOfText(earlier.get(name), today.get(name))) {
        losses.addAll(losses(path + "/" + name, earlier.get(name), today.get(name)));
      }
    }
    return losses;
  }

  private static boolean isSameKindOfText(JsonElement earlier, JsonElement today) {
    return earlier.isJsonArray()
        ? today instanceof JsonArray list && list.asList().stream().allMatch(JsonAdditions::isText)
        : isText(today);
  }

  private static boolean isText(JsonElement value) {
    return value != null && value.isJsonPrimitive() && value.getAsJsonPrimitive().isString();
  }

  /** Each earlier element must be found among today's, in the same order. */
  private static List<String> lostElements(String path, JsonArray earlier, JsonArray today) {
    int next = 0;
    for (int i = 0; i < earlier.size(); i++) {
      int found = next;
      while (found < today.size() && !losses("", earlier.get(i), today.get(found)).isEmpty()) {
        found++;
      }
      if (found == today.size()) {
        return losses(path + "/" + i, earlier.get(i), next < today.size() ? today.get(next) : null);
      }
      next = found + 1;
    }
    return List.of();
  }
}
