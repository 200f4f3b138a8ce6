package dev.imagespec.generator;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * Reads vk.xml, without the parts for Vulkan SC and without disabled extensions. A
 * <em>provider</em> is a core version or an extension.
 */
final class VkXml {
  /** An enumerant with its value, or its mask for a bit. */
  record Constant(String name, long value) {}

  private final Element root;
  private final List<Element> providers = new ArrayList<>();
  private final Map<String, String> aliases = new TreeMap<>();
  private final Map<String, Set<String>> providedBy = new HashMap<>();
  private final Map<String, Map<String, Constant>> groups = new HashMap<>();

  VkXml(Path file) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      root = factory.newDocumentBuilder().parse(file.toFile()).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(file + " is not a Vulkan registry", e);
    }
    children(root, "feature").stream().filter(f -> isVulkan(f, "api")).forEach(providers::add);
    section("extensions", "extension").stream()
        .filter(e -> isVulkan(e, "supported"))
        .forEach(providers::add);
    for (Element type : section("types", "type")) {
      if (type.hasAttribute("alias")) {
        aliases.put(type.getAttribute("name"), type.getAttribute("alias"));
      }
    }
    for (Element group : children(root, "enums")) {
      children(group, "enum").forEach(e -> define(group.getAttribute("name"), e, ""));
    }
    for (Element provider : providers) {
      for (Element e : required(provider, "enum")) {
        if (e.hasAttribute("extends")) {
          define(e.getAttribute("extends"), e, provider.getAttribute("number"));
        }
      }
    }
    for (Element provider : providers) {
      for (String tag : List.of("enum", "type")) {
        for (Element e : required(provider, tag)) {
          providedBy
              .computeIfAbsent(canonical(e.getAttribute("name")), k -> new LinkedHashSet<>())
              .add(provider.getAttribute("name"));
        }
      }
    }
    // An enumerant that is declared with its type comes with that type.
    for (Element group : children(root, "enums")) {
      for (Element e : children(group, "enum")) {
        providedBy.put(e.getAttribute("name"), providersOf(group.getAttribute("name")));
      }
    }
  }

  private void define(String group, Element e, String extensionNumber) {
    String name = e.getAttribute("name");
    long value;
    if (e.hasAttribute("alias")) {
      aliases.put(name, e.getAttribute("alias"));
      return;
    } else if (e.hasAttribute("bitpos")) {
      value = 1L << Integer.parseInt(e.getAttribute("bitpos"));
    } else if (e.hasAttribute("offset")) {
      String number = e.hasAttribute("extnumber") ? e.getAttribute("extnumber") : extensionNumber;
      value = 1_000_000_000L + (Long.parseLong(number) - 1) * 1000;
      value += Long.parseLong(e.getAttribute("offset"));
    } else if (e.getAttribute("value").matches("\\d+")) {
      value = Long.parseLong(e.getAttribute("value"));
    } else {
      return;
    }
    groups.computeIfAbsent(group, k -> new LinkedHashMap<>()).put(name, new Constant(name, value));
  }

  /** Returns the registry's version, such as 1.4.360. */
  String version() {
    String patch = "";
    String release = "";
    for (Element type : section("types", "type")) {
      String text = type.getTextContent();
      Matcher header = Pattern.compile("#define VK_HEADER_VERSION (\\d+)").matcher(text);
      Matcher complete =
          Pattern.compile("COMPLETE VK_MAKE_API_VERSION\\(0, (\\d+), (\\d+)").matcher(text);
      if (isVulkan(type, "api") && header.find()) {
        patch = header.group(1);
      } else if (isVulkan(type, "api") && complete.find()) {
        release = complete.group(1) + "." + complete.group(2);
      }
    }
    return release + "." + patch;
  }

  /** Returns the enumerants of a C type, sorted by value. */
  List<Constant> constants(String group) {
    return requireNonNull(groups.get(group), group).values().stream()
        .sorted(Comparator.comparingLong(Constant::value))
        .toList();
  }

  long structureType(Element struct) {
    String name = children(struct, "member").get(0).getAttribute("values");
    return requireNonNull(requireNonNull(groups.get("VkStructureType")).get(name)).value();
  }

  /** Follows aliases to the name that has the definition. */
  String canonical(String name) {
    String alias = aliases.get(name);
    return alias == null ? name : canonical(alias);
  }

  List<String> aliasesOf(String name) {
    return aliases.keySet().stream().filter(a -> canonical(a).equals(name)).toList();
  }

  /** Returns the core versions and extensions that bring a name or one of its aliases. */
  Set<String> providersOf(String name) {
    return providedBy.getOrDefault(name, Set.of());
  }

  /** Returns every core version and extension. */
  List<Element> providers() {
    return providers;
  }

  List<Element> section(String section, String tag) {
    return children(children(root, section).get(0), tag);
  }

  /** Returns the elements with a tag in a provider's require blocks. */
  static List<Element> required(Element provider, String tag) {
    return children(provider, "require").stream()
        .filter(r -> isVulkan(r, "api"))
        .flatMap(r -> children(r, tag).stream())
        .toList();
  }

  static List<Element> children(Element parent, String tag) {
    List<Element> found = new ArrayList<>();
    for (Node n = parent.getFirstChild(); n != null; n = n.getNextSibling()) {
      if (n instanceof Element e && e.getTagName().equals(tag)) {
        found.add(e);
      }
    }
    return found;
  }

  private static boolean isVulkan(Element e, String attribute) {
    return !e.hasAttribute(attribute)
        || List.of(e.getAttribute(attribute).split(",")).contains("vulkan");
  }
}
