package dev.imagespec.generator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.Element;

/**
 * Works out which Vulkan version and which instance extensions a device extension needs, from its
 * "depends" attribute in vk.xml.
 */
final class InstanceNeeds {
  private static final Pattern VERSION = Pattern.compile("VK_(?:[A-Z]+_)?VERSION_1_(\\d)");
  private static final Pattern TOKEN = Pattern.compile("[\\w:]+|[(),+]");

  private final Map<String, Element> providers;

  InstanceNeeds(Map<String, Element> providers) {
    this.providers = providers;
  }

  /**
   * Returns the line "instance NAME VERSION = INSTANCE EXTENSIONS" of origins.txt, or nothing if a
   * plain Vulkan 1.0 instance is enough.
   */
  Optional<String> line(String extension) {
    int leastVersion = 0;
    while (!isMet(extension, leastVersion, "")) {
      leastVersion++;
    }
    List<String> needed = new ArrayList<>();
    for (String name : new TreeSet<>(providers.keySet())) {
      if (provider(name).getAttribute("type").equals("instance")
          && !isMet(extension, leastVersion, name)) {
        if (leastVersion > 0 || !isCore(name, 1)) {
          throw new IllegalStateException(extension + " needs " + name + " beyond Vulkan 1.0");
        }
        needed.add(name);
      }
    }
    return leastVersion == 0 && needed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ("instance " + extension + " " + leastVersion + " = " + String.join(" ", needed))
                .strip());
  }

  /**
   * Whether a version or an extension is available on an instance of Vulkan 1.{@code version} that
   * has every extension except {@code absent}. If it is not, but is with none absent, then it needs
   * that extension.
   */
  private boolean isMet(String name, int version, String absent) {
    Matcher core = VERSION.matcher(name);
    if (core.matches()) {
      return Integer.parseInt(core.group(1)) <= version;
    } else if (name.contains("::") || isCore(name, version)) {
      return true;
    }
    String depends = provider(name).getAttribute("depends");
    Iterator<String> tokens = TOKEN.matcher(depends).results().map(MatchResult::group).iterator();
    return !name.equals(absent) && (depends.isEmpty() || evaluate(tokens, version, absent));
  }

  /**
   * Evaluates a "depends" expression up to its end or its closing parenthesis. In it, "+" means
   * and, and "," means or. Both have the same precedence, and group from left to right.
   */
  private boolean evaluate(Iterator<String> tokens, int version, String absent) {
    boolean value = true;
    for (String operator = "+";
        !operator.equals(")");
        operator = tokens.hasNext() ? tokens.next() : ")") {
      String token = tokens.next();
      boolean operand =
          token.equals("(") ? evaluate(tokens, version, absent) : isMet(token, version, absent);
      value = operator.equals("+") ? value && operand : value || operand;
    }
    return value;
  }

  private boolean isCore(String extension, int version) {
    Matcher promoted = VERSION.matcher(provider(extension).getAttribute("promotedto"));
    return promoted.matches() && Integer.parseInt(promoted.group(1)) <= version;
  }

  private Element provider(String name) {
    return requireNonNull(providers.get(name), name);
  }
}
