package dev.imagespec.internal.resolve;

import dev.imagespec.internal.population.DeviceNameFilter;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.resolve.TargetOptions.OptionKey;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Applies a target's options: keeps the devices that pass its filters, and sets its share. */
final class DeviceSelection {
  private final ResolvedTarget whole;
  private final TargetOptions options;
  private final StartupSupport support;
  private final Consumer<String> notes;
  private List<TargetDevice> kept;

  private DeviceSelection(ResolvedTarget whole, TargetOptions options, Consumer<String> notes) {
    this.whole = whole;
    this.options = options;
    this.notes = notes;
    support = StartupSupport.forTarget(whole);
    kept = whole.members();
  }

  /**
   * Returns the target that the options make of a fleet or a folder.
   *
   * @param notes receives a sentence for each option that is valid but was probably meant otherwise
   * @throws IllegalArgumentException if no device is left
   */
  static ResolvedTarget apply(ResolvedTarget whole, TargetOptions options, Consumer<String> notes) {
    DeviceSelection selection = new DeviceSelection(whole, options, notes);
    selection.keepReports();
    selection.keepStartable();
    selection.keepNamed();
    selection.noteShareGivenAsFraction();
    return new ResolvedTarget.Named(
        whole.name() + options.spelling(),
        whole.stableName() + options.spelling(),
        selection.kept,
        options.share());
  }

  private void keepReports() {
    List<Integer> numbers =
        options.values(OptionKey.REPORT).stream().map(options::parseReport).toList();
    for (int number : numbers) {
      if (kept.stream().noneMatch(device -> device.identity().report() == number)) {
        throw options.error(
            "has no entry with the report number "
                + number
                + "; a fleet has only the newest report of each device, and imagespec targets lists their numbers");
      }
    }
    if (!numbers.isEmpty()) {
      kept = kept.stream().filter(device -> numbers.contains(device.identity().report())).toList();
    }
  }

  private void keepStartable() {
    for (String typed : options.values(OptionKey.VULKAN)) {
      int version = options.parseVersion(typed);
      keep(device -> support.mayHaveVersion(device, version), "has Vulkan " + typed);
    }
    for (String typed : options.values(OptionKey.EXTENSION)) {
      String extension = findExtension(typed);
      keep(device -> support.mayHaveExtension(device, extension), "has " + extension);
    }
    for (String typed : options.values(OptionKey.FEATURE)) {
      String feature = options.parseFeature(typed);
      keep(device -> support.mayHaveFeature(device, feature), "has the feature " + feature);
    }
  }

  /**
   * Returns an extension as the devices spell it. One that no device lists is most likely a typo.
   */
  private String findExtension(String typed) {
    if (whole.members().stream().anyMatch(device -> device.extensions().contains(typed))) {
      return typed;
    }
    Set<String> listed = new TreeSet<>();
    whole.members().stream()
        .flatMap(support::reportsFor)
        .forEach(report -> listed.addAll(report.extensions()));
    listed.remove(TargetDevice.UNLISTED);
    for (String name : listed) {
      if (name.equalsIgnoreCase(typed)) {
        return name;
      }
    }
    throw options.error(
        "leaves no device: none lists the device extension "
            + typed
            + (listed.isEmpty() ? "" : "; " + SpellingSuggestions.hint(typed, listed)));
  }

  private void keepNamed() {
    if (!options.values(OptionKey.NAME).isEmpty()) {
      keep(matchesAny(OptionKey.NAME), "has " + quotedValues(OptionKey.NAME) + " in its name");
    }
    if (!options.values(OptionKey.EXCEPT).isEmpty()) {
      keep(
          matchesAny(OptionKey.EXCEPT).negate(),
          "is without " + quotedValues(OptionKey.EXCEPT) + " in its name");
    }
    noteNamesThatMatchNothing(OptionKey.NAME);
    noteNamesThatMatchNothing(OptionKey.EXCEPT);
  }

  private Predicate<TargetDevice> matchesAny(OptionKey key) {
    List<DeviceNameFilter> filters =
        options.values(key).stream().map(DeviceNameFilter::new).toList();
    return device -> filters.stream().anyMatch(filter -> filter.matches(device));
  }

  private String quotedValues(OptionKey key) {
    return WordLists.join(
        options.values(key).stream().map(part -> "'" + part + "'").toList(), "or");
  }

  private void keep(Predicate<TargetDevice> wanted, String condition) {
    List<TargetDevice> left = kept.stream().filter(wanted).toList();
    if (left.isEmpty()) {
      throw options.error(
          "leaves no device: none of "
              + kept.size()
              + " "
              + condition
              + "; imagespec targets lists a target's devices");
    }
    kept = left;
  }

  private void noteNamesThatMatchNothing(OptionKey key) {
    for (String typed : options.values(key)) {
      if (whole.members().stream().noneMatch(new DeviceNameFilter(typed)::matches)) {
        notes.accept(
            options.note(
                "has "
                    + key
                    + "="
                    + typed
                    + ", which matches no device. It takes a part of the name of a GPU or a phone"
                    + listFamilies()
                    + "."));
      }
    }
  }

  private String listFamilies() {
    Set<String> families = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    whole.members().forEach(device -> families.add(device.identity().family()));
    families.remove("");
    return families.isEmpty() ? "" : ", or one of these families: " + String.join(", ", families);
  }

  /**
   * Someone who writes share=0.99 means 99%. With a percent sign, the small share is deliberate.
   */
  private void noteShareGivenAsFraction() {
    for (String typed : options.values(OptionKey.SHARE)) {
      if (options.share() <= 1 && !typed.endsWith("%")) {
        String meant = new BigDecimal(typed).movePointRight(2).stripTrailingZeros().toPlainString();
        notes.accept(
            options.note(
                "asks for only "
                    + WordLists.percentage(options.share())
                    + " of its devices, so almost any image passes. A share is a percentage: write share="
                    + meant
                    + " to ask for "
                    + meant
                    + "%."));
      }
    }
  }
}
