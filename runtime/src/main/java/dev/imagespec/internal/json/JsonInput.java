package dev.imagespec.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.imagespec.internal.io.TextInput;
import dev.imagespec.internal.text.FailureText;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON values one by one, and forgives the ways in which tools vary them. Every error names
 * the file and the line.
 */
public final class JsonInput {
  /** Reads the value of an object's member, or skips it. */
  public interface Member {
    void read(String name) throws IOException;
  }

  /** Reads the value at the input's current position. */
  public interface Value {
    void read() throws IOException;
  }

  /**
   * Reads a whole document. It may be called again for another encoding, and must then start
   * afresh.
   */
  public interface Document<T> {
    T read(JsonInput in) throws IOException;
  }

  /** Reads the value of an object that pairs a name with a value. */
  public interface NamedValue {
    void read(String name, JsonInput value) throws IOException;
  }

  /**
   * The most values that a file may have, which bounds the memory that it takes. A real report has
   * a few thousand.
   */
  private static final int MAX_VALUES = 500_000;

  private static final Set<String> TRUE_WORDS = Set.of("true", "vk_true", "1", "1.0");
  private static final Set<String> FALSE_WORDS = Set.of("false", "vk_false", "0", "0.0");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,10}(\\.0)?|0[xX]\\p{XDigit}{1,8}");
  private static final JsonFactory FACTORY =
      JsonFactories.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(JsonSyntaxErrors.MAX_DEPTH)
                  .maxStringLength(1 << 20)
                  .build())
          .build();

  private final Path file;
  private final JsonParser parser;
  private int values;

  private JsonInput(Path file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  public static <T> T read(Path file, Document<T> document) {
    try {
      IllegalArgumentException first = null;
      for (Charset charset : TextInput.charsets(file)) {
        try (Reader text = TextInput.open(file, charset);
            JsonParser parser = FACTORY.createParser(text)) {
          return new JsonInput(file, parser).read(document);
        } catch (IllegalArgumentException e) {
          first = Objects.requireNonNullElse(first, e);
        }
      }
      String otherKind = MistakenFileKinds.describe(file);
      if (otherKind != null) {
        throw new IllegalArgumentException(file + ": " + otherKind, first);
      }
      throw Objects.requireNonNull(first);
    } catch (IOException e) {
      throw new IllegalArgumentException(file + " cannot be read: " + FailureText.describe(e), e);
    }
  }

  private <T> T read(Document<T> document) throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw error(MistakenFileKinds.EMPTY);
      }
      T result = document.read(this);
      requireOneDocument();
      return result;
    } catch (JsonProcessingException e) {
      JsonLocation at = Objects.requireNonNullElse(e.getLocation(), parser.currentLocation());
      throw error(file, at.getLineNr(), JsonSyntaxErrors.describe(e, parser));
    }
  }

  /**
   * Refuses a second JSON document, which would otherwise be lost. Other text may follow the JSON,
   * since the Vulkan loader prints warnings there.
   */
  private void requireOneDocument() throws IOException {
    JsonToken next;
    try {
      next = parser.nextToken();
    } catch (JsonProcessingException notJson) {
      return;
    }
    if (next == JsonToken.START_OBJECT) {
      throw error("a second JSON document starts here; keep one in each file");
    }
  }

  public int line() {
    return Math.max(1, parser.currentTokenLocation().getLineNr());
  }

  public IllegalArgumentException error(String cause) {
    return error(file, line(), cause);
  }

  public static IllegalArgumentException error(Path file, int line, String cause) {
    return new IllegalArgumentException(file + ":" + line + ": " + cause);
  }

  private IllegalArgumentException expected(String what) throws IOException {
    String name =
        parser.currentName() == null
            ? ""
            : " for \"" + WordLists.oneLine(parser.currentName()) + "\"";
    return error(
        "expected " + what + name + ", found '" + WordLists.oneLine(parser.getText()) + "'");
  }

  public boolean isObject() {
    return parser.currentToken() == JsonToken.START_OBJECT;
  }

  public boolean isArray() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  public void skip() throws IOException {
    parser.skipChildren();
  }

  /** Visits an object's members. A member whose value is null counts as absent. */
  public void members(Member member) throws IOException {
    if (!isObject()) {
      throw expected("an object");
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      countValue();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        member.read(name.strip());
      }
    }
  }

  /** Visits an array's elements. PowerShell writes a list of one as that value alone. */
  public void elements(Value element) throws IOException {
    if (!isArray()) {
      element.read();
      return;
    }
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      countValue();
      element.read();
    }
  }

  private void countValue() {
    if (++values > MAX_VALUES) {
      throw error("it has more than 500,000 values, which no profile or report does");
    }
  }

  /** Skips an array, and returns its number of elements. */
  public int length() throws IOException {
    int[] count = {0};
    elements(
        () -> {
          count[0]++;
          skip();
        });
    return count[0];
  }

  /** Reads an object such as {"name": "a", "value": 1}, whose members may come in any order. */
  public void named(String nameKey, String valueKey, NamedValue reader) throws IOException {
    @Nullable String[] name = {null};
    StringWriter early = new StringWriter();
    members(
        key -> {
          String known = name[0];
          if (key.equals(nameKey)) {
            name[0] = text();
          } else if (key.equals(valueKey) && known != null) {
            reader.read(known, this);
          } else if (key.equals(valueKey)) {
            try (JsonGenerator copy = FACTORY.createGenerator(early)) {
              copy.copyCurrentStructure(parser);
            }
          }
          skip();
        });
    String late = name[0];
    if (late != null && !early.getBuffer().isEmpty()) {
      try (JsonParser copy = FACTORY.createParser(early.toString())) {
        copy.nextToken();
        reader.read(late, new JsonInput(file, copy));
      }
    }
  }

  public String text() throws IOException {
    if (isObject() || isArray()) {
      throw expected("a string");
    }
    return parser.getText().strip();
  }

  public boolean bool() throws IOException {
    if (!isBool()) {
      throw expected("true or false");
    }
    return TRUE_WORDS.contains(text().toLowerCase(Locale.ROOT));
  }

  /** Whether {@link #bool} can read the value. */
  public boolean isBool() throws IOException {
    String word = isObject() || isArray() ? "" : text().toLowerCase(Locale.ROOT);
    return TRUE_WORDS.contains(word) || FALSE_WORDS.contains(word);
  }

  /** Whether {@link #bits} can read the value. */
  public boolean isNumber() throws IOException {
    return !isObject() && !isArray() && NUMBER.matcher(text()).matches();
  }

  /**
   * Reads a number as a pattern of bits. The viewer writes some unsigned 32-bit numbers as signed.
   */
  public long bits() throws IOException {
    boolean signed = !isObject() && !isArray() && text().startsWith("-") && isNumber();
    return signed ? (long) Double.parseDouble(text()) & 0xFFFF_FFFFL : number();
  }

  /** Reads an unsigned 64-bit number. It may be decimal or hexadecimal, and may be in quotes. */
  public long number() throws IOException {
    String text = isObject() || isArray() ? "" : text();
    try {
      if (text.startsWith("0x") || text.startsWith("0X")) {
        return Long.parseUnsignedLong(text.substring(2), 16);
      }
      return DIGITS.matcher(text).matches() ? Long.parseUnsignedLong(text) : exact(text);
    } catch (NumberFormatException e) {
      throw expected("a whole number that is not negative");
    }
  }

  private static long exact(String text) {
    double value = Double.parseDouble(text);
    // A number with a thousands separator, such as "16.384", must not be read as 16.
    if (!(value >= 0 && value < 0x1p53)
        || value != Math.rint(value)
        || text.matches(".*\\.\\d{3}")) {
      throw new NumberFormatException(text);
    }
    return (long) value;
  }

  /** Reads a number, and lowers it to the largest int if it is larger. */
  public int count() throws IOException {
    long value = number();
    return value < 0 || value > Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) value;
  }

  /** Reads a mask, which is written as a number or as a list of names and numbers. */
  public long mask(ToLongFunction<String> bitOfName) throws IOException {
    long[] mask = {0};
    elements(
        () -> {
          String text = text();
          if (!text.isEmpty() && !Character.isLetter(text.charAt(0))) {
            mask[0] |= number();
          } else {
            for (String name : text.split("\\|", -1)) {
              mask[0] |= bitOfName.applyAsLong(name.strip());
            }
          }
        });
    return mask[0];
  }
}
