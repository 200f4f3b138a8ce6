package dev.imagespec.cli;

import dev.imagespec.CompositeAlpha;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.function.LongFunction;
import picocli.CommandLine;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Lets every option that takes a list of bits also take a numeric mask, such as {@code --usage
 * 0x14}. A picocli converter can turn one word into only one value, so this replaces each mask with
 * the names of its bits before the converter runs.
 */
record MaskOptions(LongFunction<Set<?>> bitsOf) implements IParameterPreprocessor {
  private static final Map<Class<?>, MaskOptions> BY_TYPE =
      Map.of(
          ImageUsage.class, new MaskOptions(ImageUsage::fromVk),
          ImageFlag.class, new MaskOptions(ImageFlag::fromVk),
          CompositeAlpha.class, new MaskOptions(CompositeAlpha::fromVk),
          FormatFeature.class, new MaskOptions(FormatFeature::fromVk));

  static void register(CommandLine line) {
    CommandSpec command = line.getCommandSpec();
    List<OptionSpec> options = List.copyOf(command.options());
    // Picocli can only replace an option, not change it, and its help lists options in the order in
    // which they were added. So all of them are replaced, to keep that order.
    if (options.stream().anyMatch(option -> BY_TYPE.containsKey(option.auxiliaryTypes()[0]))) {
      for (OptionSpec option : options) {
        MaskOptions masks = BY_TYPE.get(option.auxiliaryTypes()[0]);
        if (!option.inherited() && !option.usageHelp() && !option.versionHelp()) {
          command.remove(option);
          command.addOption(
              masks == null ? option : option.toBuilder().preprocessor(masks).build());
        }
      }
    }
    line.getSubcommands().values().forEach(MaskOptions::register);
  }

  /** Returns true for a mask without bits, which tells picocli that nothing is left to convert. */
  @Override
  @SuppressWarnings("JdkObsolete") // Picocli's interface requires a Stack.
  public boolean preprocess(
      Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
    if (args.isEmpty()) {
      return false;
    }
    List<String> names = new ArrayList<>();
    for (String word : args.pop().split(ImageOptions.LIST_SEPARATOR, -1)) {
      Long mask = NumberParser.parse(NameConverters.stripBraces(word));
      try {
        if (mask != null) {
          bitsOf.apply(mask).forEach(bit -> names.add(bit.toString()));
        } else if (!word.strip().equals("{}")) {
          names.add(word);
        }
      } catch (IllegalArgumentException e) {
        throw new ParameterException(
            command.commandLine(),
            "Invalid value for option '"
                + ((OptionSpec) option).longestName()
                + "': in "
                + word
                + ", "
                + e.getMessage(),
            e);
      }
    }
    if (!names.isEmpty()) {
      args.push(String.join(",", names));
    } else if (option.getValue() == null) {
      // An empty mask is not the same as an option that was left out, which may have a default.
      option.setValue(new ArrayList<>());
    }
    return names.isEmpty();
  }
}
