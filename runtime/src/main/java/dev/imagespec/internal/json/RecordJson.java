package dev.imagespec.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Copies a tree of records to another JVM that runs the same build of imagespec. It is no format
 * for files that users keep, since it changes whenever a record does.
 *
 * <p>A record is an array of its simple name and its components. The simple name picks among the
 * records of a sealed interface, and stays the same in the agent, whose packages are relocated.
 */
public final class RecordJson {
  private static final JsonFactory FACTORY = JsonFactories.builder().build();

  private RecordJson() {}

  /** Returns the record as one line. */
  public static String write(Record value) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(json, value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value)
      throws IOException, ReflectiveOperationException {
    if (value instanceof Record) {
      json.writeStartArray();
      json.writeString(value.getClass().getSimpleName());
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        write(json, accessor.invoke(value));
      }
      json.writeEndArray();
    } else if (value instanceof Collection<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof StackTraceElement frame) {
      write(
          json,
          new Frame(
              frame.getClassName(),
              frame.getMethodName(),
              frame.getFileName(),
              frame.getLineNumber()));
    } else if (value instanceof OptionalLong number) {
      write(json, number.stream().boxed().toList());
    } else if (value instanceof Enum<?> constant) {
      json.writeString(constant.name());
    } else {
      // Null, a string, a boolean or a number. Jackson refuses anything else.
      json.writeObject(value);
    }
  }

  private record Frame(String type, String method, @Nullable String file, int line) {}

  /** Reads a line that {@link #write} returned. The type is a record or a sealed interface. */
  public static <T> T read(String line, Class<T> type) throws IOException {
    try (JsonParser json = FACTORY.createParser(line)) {
      json.nextToken();
      return type.cast(readRecord(json, type));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads the value at the current token, and leaves the parser on its last token. */
  private static @Nullable Object read(JsonParser json, Type type)
      throws IOException, ReflectiveOperationException {
    if (json.currentToken() == JsonToken.VALUE_NULL) {
      return null;
    } else if (type instanceof ParameterizedType collection) {
      List<Object> elements = readList(json, collection.getActualTypeArguments()[0]);
      return collection.getRawType() == List.class ? elements : new LinkedHashSet<>(elements);
    } else if (type == OptionalLong.class) {
      return readList(json, long.class).stream().mapToLong(Long.class::cast).findFirst();
    } else if (type == StackTraceElement.class) {
      Frame frame = (Frame) readRecord(json, Frame.class);
      return new StackTraceElement(frame.type(), frame.method(), frame.file(), frame.line());
    } else if (type == String.class) {
      return json.getText();
    } else if (type == boolean.class || type == Boolean.class) {
      return json.getBooleanValue();
    } else if (type == int.class || type == Integer.class) {
      return json.getIntValue();
    } else if (type == long.class || type == Long.class) {
      return json.getLongValue();
    } else if (type == double.class) {
      return json.getDoubleValue();
    }
    Class<?> named = (Class<?>) type;
    return named.isEnum() ? named.getField(json.getText()).get(null) : readRecord(json, named);
  }

  private static List<Object> readList(JsonParser json, Type elementType)
      throws IOException, ReflectiveOperationException {
    List<Object> elements = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      elements.add(read(json, elementType));
    }
    return List.copyOf(elements);
  }

  private static Object readRecord(JsonParser json, Class<?> declared)
      throws IOException, ReflectiveOperationException {
    String name = json.nextTextValue();
    Class<?> type =
        recordsOf(declared).stream()
            .filter(candidate -> candidate.getSimpleName().equals(name))
            .findFirst()
            .orElseThrow(() -> new IOException(name + " is no " + declared.getSimpleName()));
    RecordComponent[] components = type.getRecordComponents();
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      json.nextToken();
      values[i] = read(json, components[i].getGenericType());
    }
    json.nextToken();
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    canonical.setAccessible(true);
    return canonical.newInstance(values);
  }

  private static List<Class<?>> recordsOf(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(t -> recordsOf(t).stream()).toList()
        : List.of(type);
  }
}
