package dev.imagespec.texture;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.texturecheck.TextureMessages;
import dev.imagespec.internal.texturecheck.TextureSurvey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The result of checking some texture files with {@link Textures}. It is immutable. */
public final class TextureCheck {
  /**
   * The result for one file that could be read.
   *
   * @param path the file's path
   * @param texture the image that the file describes
   * @param findings why the file is refused. The list is empty if the file passes, or if other
   *     encodings of its texture serve the devices that it does not. The fixes say what to export
   *     instead.
   */
  public record CheckedFile(Path path, Texture texture, List<Finding> findings) {
    /** Copies the list. */
    public CheckedFile {
      findings = List.copyOf(findings);
    }

    /** Returns the worst verdict among the findings, or {@code SUPPORTED} if there are none. */
    public Verdict verdict() {
      return Verdict.of(findings);
    }
  }

  private final TextureSurvey survey;

  TextureCheck(TextureSurvey survey) {
    this.survey = survey;
  }

  /**
   * Returns whether the check passed: there are no {@link #errors}, no file has a finding, and all
   * the textures together reach the share of each target.
   */
  public boolean holds() {
    return survey.passes();
  }

  /** Returns the result for each texture that could be read, in the order of their paths. */
  public List<CheckedFile> files() {
    return survey.files().stream()
        .map(
            result -> {
              Path path = result.file().path();
              Texture texture = new Texture(path.toString(), result.file().header());
              return new CheckedFile(path, texture, result.findings());
            })
        .toList();
  }

  /**
   * Returns an error for each file that was expected to be a texture and could not be read. A file
   * is expected to be one if it was passed to the check itself, if its name ends in .ktx2, .ktx or
   * .dds, or if it begins like such a file. A folder gets an error if it cannot be listed, or if no
   * texture was found at all.
   */
  public Map<Path, String> errors() {
    return Collections.unmodifiableMap(survey.scan().errors());
  }

  /**
   * Returns how many files in the folders were not checked, because they are other kinds of file or
   * an editor's backups. {@link #toString} names their kinds.
   */
  public int passedOver() {
    return survey.scan().passedOver().total();
  }

  /**
   * Returns the errors, the findings and a summary, as the command prints them. Files with the same
   * findings share one message.
   */
  @Override
  public String toString() {
    TextureMessages messages = new TextureMessages(survey);
    List<String> lines = new ArrayList<>(messages.errors());
    lines.addAll(messages.findingsAndShares());
    lines.add(messages.summary());
    return String.join("\n", lines);
  }
}
