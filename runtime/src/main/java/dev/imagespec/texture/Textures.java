package dev.imagespec.texture;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.texture.AlternativeEncodings;
import dev.imagespec.internal.texture.TextureScan;
import dev.imagespec.internal.texture.TextureSurvey;
import dev.imagespec.internal.texture.TextureUse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks texture files and folders on targets, as {@code imagespec textures} does. Immutable and
 * thread-safe.
 *
 * <pre>{@code
 * TextureCheck check = Textures.check(Path.of("assets"), Targets.named("gpuinfo-android:share=99"));
 * assertTrue(check.holds(), check::toString);
 * }</pre>
 */
public final class Textures {
  private final List<ResolvedTarget> targets;
  private final TextureUse use;
  private final AlternativeEncodings encodings;

  private Textures(List<ResolvedTarget> targets, TextureUse use, AlternativeEncodings encodings) {
    this.targets = targets;
    this.use = use;
    this.encodings = encodings;
  }

  /** Checks a file, or all textures in and below a folder, for upload and linear filtering. */
  public static TextureCheck check(Path fileOrFolder, Target target) {
    return on(target).check(fileOrFolder);
  }

  /** Begins a check on some targets, by default for upload and sampling with linear filtering. */
  public static Textures on(Target first, Target... others) {
    return new Textures(
        Stream.concat(Stream.of(first), Arrays.stream(others))
            .map(ResolvedTarget::from)
            .distinct()
            .toList(),
        TextureUse.DEFAULT,
        new AlternativeEncodings(List.of()));
  }

  /** Takes other usages than {@code SAMPLED}. What the upload needs is added to them. */
  public Textures usage(ImageUsage... usage) {
    return new Textures(targets, use.with(List.of(usage)), encodings);
  }

  /** Takes format features that the usage does not imply; none by default. */
  public Textures features(FormatFeature... features) {
    return new Textures(targets, use.withFeatures(List.of(features)), encodings);
  }

  /** Says that the textures are sampled with the nearest filter only. */
  public Textures nearest() {
    return new Textures(targets, use.unfiltered(), encodings);
  }

  /**
   * Says that files are encodings of one texture, of which a device needs only one, if their paths
   * differ only in the extension and in one of these labels. With "bc" and "astc" that joins {@code
   * rock.bc.dds} to {@code rock.astc.ktx2}, and {@code bc/sky.dds} to {@code astc/sky.ktx2}.
   *
   * @param labels in the order in which the game prefers them, in any letter case
   */
  public Textures encodings(String... labels) {
    return new Textures(targets, use, new AlternativeEncodings(List.of(labels)));
  }

  /** Checks files and folders as the textures of one game. A bad file throws nothing. */
  public TextureCheck check(Path first, Path... others) {
    TextureScan.Progress unseen = (done, total) -> {};
    TextureScan scan =
        TextureScan.readHeaders(
            Stream.concat(Stream.of(first), Arrays.stream(others)).toList(), unseen);
    return new TextureCheck(scan, new TextureSurvey(scan, encodings, use, targets, unseen));
  }
}
