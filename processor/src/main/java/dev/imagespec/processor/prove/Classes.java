package dev.imagespec.processor.prove;

import dev.imagespec.processor.read.Declared;
import dev.imagespec.processor.read.SetReader;
import dev.imagespec.processor.source.Api;
import dev.imagespec.processor.source.Compiler;
import dev.imagespec.processor.source.Place;
import dev.imagespec.processor.source.SourceType;
import dev.imagespec.processor.write.CapabilityClass;
import dev.imagespec.processor.write.ClassDoc;
import dev.imagespec.processor.write.SetClass;
import dev.imagespec.processor.write.UnprovedClass;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import javax.lang.model.SourceVersion;

/** Hands generated classes to the compiler, and says why if it cannot. */
final class Classes {
  private final Compiler compiler;
  private final Messages messages;
  private final boolean marksNonNull;

  Classes(Compiler compiler, Messages messages) {
    this.compiler = compiler;
    this.messages = messages;
    marksNonNull = compiler.find("org.jspecify.annotations.NonNull") != null;
  }

  void image(Declared image, String javadoc) {
    SourceType type = image.type();
    String source = CapabilityClass.of(image, javadoc, marksNonNull);
    write(type, Api.SPEC, List.of(), source);
  }

  /** A refused spec that is in use gets a class anyway, or each use would be an error too. */
  void standIn(Declared image) {
    if (!image.spec().formats().isEmpty() && compiler.needsStandIn(image.type().className())) {
      image(image, ClassDoc.REFUSED);
    }
  }

  void set(SourceType type, SetReader.Contents set) {
    if (set.images().stream().noneMatch(image -> image.spec().formats().isEmpty())) {
      String source = SetClass.of(type, set.images(), marksNonNull);
      write(type, Api.SET, set.inputs(), source);
    }
  }

  void unproved(SourceType type, String annotation) {
    write(type, annotation, List.of(), UnprovedClass.of(type));
  }

  private void write(SourceType type, String annotation, List<SourceType> inputs, String source) {
    String name = type.className();
    String obstacle;
    if (type.isKotlin() && !isJavaName(type.packageName(), name)) {
      obstacle = "it is a Java class, and Java allows no such name or package; rename it";
    } else {
      try {
        compiler.write(type, inputs, source);
        return;
      } catch (FileAlreadyExistsException e) {
        obstacle = "another type or spec already has that name; rename one of them";
      } catch (IOException e) {
        obstacle = String.valueOf(e.getMessage());
      }
    }
    Place place = type.place(annotation, "");
    messages.problem(
        "cannot generate " + name + " for " + type.qualifiedName() + ": " + obstacle, place);
  }

  private static boolean isJavaName(String packageName, String name) {
    return SourceVersion.isName(packageName.isEmpty() ? name : packageName + "." + name);
  }
}
