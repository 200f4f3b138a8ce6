package dev.imagespec.cli.audit;

import dev.imagespec.internal.text.WordLists;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntConsumer;

/**
 * What an audit found.
 *
 * @param untested the promises that its subject could not be seen to break
 */
public record AuditResult(
    String device, long queries, List<QueryPromise> untested, List<PromiseViolation> violations) {
  /** Audits a subject, and tells after each format how many are done. */
  public static AuditResult audit(AuditedDevice subject, IntConsumer progress) {
    DriverAudit audit = DriverAudit.run(subject, progress);
    return new AuditResult(
        WordLists.oneLine(subject.facts().name()),
        audit.queries(),
        Arrays.stream(QueryPromise.values()).filter(p -> !subject.canShow(p)).toList(),
        audit.violations());
  }

  /** The form in which it leaves the child JVM: three lines, then one for each violation. */
  String text() {
    StringJoiner lines = new StringJoiner("\n");
    lines.add(device).add(Long.toString(queries));
    lines.add(String.join(" ", untested.stream().map(QueryPromise::name).toList()));
    for (PromiseViolation v : violations) {
      lines.add(v.promise() + "\t" + v.what() + "\t" + v.count() + "\t" + v.example());
    }
    return lines.toString();
  }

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
