package dev.imagespec.texture;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.texture.TextureScan;
import dev.imagespec.internal.texture.TextureSurvey;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How some texture files fare on their targets. Immutable. */
public final class TextureCheck {
  /**
   * One file that could be read.
   *
   * @param path where it lies
   * @param texture what it holds
   * @param findings none if it holds, or if another encoding stands in for it; their fixes say what
   *     to export instead
   */
  public record CheckedFile(Path path, Texture texture, List<Finding> findings) {
    /** Copies the list. */
    public CheckedFile {
      findings = List.copyOf(findings);
    }

    /** Returns the worst verdict of its findings. */
    public Verdict verdict() {
      return Verdict.of(findings);
    }
  }

  private final TextureScan scan;
  private final TextureSurvey survey;

  TextureCheck(TextureScan scan, TextureSurvey survey) {
    this.scan = scan;
    this.survey = survey;
  }

  /**
   * Returns whether every texture could be read and holds, and all together reach each target's
   * share.
   */
  public boolean holds() {
    return scan.errors().isEmpty() && survey.holds();
  }

  /** Returns the textures, in the order of their paths. */
  public List<CheckedFile> files() {
    return survey.files().stream()
        .map(
            judged -> {
              Path path = judged.found().file();
              Texture texture = new Texture(path.toString(), judged.found().header());
              return new CheckedFile(path, texture, judged.findings());
            })
        .toList();
  }

  /** Returns why each path gives no texture that was named, or has a texture's name or start. */
  public Map<Path, String> errors() {
    return Collections.unmodifiableMap(scan.errors());
  }

  /** Returns how many files of other kinds the folders hold. */
  public int passedOver() {
    return scan.passedOver();
  }

  /**
   * Returns the errors and findings as the command prints them, with those that are alike joined.
   */
  @Override
  public String toString() {
    return Stream.of(survey.errors(), survey.messages(), List.of(survey.summary()))
        .flatMap(List::stream)
        .collect(Collectors.joining("\n"));
  }
}
