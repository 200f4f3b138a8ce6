package dev.imagespec.processor.javac;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.processor.prove.SpecCompilation;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** A compiler that runs annotation processors. */
public final class JavacCompiler implements HostCompiler {
  private final ProcessingEnvironment environment;
  private @Nullable GeneratedClassMentions mentions;

  public JavacCompiler(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  /** Gives a build the types of one round that have some of our annotations. */
  public void round(
      SpecCompilation build, Iterable<? extends TypeElement> ours, RoundEnvironment round) {
    mentions =
        SyntaxTrees.isShown(environment) ? new GeneratedClassMentions(environment, round) : null;
    build.startRound();
    for (TypeElement annotation : ours) {
      String name = annotation.getQualifiedName().toString();
      for (Element element : round.getElementsAnnotatedWith(annotation)) {
        if (element instanceof TypeElement type && type.getKind() != ElementKind.ANNOTATION_TYPE) {
          build.add(new JavacType(this, type), name);
        } else {
          String kind = element.getKind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
          build.misplaced(
              name, "the " + kind + " " + element.getSimpleName(), place(element, name, ""));
        }
      }
    }
  }

  /** Refuses our annotations on local types, where the compiler shows those. */
  public void refuseLocalTypes(RoundEnvironment round) {
    if (SyntaxTrees.isShown(environment)) {
      LocalSpecScanner.scan(environment, round);
    }
  }

  /** Whether an element is a class that we wrote. */
  public static boolean isGenerated(Element element) {
    return element instanceof TypeElement type
        && type.getSimpleName().toString().endsWith(RuntimeTypeNames.SUFFIX)
        && type.getSuperclass().toString().startsWith(RuntimeTypeNames.GENERATED);
  }

  @Override
  public Map<String, String> options() {
    return environment.getOptions();
  }

  @Override
  public String optionPrefix() {
    return "-A";
  }

  @Override
  public MessageLocation nowhere() {
    return (level, text) -> environment.getMessager().printMessage(kind(level), text);
  }

  MessageLocation place(Element element, String annotation, String member) {
    return (level, text) -> {
      Messager messager = environment.getMessager();
      Element on = element instanceof TypeElement type ? current(type) : element;
      AnnotationMirror mirror = AnnotationMirrors.find(on, annotation);
      Map<String, AnnotationValue> values = AnnotationMirrors.values(on, annotation);
      AnnotationValue value = values == null ? null : values.get(member);
      if (value == null) {
        messager.printMessage(kind(level), text, on, mirror);
      } else {
        messager.printMessage(kind(level), text, on, mirror, value);
      }
    };
  }

  private static Diagnostic.Kind kind(MessageLocation.Level level) {
    return switch (level) {
      case NOTE -> Diagnostic.Kind.NOTE;
      case WARNING -> Diagnostic.Kind.WARNING;
      case ERROR -> Diagnostic.Kind.ERROR;
    };
  }

  /**
   * A type of an earlier round has to be looked up again. No name finds one in a compact source
   * file, but there javac keeps the element up to date.
   */
  TypeElement current(TypeElement type) {
    TypeElement again = environment.getElementUtils().getTypeElement(type.getQualifiedName());
    return again == null ? type : again;
  }

  boolean hasSource(TypeElement type) {
    return SyntaxTrees.hasSource(environment, type);
  }

  @Override
  public @Nullable SourceType find(String qualifiedName) {
    TypeElement type = environment.getElementUtils().getTypeElement(qualifiedName);
    return type == null ? null : new JavacType(this, type);
  }

  @Override
  public boolean needsStandIn(String className) {
    return mentions == null || mentions.mayInclude(className);
  }

  @Override
  public boolean resolvesLater() {
    return false;
  }

  /** The inputs are reachable from the origin, so Gradle follows them by itself. */
  @Override
  public void write(SourceType origin, List<SourceType> inputs, String source) throws IOException {
    String className = origin.className();
    String name =
        origin.packageName().isEmpty() ? className : origin.packageName() + "." + className;
    try (Writer file =
        environment.getFiler().createSourceFile(name, ((JavacType) origin).element).openWriter()) {
      file.write(source);
    } catch (FilerException e) {
      throw new FileAlreadyExistsException(name, null, e.getMessage());
    }
  }

  @Override
  public List<String> readLedger() throws IOException {
    try (InputStream in = output(LEDGER)) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (FileNotFoundException | NoSuchFileException firstCompilation) {
      return List.of();
    }
  }

  /** A name does not tell which of its dots are those of a nested type, so each is tried. */
  @Override
  public boolean isInOutput(String qualifiedName) {
    StringBuilder path = new StringBuilder(qualifiedName.replace('.', '/'));
    while (true) {
      try {
        output(path + ".class").close();
        return true;
      } catch (IOException | IllegalArgumentException absent) {
        int last = path.lastIndexOf("/");
        if (last < 0) {
          return false;
        }
        path.setCharAt(last, '$');
      }
    }
  }

  private InputStream output(String path) throws IOException {
    return environment
        .getFiler()
        .getResource(StandardLocation.CLASS_OUTPUT, "", path)
        .openInputStream();
  }

  /** It has no one origin, so a Gradle that takes us as isolating compiles everything next time. */
  @Override
  public void writeLedger(List<String> qualifiedNames) throws IOException {
    try (OutputStream out =
        environment
            .getFiler()
            .createResource(StandardLocation.CLASS_OUTPUT, "", LEDGER)
            .openOutputStream()) {
      out.write(String.join("\n", qualifiedNames).getBytes(UTF_8));
    }
  }
}
