package dev.imagespec.processor.local;

import dev.imagespec.internal.guard.GuardException;
import dev.imagespec.internal.guard.GuardHost;
import dev.imagespec.internal.guard.NativePlatform;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Sets up the child JVM that talks to the driver. Its class path has the LWJGL jars that are packed
 * inside the processor's jar.
 */
final class CompilerHost implements GuardHost {
  @Override
  public List<String> classPath(Path folder) throws IOException {
    String natives = NativePlatform.natives();
    List<String> jars = new ArrayList<>(List.of("lwjgl.jar", "lwjgl-vulkan.jar"));
    if (natives != null) {
      // Only macOS has native libraries for lwjgl-vulkan. They are MoltenVK.
      jars.addAll(List.of("lwjgl-" + natives + ".jar", "lwjgl-vulkan-" + natives + ".jar"));
    }
    List<String> classPath = new ArrayList<>();
    for (String jar : jars) {
      try (InputStream in = CompilerHost.class.getResourceAsStream(jar)) {
        if (in != null) {
          Files.copy(in, folder.resolve(jar));
          classPath.add(folder.resolve(jar).toString());
        }
      }
    }
    classPath.add(locationOfRuntime());
    return classPath;
  }

  private static String locationOfRuntime() throws IOException {
    URL url = GuardHost.class.getProtectionDomain().getCodeSource().getLocation();
    try {
      return Path.of(url.toURI()).toString();
    } catch (URISyntaxException unescaped) {
      // Some class loaders do not escape the spaces in their URLs.
      return new File(url.getPath()).getPath();
    } catch (RuntimeException e) {
      throw new IOException("the processor was not loaded from a file but from " + url, e);
    }
  }

  @Override
  public String timeoutOption() {
    return "-Aimagespec.timeout";
  }

  /** A build makes too few queries to gain from the JVM's optimising compiler. */
  @Override
  public List<String> jvmOptions() {
    return List.of("-XX:TieredStopAtLevel=1");
  }

  @Override
  public RuntimeException translate(GuardException failure) {
    return new LocalGpuException(String.valueOf(failure.getMessage()));
  }
}
