package dev.imagespec.cli.audit;

import dev.imagespec.internal.text.WordLists;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntConsumer;

/**
 * The result of an audit.
 *
 * @param untested the promises that cannot be tested on this device or capture
 */
public record AuditResult(
    String device, long queries, List<QueryPromise> untested, List<PromiseViolation> violations) {
  /**
   * Audits a device. After each format, it passes the number of finished formats to {@code
   * progress}.
   */
  public static AuditResult audit(AuditedDevice device, IntConsumer progress) {
    DriverAudit audit = DriverAudit.run(device, progress);
    return new AuditResult(
        WordLists.oneLine(device.facts().name()),
        audit.queries(),
        Arrays.stream(QueryPromise.values()).filter(p -> !device.canTest(p)).toList(),
        audit.violations());
  }

  /**
   * Returns the text in which the result leaves the child JVM. It has a line each for the device,
   * the number of queries and the untested promises, and then one line for each violation.
   */
  String text() {
    StringJoiner lines = new StringJoiner("\n");
    lines.add(device).add(Long.toString(queries));
    lines.add(String.join(" ", untested.stream().map(QueryPromise::name).toList()));
    for (PromiseViolation v : violations) {
      lines.add(v.promise() + "\t" + v.what() + "\t" + v.count() + "\t" + v.example());
    }
    return lines.toString();
  }

  /** Reads a result back from its {@link #text}. */
  public static AuditResult parse(String text) {
    String[] lines = text.split("\n", -1);
    return new AuditResult(
        lines[0],
        Long.parseLong(lines[1]),
        Arrays.stream(lines[2].split(" "))
            .filter(w -> !w.isEmpty())
            .map(QueryPromise::valueOf)
            .toList(),
        Arrays.stream(lines)
            .skip(3)
            .map(line -> line.split("\t", -1))
            .map(
                w ->
                    new PromiseViolation(
                        QueryPromise.valueOf(w[0]), w[1], Long.parseLong(w[2]), w[3]))
            .toList());
  }
}
