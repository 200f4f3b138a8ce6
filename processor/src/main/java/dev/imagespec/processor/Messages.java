package dev.imagespec.processor;

import dev.imagespec.Finding;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Holds messages until the last round. An earlier error would stop the compiler before it has seen
 * the classes of the good specs, and it would report every use of those as an error too.
 */
final class Messages {
  static final String TAG = "[ImageSpec] ";

  private record Message(
      Diagnostic.Kind kind, String text, @Nullable Element element, String member) {}

  private final ProcessingEnvironment environment;
  private final List<Message> messages = new ArrayList<>();
  private final Set<String> problems = new LinkedHashSet<>();

  Messages(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  void finding(Declared image, Finding finding, boolean error) {
    messages.add(
        new Message(
            error ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING,
            finding.message(image.name()),
            image.type(),
            finding.field().member()));
  }

  /** An error that is no finding. One cause is reported once, however many specs meet it. */
  void problem(@Nullable String text, @Nullable Element element, String member) {
    if (problems.add(String.valueOf(text))) {
      messages.add(new Message(Diagnostic.Kind.ERROR, TAG + text, element, member));
    }
  }

  List<String> problems() {
    return List.copyOf(problems);
  }

  void print() {
    Messager messager = environment.getMessager();
    for (Message message : messages) {
      Element element = current(message.element());
      AnnotationMirror mirror = element == null ? null : SpecReader.mirror(element);
      AnnotationValue value = SpecReader.values(mirror).get(message.member());
      if (element == null) {
        messager.printMessage(message.kind(), message.text());
      } else if (value == null) {
        messager.printMessage(message.kind(), message.text(), element, mirror);
      } else {
        messager.printMessage(message.kind(), message.text(), element, mirror, value);
      }
    }
  }

  /** A type of an earlier round has to be looked up again before it has a position. */
  private @Nullable Element current(@Nullable Element element) {
    TypeElement again =
        element instanceof TypeElement type
            ? environment.getElementUtils().getTypeElement(type.getQualifiedName())
            : null;
    return again == null ? element : again;
  }
}
