package dev.imagespec.internal.texturecheck;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.report.ReportEntry;
import dev.imagespec.internal.share.LostDevices;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.internal.texture.TextureContent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a texture survey as the HTML and JSON report.
 *
 * <p>Each entry of the report has a cell for every device, so 100,000 entries on a fleet would make
 * a file of hundreds of megabytes. A game with many distinct images therefore gets one entry for
 * all the sizes of a format that pass and fail on the same devices.
 */
public final class TextureReport {
  /** Up to this many distinct images, each has an entry of its own. */
  private static final int MAX_UNMERGED_ENTRIES = 200;

  /** What the textures of one merged entry have in common. A thumbnail has all but the size. */
  private record Outcome(
      List<TextureContent> thumbnails, List<LostDevices> lost, List<Verdict> verdicts) {
    Outcome(TextureGroup group) {
      this(
          group.encodings().stream().map(TextureContent::thumbnail).toList(),
          group.result().lost(),
          group.result().findings().stream().map(Verdict::of).toList());
    }
  }

  private TextureReport() {}

  public static void write(TextureSurvey survey, Path folder) throws IOException {
    ImageReport report = new ImageReport();
    for (List<TextureGroup> groups : groupsOfEachEntry(survey.groups())) {
      report.add(entry(survey, groups));
    }
    report.write(folder, new TextureMessages(survey).errors());
  }

  private static Collection<List<TextureGroup>> groupsOfEachEntry(List<TextureGroup> groups) {
    if (groups.size() <= MAX_UNMERGED_ENTRIES) {
      return groups.stream().map(List::of).toList();
    }
    Map<Outcome, List<TextureGroup>> byOutcome = new LinkedHashMap<>();
    for (TextureGroup group : groups) {
      byOutcome.computeIfAbsent(new Outcome(group), key -> new ArrayList<>()).add(group);
    }
    return byOutcome.values();
  }

  /** An entry for several sizes shows the largest of them, and states the memory of them all. */
  private static ReportEntry entry(TextureSurvey survey, List<TextureGroup> groups) {
    TextureGroup largest = largest(groups, survey.use());
    List<Spec> specs = survey.use().specs(largest.encodings());
    List<Finding> findings =
        largest.result().findings().stream().flatMap(List::stream).distinct().toList();
    List<String> notes = new ArrayList<>();
    largest.encodings().forEach(encoding -> notes.add(encoding.describe()));
    ReportEntry entry =
        new ReportEntry(TextureGroup.name(groups), specs.get(0), survey.targets(), findings)
            .alternatives(specs.subList(1, specs.size()))
            .copies(TextureGroup.countTextures(groups))
            .sources(TextureGroup.paths(groups).stream().map(TextureMessages::printable).toList());
    if (groups.size() > 1) {
      notes.add(
          "This is the largest of "
              + WordLists.count(groups.size(), "size")
              + ", which all pass on the same devices.");
      long mostBytes = 0;
      for (ResolvedTarget target : survey.targets()) {
        long bytes = TextureMemory.bytesPerDevice(groups, survey.use(), target).getMax();
        mostBytes = Math.max(mostBytes, bytes);
      }
      entry.bytes(mostBytes);
    }
    return entry.notes(notes);
  }

  private static TextureGroup largest(List<TextureGroup> groups, TextureUse use) {
    TextureGroup largest = groups.get(0);
    double mostBytes = 0;
    for (TextureGroup group : groups) {
      double bytes = use.spec(group.encodings().get(0)).image().bytes();
      if (bytes > mostBytes) {
        largest = group;
        mostBytes = bytes;
      }
    }
    return largest;
  }
}
