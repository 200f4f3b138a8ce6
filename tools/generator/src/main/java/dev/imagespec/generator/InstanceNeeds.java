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

/** Works out from "depends" what an instance must be before a device extension can be enabled. */
final class InstanceNeeds {
  private static final Pattern VERSION = Pattern.compile("VK_(?:[A-Z]+_)?VERSION_1_(\\d)");
  private static final Pattern TOKEN = Pattern.compile("[\\w:]+|[(),+]");

  private final Map<String, Element> providers;

  InstanceNeeds(Map<String, Element> providers) {
    this.providers = providers;
  }

  /** Returns "instance NAME VERSION = INSTANCE EXTENSIONS", unless plain Vulkan 1.0 will do. */
  Optional<String> line(String extension) {
    int least = 0;
    while (!isMet(extension, least, "")) {
      least++;
    }
    List<String> needed = new ArrayList<>();
    for (String name : new TreeSet<>(providers.keySet())) {
      if (provider(name).getAttribute("type").equals("instance")
          && !isMet(extension, least, name)) {
        if (least > 0 || !isCore(name, 1)) {
          throw new IllegalStateException(extension + " needs " + name + " beyond Vulkan 1.0");
        }
        needed.add(name);
      }
    }
    return least == 0 && needed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ("instance " + extension + " " + least + " = " + String.join(" ", needed)).strip());
  }

  /** Whether a name can be had at a version, with every instance extension but one. */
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

  /** "+" is and, "," is or; they have the same precedence and go from left to right. */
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
