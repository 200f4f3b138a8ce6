package dev.imagespec.generator;

import dev.imagespec.PresentMode;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.facts.SurfaceFacts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the table of the fleets' surfaces, whose format {@code SurfaceTable} describes. */
final class SurfaceTableWriter {
  private SurfaceTableWriter() {}

  /** Returns a line for each distinct surface among some reports. */
  static String write(List<FleetSelection.Report> reports) {
    Map<String, Set<Integer>> reportsBySurface = new TreeMap<>();
    for (FleetSelection.Report report : reports) {
      SurfaceFacts surface = report.stated().surface;
      if (surface != null) {
        reportsBySurface
            .computeIfAbsent(describe(surface), line -> new TreeSet<>())
            .add(report.number());
      }
    }
    StringBuilder table = new StringBuilder();
    reportsBySurface.forEach(
        (surface, numbers) ->
            table.append(surface).append('|').append(words(numbers.stream())).append('\n'));
    return table.toString();
  }

  private static String describe(SurfaceFacts surface) {
    return String.join(
        "|",
        words(
            Stream.of(
                surface.usage(),
                VulkanBit.toVk(surface.compositeAlphas()),
                VulkanBit.toVk(surface.transforms()),
                surface.minImageCount(),
                surface.maxImageCount())),
        words(surface.presentModes().stream().map(PresentMode::vkValue)),
        words(
            surface.formats().stream()
                .map(pair -> pair.format().vkValue() + ":" + pair.colorSpace().vkValue())));
  }

  private static String words(Stream<?> values) {
    return values.map(String::valueOf).collect(Collectors.joining(" "));
  }
}
