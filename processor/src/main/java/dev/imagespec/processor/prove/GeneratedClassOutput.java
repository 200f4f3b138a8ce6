package dev.imagespec.processor.prove;

import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.read.SetReader;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import dev.imagespec.processor.write.CapabilityClassWriter;
import dev.imagespec.processor.write.CapabilityJavadoc;
import dev.imagespec.processor.write.SetClassWriter;
import dev.imagespec.processor.write.UnprovedClassWriter;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import javax.lang.model.SourceVersion;

/** Hands generated classes to the compiler, and says why if it cannot. */
final class GeneratedClassOutput {
  private final HostCompiler compiler;
  private final DeferredMessages messages;
  private final boolean marksNonNull;

  GeneratedClassOutput(HostCompiler compiler, DeferredMessages messages) {
    this.compiler = compiler;
    this.messages = messages;
    marksNonNull = compiler.find("org.jspecify.annotations.NonNull") != null;
  }

  void image(DeclaredSpec image, String javadoc) {
    SourceType type = image.type();
    String source = CapabilityClassWriter.write(image, javadoc, marksNonNull);
    write(type, RuntimeTypeNames.SPEC, List.of(), source);
  }

  /** A refused spec that is in use gets a class anyway, or each use would be an error too. */
  void standIn(DeclaredSpec image) {
    if (!image.spec().formats().isEmpty() && compiler.needsStandIn(image.type().className())) {
      image(image, CapabilityJavadoc.REFUSED);
    }
  }

  void set(SourceType type, SetReader.Contents set) {
    if (set.images().stream().noneMatch(image -> image.spec().formats().isEmpty())) {
      String source = SetClassWriter.write(type, set.images(), marksNonNull);
      write(type, RuntimeTypeNames.SET, set.inputs(), source);
    }
  }

  void unproved(SourceType type, String annotation) {
    write(type, annotation, List.of(), UnprovedClassWriter.write(type));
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
    MessageLocation place = type.place(annotation, "");
    messages.problem(
        "cannot generate " + name + " for " + type.qualifiedName() + ": " + obstacle, place);
  }

  private static boolean isJavaName(String packageName, String name) {
    return SourceVersion.isName(packageName.isEmpty() ? name : packageName + "." + name);
  }
}
