package game;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes a class path and a main class, and runs it in a loader that sees only the JDK. */
public final class Launcher {
  private Launcher() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    List<URL> jars = new ArrayList<>();
    for (String entry : args[0].split(File.pathSeparator, -1)) {
      jars.add(new File(entry).toURI().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(jars.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
      loader
          .loadClass(args[1])
          .getMethod("main", String[].class)
          .invoke(null, (Object) Arrays.copyOfRange(args, 2, args.length));
    }
  }
}
