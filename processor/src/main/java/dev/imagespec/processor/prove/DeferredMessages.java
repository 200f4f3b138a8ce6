package dev.imagespec.processor.prove;

import dev.imagespec.ImageField;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.MessageLocation.Level;
import dev.imagespec.processor.source.RuntimeTypeNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds messages until the last round. An earlier error would stop the compiler before it has seen
 * the classes of the good specs, and it would report every use of those as an error too.
 */
final class DeferredMessages {
  private record Message(Level level, String text, MessageLocation place) {}

  private final List<Message> messages = new ArrayList<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private final Set<String> failed = new HashSet<>();

  /** A finding or a hint, on the member that it blames and in the language of its source. */
  void about(DeclaredSpec image, ImageField field, Level level, String text) {
    if (level == Level.ERROR) {
      failed.add(image.type().qualifiedName());
    }
    add(
        level,
        image.type().isKotlin() ? KotlinSyntax.respell(text) : text,
        image.place(field.member()));
  }

  boolean hasErrorAbout(String qualifiedName) {
    return failed.contains(qualifiedName);
  }

  void add(Level level, String text, MessageLocation place) {
    messages.add(new Message(level, text, place));
  }

  /** An error that is no finding. One cause is reported once, however many specs meet it. */
  void problem(@Nullable String text, MessageLocation place) {
    problem(Level.ERROR, text, place);
  }

  void problem(Level level, @Nullable String text, MessageLocation place) {
    if (problems.add(String.valueOf(text))) {
      add(level, RuntimeTypeNames.TAG + text, place);
    }
  }

  List<String> problems() {
    return List.copyOf(problems);
  }

  void print() {
    for (Message message : messages) {
      message.place().print(message.level(), message.text());
    }
    messages.clear();
  }
}
