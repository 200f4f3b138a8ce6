package dev.imagespec.processor.ksp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.devtools.ksp.processing.Dependencies;
import com.google.devtools.ksp.processing.Resolver;
import com.google.devtools.ksp.processing.SymbolProcessorEnvironment;
import com.google.devtools.ksp.symbol.FileLocation;
import com.google.devtools.ksp.symbol.KSAnnotated;
import com.google.devtools.ksp.symbol.KSAnnotation;
import com.google.devtools.ksp.symbol.KSClassDeclaration;
import com.google.devtools.ksp.symbol.KSFile;
import com.google.devtools.ksp.symbol.KSNode;
import com.google.devtools.ksp.symbol.KSTypeReference;
import com.google.devtools.ksp.symbol.Location;
import com.google.devtools.ksp.symbol.NonExistLocation;
import dev.imagespec.internal.text.FailureText;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.OptionNames;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kotlin.sequences.SequencesKt;
import org.jspecify.annotations.Nullable;

/** Presents KSP as a {@link HostCompiler}. */
final class KspCompiler implements HostCompiler {
  final KotlinSourceText text = new KotlinSourceText();
  private final SymbolProcessorEnvironment environment;
  private final Set<String> written = new HashSet<>();
  private final Set<String> specFiles = new HashSet<>();
  private @Nullable Resolver resolver;
  private @Nullable List<String> specList;

  KspCompiler(SymbolProcessorEnvironment environment) {
    this.environment = environment;
  }

  void startRound(Resolver round) {
    resolver = round;
  }

  boolean hasStarted() {
    return resolver != null;
  }

  /**
   * Returns false if the only new files of this round are our own classes, which contain no specs.
   */
  boolean hasNewFilesFromOthers() {
    for (KSFile file : SequencesKt.asIterable(requireNonNull(resolver).getNewFiles())) {
      if (written.isEmpty()
          || !written.contains(file.getPackageName().asString() + "/" + file.getFileName())) {
        return true;
      }
    }
    return false;
  }

  void noteSpecIn(@Nullable KSFile file) {
    if (file != null) {
      specFiles.add(file.getFilePath());
    }
  }

  @Override
  public Map<String, String> options() {
    return KspOptions.withSystemProperties(environment.getOptions());
  }

  @Override
  public String optionPrefix() {
    return "";
  }

  @Override
  public MessageLocation noLocation() {
    return new LocationNode(environment.getLogger(), NonExistLocation.INSTANCE);
  }

  /** A member that keeps its default has no location, so its message is shown at the annotation. */
  MessageLocation locate(KSAnnotated symbol, String annotation, String member) {
    KSAnnotation on = KspAnnotations.find(symbol, annotation);
    KSNode argument = on == null ? null : KspAnnotations.writtenArguments(on).get(member);
    Location location = argument == null ? NonExistLocation.INSTANCE : argument.getLocation();
    if (!(location instanceof FileLocation)) {
      location = on == null ? symbol.getLocation() : on.getLocation();
      if (argument != null && location instanceof FileLocation line) {
        location = text.locateArgument(line, member);
      }
    }
    return new LocationNode(environment.getLogger(), location);
  }

  @Override
  public @Nullable KspType find(String qualifiedName) {
    Resolver round = requireNonNull(resolver);
    KSClassDeclaration type =
        round.getClassDeclarationByName(round.getKSNameFromString(qualifiedName));
    return type == null ? null : new KspType(this, type);
  }

  /** No stand-in is needed, because nothing is compiled after KSP has failed. */
  @Override
  public boolean needsStandIn(String className) {
    return false;
  }

  @Override
  public boolean reportsUnresolvedNamesLater() {
    return true;
  }

  @Override
  public void write(SourceType origin, List<SourceType> inputs, String source) throws IOException {
    String className = origin.className();
    String packageName = origin.packageName();
    if (isWrittenByUser(find(origin.qualifiedClassName()))
        || !written.add(packageName + "/" + className + ".java")) {
      throw new FileAlreadyExistsException(className);
    }
    Set<KSFile> files = new LinkedHashSet<>();
    List<SourceType> types = new ArrayList<>(inputs);
    types.add(origin);
    for (SourceType type : types) {
      KSFile file = ((KspType) type).declaration.getContainingFile();
      if (file != null) {
        files.add(file);
      }
    }
    // KSP does not track the constants that a Java annotation uses. A class made from a Java source
    // is therefore declared as aggregating, so that it is written again after any change.
    boolean hasJavaSource = files.stream().anyMatch(file -> file.getFileName().endsWith(".java"));
    Dependencies dependencies = new Dependencies(hasJavaSource, files.toArray(new KSFile[0]));
    try (OutputStream out =
        environment
            .getCodeGenerator()
            .createNewFile(dependencies, packageName, className, "java")) {
      out.write(source.getBytes(UTF_8));
    }
  }

  /** Returns whether a type is in the sources and is not a class that an earlier run generated. */
  private static boolean isWrittenByUser(@Nullable KspType type) {
    if (type == null || !type.hasSource()) {
      return false;
    }
    for (KSTypeReference parent : SequencesKt.asIterable(type.declaration.getSuperTypes())) {
      if (parent
          .resolve()
          .getDeclaration()
          .getPackageName()
          .asString()
          .equals(RuntimeTypeNames.GENERATED_PACKAGE)) {
        return false;
      }
    }
    return true;
  }

  /**
   * No list is needed: after {@link #declareAggregatingOutput}, KSP shows every spec in every run.
   */
  @Override
  public List<String> readSpecList() {
    return List.of();
  }

  @Override
  public boolean isInOutput(String qualifiedName) {
    return false;
  }

  @Override
  public void writeSpecList(List<String> qualifiedNames) {
    specList = qualifiedNames;
  }

  /**
   * A share or a report needs all specs, but an incremental run of KSP shows only the changed
   * files. This writes one aggregating output that depends on every file with a spec, which makes
   * KSP show all of those files after any change.
   */
  void declareAggregatingOutput() {
    if (specList == null
        && !environment.getOptions().containsKey(OptionNames.REPORT)
        && System.getProperty(OptionNames.REPORT) == null) {
      return;
    }
    List<KSFile> files = new ArrayList<>();
    for (KSFile file : SequencesKt.asIterable(requireNonNull(resolver).getAllFiles())) {
      if (specFiles.contains(file.getFilePath())) {
        files.add(file);
      }
    }
    Dependencies all = new Dependencies(true, files.toArray(new KSFile[0]));
    try (OutputStream out =
        environment.getCodeGenerator().createNewFileByPath(all, SPEC_LIST, "")) {
      out.write(String.join("\n", specList == null ? List.of() : specList).getBytes(UTF_8));
    } catch (IOException e) {
      noLocation()
          .print(
              MessageLocation.Level.ERROR,
              RuntimeTypeNames.MESSAGE_TAG
                  + "cannot write "
                  + SPEC_LIST
                  + ": "
                  + FailureText.describe(e));
    }
  }
}
