package dev.imagespec.cli.audit;

import dev.imagespec.Format;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.driver.OwnedInstance;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.query.QueryStatus;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A program that audits the best GPU in its own JVM, where an agent can reach it. The command does
 * that in a child JVM, to which it passes no agent. The arguments are the formats to audit.
 */
public final class InProcessAudit {
  private static final QueryAnswer REFUSED =
      QueryAnswer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED);

  private InProcessAudit() {}

  public static void main(String[] args) {
    List<Format> formats = Arrays.stream(args).map(Format::valueOf).toList();
    try (OwnedInstance instance = OwnedInstance.open()) {
      AuditedDevice gpu = AuditedDevice.fromDriver(instance.gpus().get(0));
      Map<String, Function<FormatQuery, QueryAnswer>> entryPoints = new LinkedHashMap<>();
      gpu.entryPoints()
          .forEach(
              (name, driver) ->
                  entryPoints.put(
                      name,
                      query -> formats.contains(query.format()) ? driver.apply(query) : REFUSED));
      AuditedDevice some = new AuditedDevice(gpu.facts(), entryPoints, gpu.live());
      System.out.print(AuditResult.audit(some, done -> {}).text());
    }
  }
}
