package dev.imagespec.cli.audit;

import dev.imagespec.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntConsumer;

/**
 * What an audit found.
 *
 * @param untested the promises that its subject could not be seen to break
 */
public record Result(
    String device, long queries, List<Promise> untested, List<Violation> violations) {
  /** Audits a subject, and tells after each format how many are done. */
  public static Result of(Subject subject, IntConsumer progress) {
    Audit audit = Audit.run(subject, progress);
    return new Result(
        Words.oneLine(subject.facts().name()),
        audit.queries(),
        Arrays.stream(Promise.values()).filter(p -> !subject.canShow(p)).toList(),
        audit.violations());
  }

  /** The form in which it leaves the child JVM: three lines, then one for each violation. */
  String text() {
    StringJoiner lines = new StringJoiner("\n");
    lines.add(device).add(Long.toString(queries));
    lines.add(String.join(" ", untested.stream().map(Promise::name).toList()));
    for (Violation v : violations) {
      lines.add(v.promise() + "\t" + v.what() + "\t" + v.count() + "\t" + v.example());
    }
    return lines.toString();
  }

  public static Result parse(String text) {
    String[] lines = text.split("\n", -1);
    return new Result(
        lines[0],
        Long.parseLong(lines[1]),
        Arrays.stream(lines[2].split(" ")).filter(w -> !w.isEmpty()).map(Promise::valueOf).toList(),
        Arrays.stream(lines)
            .skip(3)
            .map(line -> line.split("\t", -1))
            .map(w -> new Violation(Promise.valueOf(w[0]), w[1], Long.parseLong(w[2]), w[3]))
            .toList());
  }
}
