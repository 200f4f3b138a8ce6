package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Finding;
import dev.imagespec.support.SwapchainSpecs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Each rule of swapchains that a spec can break has a failing and a passing case. */
final class SwapchainRulesTest {
  private static final String VUID = "VUID-VkSwapchainCreateInfoKHR-";

  /** The number of rules with that prefix in the specification. */
  private static final int RULES = 33;

  private static Finding finding(String[] row) {
    List<Finding> findings = SwapchainSpecs.check(row[1], row[2]);
    assertWithMessage(row[0])
        .that(findings.stream().map(Finding::vuid).toList())
        .containsExactly(VUID + row[0]);
    return findings.get(0);
  }

  @Test
  void eachRuleRefusesItsCaseAndPassesItOnceMended() {
    for (String[] row : RuleCase.table("swapchain-cases.txt")) {
      assertThat(finding(row).reason()).doesNotContain("<");
      assertWithMessage(row[0]).that(SwapchainSpecs.check(row[1], row[2], row[3])).isEmpty();
    }
  }

  /** Returns the part of docs/rules.md on swapchains. */
  static String manualSection() {
    Map<String, String> rows = new TreeMap<>();
    Map<String, Integer> counts = new HashMap<>();
    for (String[] row : RuleCase.table("swapchain-cases.txt")) {
      Finding finding = finding(row);
      String reason =
          finding.reason().replace(row[1], "the target").replace(" (on any device)", "");
      addRow(rows, counts, row[0], "checked", "`" + finding.field().member() + "`: " + reason);
    }
    for (String[] row : RuleCase.table("swapchain-others.txt")) {
      for (String vuid : row[2].split(" ", -1)) {
        addRow(rows, counts, vuid, row[0], row[1]);
      }
    }
    assertThat(rows).hasSize(RULES);
    return """
        Of %d rules, **%d** are checked, %d are met at run time, %d are impossible and %d are out of scope.
        A rule is met at run time if the [generated class](swapchains.md) reads the player's surface and
        chooses a valid value. The rules of images apply to a swapchain's images too.

        | `%s` | status | field and message, or reason |
        | --- | --- | --- |
        %s"""
        .formatted(
            RULES,
            counts.get("checked"),
            counts.get("at run time"),
            counts.get("impossible"),
            counts.get("out of scope"),
            VUID,
            String.join("\n", rows.values()));
  }

  private static void addRow(
      Map<String, String> rows,
      Map<String, Integer> counts,
      String vuid,
      String status,
      String text) {
    String number = vuid.substring(vuid.length() - 5);
    assertThat(rows.put(number, "| " + vuid + " | " + status + " | " + text + " |")).isNull();
    counts.merge(status, 1, Integer::sum);
  }
}
