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
import java.util.Set;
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

/** A compiler that implements {@code javax.annotation.processing}, such as javac, ecj or kapt. */
public final class JavacCompiler implements HostCompiler {
  private final ProcessingEnvironment environment;
  private @Nullable GeneratedClassMentions mentions;

  public JavacCompiler(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  /** Hands the compilation every type of this round that has one of our annotations. */
  public void processRound(
      SpecCompilation compilation, Set<? extends TypeElement> annotations, RoundEnvironment round) {
    mentions =
        SyntaxTrees.areAvailable(environment)
            ? new GeneratedClassMentions(environment, round)
            : null;
    compilation.startRound();
    // Compilers list the annotations in different orders, which must not show in the report.
    for (String name : RuntimeTypeNames.ANNOTATIONS) {
      TypeElement annotation = named(name, annotations);
      if (annotation == null) {
        continue;
      }
      for (Element element : round.getElementsAnnotatedWith(annotation)) {
        if (element instanceof TypeElement type && type.getKind() != ElementKind.ANNOTATION_TYPE) {
          compilation.add(new JavacType(this, type), name);
        } else {
          String kind = element.getKind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
          compilation.refuseMisplaced(
              name, "the " + kind + " " + element.getSimpleName(), locate(element, name, ""));
        }
      }
    }
    compilation.endRound();
  }

  private static @Nullable TypeElement named(String name, Set<? extends TypeElement> types) {
    for (TypeElement type : types) {
      if (type.getQualifiedName().contentEquals(name)) {
        return type;
      }
    }
    return null;
  }

  /**
   * Reports our annotations on local types as errors, if this compiler lets us see method bodies.
   */
  public void refuseLocalTypes(RoundEnvironment round) {
    if (SyntaxTrees.areAvailable(environment)) {
      LocalSpecScanner.scan(environment, round);
    }
  }

  /** Returns whether an element is a class that this processor generated. */
  public static boolean isGenerated(Element element) {
    return element instanceof TypeElement type
        && type.getSimpleName().toString().endsWith(RuntimeTypeNames.CLASS_SUFFIX)
        && type.getSuperclass().toString().startsWith(RuntimeTypeNames.GENERATED_PACKAGE);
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
  public MessageLocation noLocation() {
    return (level, text) -> environment.getMessager().printMessage(kind(level), text);
  }

  MessageLocation locate(Element element, String annotation, String member) {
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
   * Looks up a type of an earlier round again, since its element may be stale. A type in a compact
   * source file cannot be found by name, but javac keeps the element of such a type up to date.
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
  public boolean reportsUnresolvedNamesLater() {
    return false;
  }

  /** The inputs need not be declared, because Gradle reaches them from the origin by itself. */
  @Override
  public void write(SourceType origin, List<SourceType> inputs, String source) throws IOException {
    String name = origin.qualifiedClassName();
    try (Writer file =
        environment.getFiler().createSourceFile(name, ((JavacType) origin).element).openWriter()) {
      file.write(source);
    } catch (FilerException e) {
      throw new FileAlreadyExistsException(name, null, e.getMessage());
    }
  }

  @Override
  public List<String> readSpecList() throws IOException {
    try (InputStream in = openOutputFile(SPEC_LIST)) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (FileNotFoundException | NoSuchFileException firstCompilation) {
      return List.of();
    }
  }

  /**
   * A qualified name does not show where the package ends and nesting begins. So for a.b.C this
   * tries a/b/C.class, then a/b$C.class, and so on.
   */
  @Override
  public boolean isInOutput(String qualifiedName) {
    StringBuilder path = new StringBuilder(qualifiedName.replace('.', '/'));
    while (true) {
      try {
        openOutputFile(path + ".class").close();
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

  private InputStream openOutputFile(String path) throws IOException {
    return environment
        .getFiler()
        .getResource(StandardLocation.CLASS_OUTPUT, "", path)
        .openInputStream();
  }

  /**
   * The list has no single originating type. If Gradle treats this processor as isolating, that
   * makes it compile everything next time, which keeps the share right.
   */
  @Override
  public void writeSpecList(List<String> qualifiedNames) throws IOException {
    try (OutputStream out =
        environment
            .getFiler()
            .createResource(StandardLocation.CLASS_OUTPUT, "", SPEC_LIST)
            .openOutputStream()) {
      out.write(String.join("\n", qualifiedNames).getBytes(UTF_8));
    }
  }
}
