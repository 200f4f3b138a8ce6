package dev.imagespec.internal.texturecheck;

import dev.imagespec.Finding;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.share.LossGroups;
import dev.imagespec.internal.share.LostDevices;
import dev.imagespec.internal.texture.TextureContent;
import dev.imagespec.internal.texture.TextureScan;
import dev.imagespec.internal.texture.TextureScan.TextureFile;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/**
 * The results of checking all the texture files of a game on its targets. {@link TextureMessages}
 * words them, and {@link TextureReport} puts them into the report.
 */
public final class TextureSurvey {
  /**
   * The result for one file.
   *
   * @param encodings all the files of its texture, including this one
   */
  public record FileResult(TextureFile file, List<Finding> findings, List<TextureFile> encodings) {}

  private final TextureScan scan;
  private final TextureUse use;
  private final List<ResolvedTarget> targets;
  private final List<TextureGroup> groups = new ArrayList<>();
  private final List<FileResult> files;
  private final List<LossGroups<TextureGroup>> losses = new ArrayList<>();

  /** Checks the files. The progress counts distinct images, not files. */
  public TextureSurvey(
      TextureScan scan,
      AlternativeEncodings encodings,
      TextureUse use,
      List<ResolvedTarget> targets,
      TextureScan.ProgressListener progress) {
    this.scan = scan;
    this.use = use;
    this.targets = targets;
    Map<List<TextureContent>, List<List<TextureFile>>> byContent = new LinkedHashMap<>();
    for (List<TextureFile> texture : encodings.groupByTexture(scan.textures())) {
      List<TextureContent> contents = texture.stream().map(f -> f.header().content()).toList();
      byContent.computeIfAbsent(contents, key -> new ArrayList<>(1)).add(texture);
    }
    TextureChecker checker = new TextureChecker(use, targets);
    byContent.forEach(
        (contents, textures) -> {
          groups.add(new TextureGroup(contents, textures, checker.check(contents)));
          progress.show(groups.size(), byContent.size());
        });
    files = resultsInScanOrder();
    for (int i = 0; i < targets.size(); i++) {
      int target = i;
      losses.add(
          new LossGroups<>(targets.get(i), groups, group -> group.result().lost().get(target)));
    }
  }

  private List<FileResult> resultsInScanOrder() {
    IdentityHashMap<TextureFile, FileResult> results = new IdentityHashMap<>();
    for (TextureGroup group : groups) {
      for (List<TextureFile> texture : group.textures()) {
        for (int i = 0; i < texture.size(); i++) {
          TextureFile file = texture.get(i);
          results.put(file, new FileResult(file, group.result().findings().get(i), texture));
        }
      }
    }
    return scan.textures().stream().map(results::get).toList();
  }

  public TextureScan scan() {
    return scan;
  }

  /** Returns the result for each file that could be read. */
  public List<FileResult> files() {
    return files;
  }

  /** Returns the number of files that have findings. */
  long refusedFiles() {
    return files.stream().filter(file -> !file.findings().isEmpty()).count();
  }

  /** Returns, for each target, the devices that do not support all the textures together. */
  public List<LostDevices> lostDevices() {
    return losses.stream().map(LossGroups::lostByAll).toList();
  }

  /** Returns whether every file could be read and passes, and every target reaches its share. */
  public boolean passes() {
    return scan.errors().isEmpty()
        && refusedFiles() == 0
        && lostDevices().stream().allMatch(LostDevices::leavesShare);
  }

  /** Returns the least and the most bytes that the textures take on any device of a target. */
  public LongSummaryStatistics bytesPerDevice(ResolvedTarget target) {
    return TextureMemory.bytesPerDevice(groups, use, target);
  }

  TextureUse use() {
    return use;
  }

  List<ResolvedTarget> targets() {
    return targets;
  }

  List<TextureGroup> groups() {
    return groups;
  }

  /** Returns, for each target, the textures grouped by the devices that they lose. */
  List<LossGroups<TextureGroup>> losses() {
    return losses;
  }
}
