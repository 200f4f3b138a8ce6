package dev.imagespec.texture;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.texture.TextureScan;
import dev.imagespec.internal.texturecheck.AlternativeEncodings;
import dev.imagespec.internal.texturecheck.TextureSurvey;
import dev.imagespec.internal.texturecheck.TextureUse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks texture files and folders on targets, as the command {@code imagespec textures} does. An
 * instance is immutable and thread-safe: each option returns a new one.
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

  /**
   * Checks one file, or all the textures in and below a folder, with the default options. This is
   * short for {@code on(target).check(fileOrFolder)}.
   */
  public static TextureCheck check(Path fileOrFolder, Target target) {
    return on(target).check(fileOrFolder);
  }

  /**
   * Begins a check on some targets. By default, each texture must support being uploaded, and being
   * sampled with linear filtering.
   */
  public static Textures on(Target first, Target... others) {
    return new Textures(
        Stream.concat(Stream.of(first), Arrays.stream(others))
            .map(ResolvedTarget::from)
            .distinct()
            .toList(),
        TextureUse.DEFAULT,
        new AlternativeEncodings(List.of()));
  }

  /**
   * Sets how the game uses its textures. The default is {@code SAMPLED}. The usage flags that the
   * upload needs are always added.
   */
  public Textures usage(ImageUsage... usage) {
    return new Textures(targets, use.withUsage(List.of(usage)), encodings);
  }

  /**
   * Sets the format features that the game needs beyond those of its usage. The default is none.
   */
  public Textures features(FormatFeature... features) {
    return new Textures(targets, use.withFeatures(List.of(features)), encodings);
  }

  /**
   * Says that the game samples its textures with the nearest filter only, so that they need no
   * linear filtering.
   */
  public Textures nearest() {
    return new Textures(targets, use.withNearestFilter(), encodings);
  }

  /**
   * Says that the game ships several encodings of each texture, of which a device needs only one.
   * Files are encodings of one texture if their paths differ only in the extension and in one of
   * these labels. For example, the labels "bc" and "astc" join {@code rock.bc.dds} with {@code
   * rock.astc.ktx2}, and {@code bc/sky.dds} with {@code astc/sky.ktx2}.
   *
   * @param labels the labels in the order in which the game prefers them; letter case is ignored
   */
  public Textures encodings(String... labels) {
    return new Textures(targets, use, new AlternativeEncodings(List.of(labels)));
  }

  /**
   * Checks files and folders as the textures of one game. A file that cannot be read causes no
   * exception. It is listed in {@link TextureCheck#errors}.
   */
  public TextureCheck check(Path first, Path... others) {
    TextureScan.ProgressListener silent = (done, total) -> {};
    TextureScan scan =
        TextureScan.readHeaders(
            Stream.concat(Stream.of(first), Arrays.stream(others)).toList(), silent);
    return new TextureCheck(new TextureSurvey(scan, encodings, use, targets, silent));
  }
}
