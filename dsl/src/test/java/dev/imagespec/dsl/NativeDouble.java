package dev.imagespec.dsl;

import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_pointer;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_sint32;

import dev.imagespec.Target;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.driver.QueryEntryPoint;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.registry.TableResources;
import dev.imagespec.internal.registry.VulkanRegistry;
import java.lang.invoke.MethodHandles;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;

/** Stands in for {@code vkGetPhysicalDeviceImageFormatProperties2} as a native function. */
final class NativeDouble implements AutoCloseable {
  /** Takes the addresses of the info and of the properties, and returns a VkResult. */
  @FunctionalInterface
  interface Query extends CallbackI {
    Callback.Descriptor DESCRIPTOR =
        new Callback.Descriptor(
            Query.class,
            MethodHandles.lookup(),
            APIUtil.apiCreateCIF(
                ffi_type_sint32, ffi_type_pointer, ffi_type_pointer, ffi_type_pointer));

    int invoke(long device, long info, long properties);

    @Override
    default Callback.Descriptor getDescriptor() {
      return DESCRIPTOR;
    }

    @Override
    default void callback(long ret, long args) {
      APIUtil.apiClosureRet(
          ret,
          invoke(
              0,
              memGetAddress(memGetAddress(args + POINTER_SIZE)),
              memGetAddress(memGetAddress(args + 2L * POINTER_SIZE))));
    }
  }

  private final long function;
  final Target target;

  /** A device with every extension, whose query is a function of the test's. */
  NativeDouble(DriverDevice carrier, Query query) {
    function = query.address();
    DriverDevice driver = carrier.through(QueryEntryPoint.CORE, function);
    DeviceFactsBuilder draft = carrier.facts().toBuilder();
    TableResources.lines(VulkanRegistry.class, "origins.txt").stream()
        .filter(line -> line.startsWith("extension "))
        .forEach(line -> draft.extensions.add(line.split(" ", -1)[1]));
    DeviceFacts facts = new DeviceFacts(draft);
    target =
        ResolvedTarget.single(
            new Device() {
              @Override
              public DeviceFacts facts() {
                return facts;
              }

              @Override
              public QueryAnswer answer(FormatQuery request) {
                return driver.answer(request);
              }
            });
  }

  @Override
  public void close() {
    Callback.free(function);
  }
}
