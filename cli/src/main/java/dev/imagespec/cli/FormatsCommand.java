package dev.imagespec.cli;

import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.file.FindingJson;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.text.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "formats",
    description = "Lists the formats with which an image holds on all the targets.",
    footer = {
      "  imagespec formats --usage depth_stencil_attachment,sampled",
      "  imagespec formats --usage storage --type 3d --targets reference-gpus"
    })
final class FormatsCommand implements Callable<Integer> {
  @Mixin private ImageOptions image = new ImageOptions();
  @Mixin private TargetOptions targetList = new TargetOptions();
  @Mixin private Printer printer = new Printer();

  @Override
  public Integer call() throws IOException {
    try (Machine machine = new Machine()) {
      List<Devices> targets = targetList.resolve(machine);
      List<String> names = targets.stream().map(Devices::name).toList();
      List<String> formats =
          Arrays.stream(Format.values())
              .filter(f -> SpecCheck.holds(image.spec(List.of(f), FormatChoice.CALLER), targets))
              .map(Format::name)
              .toList();
      printer.result(
          formats,
          json -> {
            FindingJson.strings(json, "targets", names);
            FindingJson.strings(json, "formats", formats);
          });
      if (formats.isEmpty()) {
        printer.note(
            "no single format is proved on "
                + Words.and(names)
                + "; 'imagespec check' tells why for one, and judges fallbacks as a group");
      }
      return formats.isEmpty() ? Main.REFUSED : Main.HOLDS;
    }
  }
}
