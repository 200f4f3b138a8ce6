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
 * Collects messages and prints them after the last round. An earlier error would stop the compiler
 * before it has compiled the classes of the good specs, and it would then report every use of those
 * classes as an error too.
 */
final class DeferredMessages {
  private record Message(Level level, String text, MessageLocation location) {}

  private final List<Message> messages = new ArrayList<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private final Set<String> specsWithErrors = new HashSet<>();

  /** Adds a finding or a hint at the member that it is about. */
  void about(DeclaredSpec image, ImageField field, Level level, String text) {
    if (level == Level.ERROR) {
      specsWithErrors.add(image.type().qualifiedName());
    }
    add(level, text, image.locate(field.member()));
  }

  boolean hasErrorAbout(String qualifiedName) {
    return specsWithErrors.contains(qualifiedName);
  }

  void add(Level level, String text, MessageLocation location) {
    messages.add(new Message(level, text, location));
  }

  /**
   * Adds an error that is not a finding, such as a bad option. The same text is reported only once,
   * however many specs run into it.
   */
  void addProblem(@Nullable String text, MessageLocation location) {
    addProblem(Level.ERROR, text, location);
  }

  void addProblem(Level level, @Nullable String text, MessageLocation location) {
    if (problems.add(String.valueOf(text))) {
      add(level, RuntimeTypeNames.MESSAGE_TAG + text, location);
    }
  }

  List<String> problems() {
    return List.copyOf(problems);
  }

  void print() {
    for (Message message : messages) {
      message.location().print(message.level(), message.text());
    }
    messages.clear();
  }
}
