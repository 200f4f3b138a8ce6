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

/** KSP as a compiler. */
final class KspCompiler implements HostCompiler {
  final KotlinSourceText text = new KotlinSourceText();
  private final SymbolProcessorEnvironment environment;
  private final Set<String> written = new HashSet<>();
  private final Set<String> specFiles = new HashSet<>();
  private @Nullable Resolver resolver;
  private @Nullable List<String> ledger;

  KspCompiler(SymbolProcessorEnvironment environment) {
    this.environment = environment;
  }

  void enter(Resolver round) {
    resolver = round;
  }

  boolean hasStarted() {
    return resolver != null;
  }

  /** False in a round of our own classes only, which need not be parsed for specs. */
  boolean hasOthersFiles() {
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
  public MessageLocation nowhere() {
    return new LocationNode(environment.getLogger(), NonExistLocation.INSTANCE);
  }

  /** A defaulted argument has no location, and so leaves the message to its annotation. */
  MessageLocation place(KSAnnotated symbol, String annotation, String member) {
    KSAnnotation on = KspAnnotations.find(symbol, annotation);
    KSNode argument = on == null ? null : KspAnnotations.written(on).get(member);
    Location location = argument == null ? NonExistLocation.INSTANCE : argument.getLocation();
    if (!(location instanceof FileLocation)) {
      location = on == null ? symbol.getLocation() : on.getLocation();
      if (argument != null && location instanceof FileLocation line) {
        location = text.argument(line, member);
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

  /** Nothing is compiled after KSP has failed. */
  @Override
  public boolean needsStandIn(String className) {
    return false;
  }

  @Override
  public boolean resolvesLater() {
    return true;
  }

  @Override
  public void write(SourceType origin, List<SourceType> inputs, String source) throws IOException {
    String className = origin.className();
    String packageName = origin.packageName();
    if (isUsers(find(packageName.isEmpty() ? className : packageName + "." + className))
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
    // KSP does not track the constants that a Java annotation uses, so any change may reach one.
    boolean ofJava = files.stream().anyMatch(file -> file.getFileName().endsWith(".java"));
    Dependencies dependencies = new Dependencies(ofJava, files.toArray(new KSFile[0]));
    try (OutputStream out =
        environment
            .getCodeGenerator()
            .createNewFile(dependencies, packageName, className, "java")) {
      out.write(source.getBytes(UTF_8));
    }
  }

  /** Whether a type is in the sources, and is no class of ours from an earlier run. */
  private static boolean isUsers(@Nullable KspType type) {
    if (type == null || !type.hasSource()) {
      return false;
    }
    for (KSTypeReference parent : SequencesKt.asIterable(type.declaration.getSuperTypes())) {
      if (parent
          .resolve()
          .getDeclaration()
          .getPackageName()
          .asString()
          .equals(RuntimeTypeNames.GENERATED)) {
        return false;
      }
    }
    return true;
  }

  /** KSP shows every spec again once they are {@linkplain #tieSpecsTogether tied together}. */
  @Override
  public List<String> readLedger() {
    return List.of();
  }

  @Override
  public boolean isInOutput(String qualifiedName) {
    return false;
  }

  @Override
  public void writeLedger(List<String> qualifiedNames) {
    ledger = qualifiedNames;
  }

  /**
   * A share or a report needs all specs. One aggregating output of all their files makes KSP show
   * them all after any change.
   */
  void tieSpecsTogether() {
    if (ledger == null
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
    try (OutputStream out = environment.getCodeGenerator().createNewFileByPath(all, LEDGER, "")) {
      out.write(String.join("\n", ledger == null ? List.of() : ledger).getBytes(UTF_8));
    } catch (IOException e) {
      nowhere()
          .print(
              MessageLocation.Level.ERROR,
              RuntimeTypeNames.TAG + "cannot write " + LEDGER + ": " + e);
    }
  }
}
