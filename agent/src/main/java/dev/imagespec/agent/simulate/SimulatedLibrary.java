package dev.imagespec.agent.simulate;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A Vulkan library that hands out the simulation's callbacks in place of the real queries. */
final class SimulatedLibrary {
  private record Interception(int argumentCount, ToLongFunction<NativeCall> body) {}

  private record RealFunction(String name, long address) {}

  private final Map<String, Interception> interceptions = new HashMap<>();
  private final Map<RealFunction, Long> replacements = new ConcurrentHashMap<>();
  private final LwjglReflection lwjgl;
  private final ProgramMemory memory;
  private final NativeCallbacks callbacks;
  private final Set<String> commandsOfNewerVersions;

  SimulatedLibrary(LwjglReflection lwjgl, SimulatedDevice device, SimulationLog log)
      throws ReflectiveOperationException {
    this.lwjgl = lwjgl;
    memory = new ProgramMemory(lwjgl);
    callbacks = new NativeCallbacks(lwjgl, memory, Simulation::stopProgram);
    commandsOfNewerVersions = commandsOfVersionsAbove(device.minorVersion());

    add("vkGetInstanceProcAddr", 2, call -> replace(nameAskedFor(call), call.proceedForPointer()));
    add("vkGetDeviceProcAddr", 2, this::deviceFunction);

    PropertyQueries properties = new PropertyQueries(memory, device);
    add("vkEnumerateInstanceVersion", 1, properties::instanceVersion);
    add("vkGetPhysicalDeviceProperties", 2, properties::properties);
    addWithKhr("vkGetPhysicalDeviceProperties2", 2, properties::properties2);

    FeatureQueries features = new FeatureQueries(memory, device, log);
    add("vkEnumerateDeviceExtensionProperties", 4, features::extensions);
    add("vkGetPhysicalDeviceFeatures", 2, features::features);
    addWithKhr("vkGetPhysicalDeviceFeatures2", 2, features::features2);
    add("vkCreateDevice", 4, features::createDevice);

    FormatQueries formats =
        new FormatQueries(memory, device.formats(), new MissingAlternatives(log));
    add("vkGetPhysicalDeviceFormatProperties", 3, formats::format);
    addWithKhr("vkGetPhysicalDeviceFormatProperties2", 3, formats::format2);
    add("vkGetPhysicalDeviceImageFormatProperties", 7, formats::image);
    add("vkGetPhysicalDeviceExternalImageFormatPropertiesNV", 8, formats::image);
    addWithKhr("vkGetPhysicalDeviceImageFormatProperties2", 3, formats::image2);
    add("vkGetPhysicalDeviceSparseImageFormatProperties", 8, formats::sparseImage);
    addWithKhr("vkGetPhysicalDeviceSparseImageFormatProperties2", 4, formats::sparseImage2);

    SurfaceQueries surfaces = new SurfaceQueries(memory, device, log);
    add("vkGetPhysicalDeviceSurfaceFormatsKHR", 4, surfaces::formats);
    add("vkGetPhysicalDeviceSurfaceFormats2KHR", 4, surfaces::formats2);
    add("vkGetPhysicalDeviceSurfacePresentModesKHR", 4, surfaces::presentModes);
    add("vkGetPhysicalDeviceSurfacePresentModes2EXT", 4, surfaces::presentModes);
    add("vkGetPhysicalDeviceSurfaceCapabilitiesKHR", 3, surfaces::capabilities);
    add("vkGetPhysicalDeviceSurfaceCapabilities2KHR", 3, surfaces::capabilities2);
    add("vkGetPhysicalDeviceSurfaceCapabilities2EXT", 3, surfaces::capabilities2);
  }

  private void add(String name, int argumentCount, ToLongFunction<NativeCall> body) {
    interceptions.put(name, new Interception(argumentCount, body));
  }

  private void addWithKhr(String name, int argumentCount, ToLongFunction<NativeCall> body) {
    add(name, argumentCount, body);
    add(name + "KHR", argumentCount, body);
  }

  /** Returns a {@code FunctionProvider} that is like the real one in all but its functions. */
  Object inPlaceOf(Object library) throws ClassNotFoundException {
    Class<?>[] interfaces =
        List.of(
                lwjgl.type("system.SharedLibrary"),
                lwjgl.type("system.NativeResource"),
                lwjgl.type("system.FunctionProvider"))
            .stream()
            .filter(type -> type.isInstance(library))
            .toArray(Class<?>[]::new);
    return Proxy.newProxyInstance(
        interfaces[0].getClassLoader(),
        interfaces,
        (proxy, method, arguments) -> forward(library, method, arguments));
  }

  private @Nullable Object forward(Object library, Method method, Object @Nullable [] arguments)
      throws Throwable {
    Object result;
    try {
      result = method.invoke(library, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
    if (!method.getName().equals("getFunctionAddress")) {
      return result;
    }
    Object name = requireNonNull(arguments)[0];
    Object text = name instanceof ByteBuffer bytes ? US_ASCII.decode(bytes.duplicate()) : name;
    return replace(text.toString().replace("\0", ""), (long) requireNonNull(result));
  }

  private String nameAskedFor(NativeCall getProcAddr) {
    return memory.stringAt(getProcAddr.pointer(1));
  }

  private long replace(String name, long real) {
    Interception interception = interceptions.get(name);
    if (interception == null || real == 0) {
      return real;
    }
    return replacements.computeIfAbsent(
        new RealFunction(name, real),
        unused -> callbacks.intercept(real, interception.argumentCount(), interception.body()));
  }

  /** A driver has no pointer for a core command of a version that it does not support. */
  private long deviceFunction(NativeCall call) {
    String name = nameAskedFor(call);
    return commandsOfNewerVersions.contains(name) ? 0 : replace(name, call.proceedForPointer());
  }

  /** LWJGL has one class for each version, such as {@code VK13}, with a method for each command. */
  private Set<String> commandsOfVersionsAbove(int minorVersion) {
    Set<String> commands = new HashSet<>();
    for (int minor = minorVersion + 1; ; minor++) {
      try {
        for (Method method : lwjgl.type("vulkan.VK1" + minor).getDeclaredMethods()) {
          commands.add(method.getName());
        }
      } catch (ClassNotFoundException newerThanThisLwjgl) {
        return commands;
      }
    }
  }
}
