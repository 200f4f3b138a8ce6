package dev.imagespec.internal.capture;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.capability.CapabilityBlock;
import dev.imagespec.internal.json.JsonInput;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Reads a capture's "imageQueries". It throws if a table is incomplete, or refers to an entry that
 * another table lacks.
 */
public final class RecordedAnswersReader {
  private final JsonInput in;
  private final int line;
  private long knownFormatFeatures;
  private List<RecordedAnswers.QueryKind> kinds = List.of();
  private List<ImageFormatProperties> answers = List.of();
  private List<List<Integer>> rows = List.of();
  private final Map<Format, List<Integer>> formats = new EnumMap<>(Format.class);

  private RecordedAnswersReader(JsonInput in) {
    this.in = in;
    line = in.line();
  }

  public static RecordedAnswers read(JsonInput in) throws IOException {
    RecordedAnswersReader reader = new RecordedAnswersReader(in);
    in.members(reader::readMember);
    return reader.checkAndBuild();
  }

  private void readMember(String name) throws IOException {
    switch (name) {
      case "knownFormatFeatures" -> knownFormatFeatures = CapabilityBlock.readFormatFeatures(in);
      case "kinds" -> kinds = readTable(RecordedAnswersReader::parseKind);
      case "answers" -> answers = readTable(RecordedAnswersReader::parseAnswer);
      case "rows" -> rows = readTable(RecordedAnswersReader::parseRow);
      case "formats" ->
          in.members(
              vkName -> {
                Format format = CapabilityBlock.findFormat(vkName);
                List<Integer> byKind = readEntry(RecordedAnswersReader::parseRowIndices);
                if (format != null) {
                  formats.put(format, byKind);
                }
              });
      default -> in.skip();
    }
  }

  /** A table is an object whose keys count from "0", and whose values are strings of words. */
  private <T> List<T> readTable(Function<String[], T> parse) throws IOException {
    Map<String, T> byKey = new HashMap<>();
    in.members(key -> byKey.put(key, readEntry(parse)));
    List<T> items = new ArrayList<>();
    for (int i = 0; i < byKey.size(); i++) {
      T item = byKey.get(Integer.toString(i));
      if (item == null) {
        throw damaged("entry " + i + " of a table is missing");
      }
      items.add(item);
    }
    return items;
  }

  private <T> T readEntry(Function<String[], T> parse) throws IOException {
    String text = in.text();
    try {
      return parse.apply(text.split("\\s+", -1));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw damaged("'" + WordLists.oneLine(text) + "' is no valid entry");
    }
  }

  private static RecordedAnswers.QueryKind parseKind(String[] words) {
    return new RecordedAnswers.QueryKind(
        ImageType.fromVk(number(words[0])), ImageTiling.fromVk(number(words[1])), number(words[2]));
  }

  private static ImageFormatProperties parseAnswer(String[] words) {
    return new ImageFormatProperties(
        new Extent(number(words[0]), number(words[1]), number(words[2])),
        number(words[3]),
        number(words[4]),
        number(words[5]),
        Long.parseUnsignedLong(words[6].substring(2), 16));
  }

  private static List<Integer> parseRow(String[] words) {
    List<Integer> row = new ArrayList<>();
    for (String word : words) {
      String[] run = word.split("\\*", 2);
      int length = run.length == 1 ? 1 : number(run[1]);
      Objects.checkFromIndexSize(row.size(), length, RecordedAnswers.USAGES);
      row.addAll(Collections.nCopies(length, number(run[0])));
    }
    Objects.checkIndex(RecordedAnswers.USAGES - 1, row.size());
    return row;
  }

  private static List<Integer> parseRowIndices(String[] words) {
    return Arrays.stream(words)
        .map(w -> w.equals("-") ? RecordedAnswers.NOT_ASKED : number(w))
        .toList();
  }

  private static int number(String word) {
    int number = Integer.parseInt(word);
    if (number < 0) {
      throw new NumberFormatException(word);
    }
    return number;
  }

  private RecordedAnswers checkAndBuild() {
    boolean consistent =
        !formats.isEmpty()
            && rows.stream().flatMap(List::stream).allMatch(answer -> answer < answers.size())
            && Set.copyOf(kinds).size() == kinds.size()
            && formats.entrySet().stream()
                .allMatch(f -> hasARowForEachKind(f.getKey(), f.getValue()));
    if (!consistent) {
      throw damaged("the tables that start at line " + line + " do not fit each other");
    }
    return new RecordedAnswers(knownFormatFeatures, kinds, answers, rows, formats);
  }

  private boolean hasARowForEachKind(Format format, List<Integer> byKind) {
    return byKind.size() == kinds.size()
        && IntStream.range(0, kinds.size())
            .allMatch(
                k ->
                    byKind.get(k) < rows.size()
                        && (byKind.get(k) != RecordedAnswers.NOT_ASKED)
                            == RecordedAnswers.applies(kinds.get(k), format));
  }

  private IllegalArgumentException damaged(String how) {
    return in.error("the capture is damaged: " + how + "; capture the GPU again");
  }
}
