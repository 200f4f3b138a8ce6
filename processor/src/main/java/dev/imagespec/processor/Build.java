package dev.imagespec.processor;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.Checker;
import dev.imagespec.internal.file.TargetResolver;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.report.Report;
import dev.imagespec.processor.local.LocalGpuException;
import dev.imagespec.processor.local.LocalGpus;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** One compilation: each spec is read, checked and written, and at the end all is reported. */
final class Build implements AutoCloseable {
  private final ProcessingEnvironment environment;
  private final Messages messages;
  private final @Nullable Setup setup;
  private final Report report = new Report();

  /** The member that is still unresolved, by the name of its type. */
  private final Map<String, String> deferred = new LinkedHashMap<>();

  /**
   * The build fails on these. One that is in use gets a class anyway, or each use would be an error
   * too.
   */
  private final List<Declared> refused = new ArrayList<>();

  /** What follows from valid options. */
  private record Setup(
      Options options, LocalGpus localGpus, TargetResolver resolver, List<Devices> targets) {}

  Build(ProcessingEnvironment environment) {
    this.environment = environment;
    messages = new Messages(environment);
    setup = setUp(environment, messages);
  }

  private static @Nullable Setup setUp(ProcessingEnvironment environment, Messages messages) {
    Options options;
    try {
      options = Options.parse(environment.getOptions());
    } catch (IllegalArgumentException e) {
      messages.problem(e.getMessage(), null, "");
      return null;
    }
    LocalGpus localGpus = new LocalGpus(options.timeout());
    TargetResolver resolver = new TargetResolver(options.baseDir(), localGpus);
    return new Setup(
        options,
        localGpus,
        resolver,
        resolve(resolver, List.of(options.targets()), null, messages));
  }

  /** The targets of some lists, or none after an error. */
  private static List<Devices> resolve(
      TargetResolver resolver, List<String> lists, @Nullable Element at, Messages messages) {
    try {
      return resolver.resolveAll(lists);
    } catch (IllegalArgumentException | LocalGpuException e) {
      messages.problem(e.getMessage(), at, "targets");
      return List.of();
    }
  }

  void round(List<Element> annotated, Mentions mentions) {
    List<Element> elements = new ArrayList<>();
    for (String name : deferred.keySet()) {
      elements.add(environment.getElementUtils().getTypeElement(name));
    }
    deferred.clear();
    elements.addAll(annotated);
    for (Element element : elements) {
      if (!(element instanceof TypeElement type)
          || element.getKind() == ElementKind.ANNOTATION_TYPE) {
        String kind = element.getKind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        messages.problem(
            "@ImageSpec goes on an interface, class, record or enum, not on the "
                + kind
                + " "
                + element.getSimpleName()
                + "; move it to a type of its own",
            element,
            "");
      } else {
        process(type);
      }
    }
    for (Declared image : refused) {
      if (!image.spec().formats().isEmpty() && mentions.mayInclude(image.className())) {
        write(image, ClassDoc.REFUSED);
      }
    }
    refused.clear();
  }

  private void process(TypeElement type) {
    Declared image;
    try {
      image = SpecReader.read(type);
    } catch (SpecReader.Unresolved e) {
      deferred.put(type.getQualifiedName().toString(), String.valueOf(e.getMessage()));
      return;
    } catch (IllegalArgumentException e) {
      messages.problem(type.getQualifiedName() + ": " + e.getMessage(), type, "externalHandle");
      return;
    }
    if (setup == null || !accept(image, setup)) {
      refused.add(image);
    }
  }

  private boolean accept(Declared image, Setup setup) {
    List<Devices> targets =
        image.targets().isEmpty()
            ? setup.targets()
            : resolve(setup.resolver(), image.targets(), image.type(), messages);
    try {
      return !targets.isEmpty() && check(image, targets, setup.options());
    } catch (LocalGpuException e) {
      messages.problem(e.getMessage(), image.type(), "");
      return false;
    }
  }

  private boolean check(Declared image, List<Devices> targets, Options options) {
    List<Finding> findings = Checker.check(image.spec(), targets);
    if (options.report() != null) {
      report.add(image.qualifiedName(), image.spec(), image.optional(), targets, findings);
    }
    boolean failed = false;
    for (Finding finding : findings) {
      if (finding.verdict() == Verdict.INVALID || !image.optional()) {
        boolean error = finding.verdict() != Verdict.UNPROVEN || !options.unprovenWarns();
        messages.finding(image, finding, error);
        failed |= error;
      }
    }
    if (!failed) {
      for (Finding finding : Checker.warnings(image.spec(), targets)) {
        messages.finding(image, finding, false);
      }
      write(image, ClassDoc.of(image, targets, findings.isEmpty()));
    }
    return !failed;
  }

  private void write(Declared image, String javadoc) {
    String source = CapabilityClass.of(image, javadoc);
    String name =
        (image.packageName().isEmpty() ? "" : image.packageName() + ".") + image.className();
    try (Writer file = environment.getFiler().createSourceFile(name, image.type()).openWriter()) {
      file.write(source);
    } catch (FilerException e) {
      messages.problem(
          "cannot generate "
              + image.className()
              + " for "
              + image.qualifiedName()
              + ": another type or spec already has that name; rename one of them",
          image.type(),
          "");
    } catch (IOException e) {
      messages.problem(
          "cannot write " + image.className() + ": " + e.getMessage(), image.type(), "");
    }
  }

  void finish() {
    deferred.forEach(
        (name, member) ->
            messages.problem(
                name
                    + " is not proved, because its "
                    + member
                    + " is missing or does not resolve to constants",
                environment.getElementUtils().getTypeElement(name),
                member));
    Path folder = setup == null ? null : setup.options().report();
    if (folder != null) {
      try {
        report.write(folder, messages.problems());
      } catch (IOException e) {
        messages.problem(
            "cannot write the report to "
                + folder
                + " ("
                + e.getMessage()
                + "); give -A"
                + Options.REPORT
                + " a folder that can be written",
            null,
            "");
      }
    }
    messages.print();
  }

  @Override
  public void close() {
    if (setup != null) {
      setup.localGpus().close();
    }
  }
}
