package dev.imagespec.processor.prove;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.report.Entry;
import dev.imagespec.internal.report.Report;
import dev.imagespec.processor.read.Declared;
import dev.imagespec.processor.source.Compiler;
import dev.imagespec.processor.source.OptionNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps the report true to the program. It has this compilation's specs, and those of the last
 * report that still exist, since a compilation may be of some files only, or of the tests.
 */
final class Reporting {
  private final Path folder;
  private final Compiler compiler;
  private final Messages messages;
  private final Report report = new Report();
  private final Set<String> names = new HashSet<>();

  Reporting(Path folder, Compiler compiler, Messages messages) {
    this.folder = folder;
    this.compiler = compiler;
    this.messages = messages;
  }

  void add(Judge.Result result) {
    Declared image = result.image();
    String name = image.type().qualifiedName();
    names.add(name);
    report.add(
        new Entry(name, image.spec(), result.targets(), result.findings())
            .optional(image.optional()));
  }

  /** Whether the report in a folder has an image that exists no more. */
  static boolean isStale(Path folder, Compiler compiler) {
    return earlierNames(folder).stream().anyMatch(name -> Unseen.find(compiler, name) == null);
  }

  void addUnseen(Setup setup, Judge judge) {
    for (String name : earlierNames(folder)) {
      Declared image = names.contains(name) ? null : Unseen.find(compiler, name);
      if (image != null) {
        List<Devices> targets = setup.targetsOf(image);
        if (!targets.isEmpty()) {
          add(judge.check(image, targets));
        }
      }
    }
  }

  void write() {
    try {
      report.write(folder, messages.problems());
    } catch (IOException e) {
      messages.problem(
          "cannot write the report to "
              + folder
              + " ("
              + e.getMessage()
              + "); give "
              + compiler.optionPrefix()
              + OptionNames.REPORT
              + " a folder that can be written",
          compiler.nowhere());
    }
  }

  private static List<String> earlierNames(Path folder) {
    List<String> found = new ArrayList<>();
    try (InputStream in = Files.newInputStream(folder.resolve(Report.JSON));
        JsonParser json = new JsonFactory().createParser(in)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.VALUE_STRING
            && "name".equals(json.currentName())
            && json.getParsingContext().pathAsPointer().toString().matches("/images/\\d+/name")) {
          found.add(json.getText());
        }
      }
      return found;
    } catch (IOException missingOrDamaged) {
      return found;
    }
  }
}
