package org.parikhsmt.agent;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import org.jspecify.annotations.Nullable;

/**
 * Loads Parikh and its libraries from a folder inside the agent's jar, in preference to any copy
 * that the application has. All else, JavaSMT included, is the parent's.
 */
final class PrivateLoader extends URLClassLoader {
  PrivateLoader(@Nullable ClassLoader parent) {
    super("parikh", new URL[] {folder()}, parent);
  }

  private static URL folder() {
    URL jar = PrivateLoader.class.getProtectionDomain().getCodeSource().getLocation();
    try {
      return URI.create("jar:" + jar + "!/META-INF/parikh/").toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("org.parikhsmt.")
        && !name.startsWith("org.antlr.")
        && !name.startsWith("org.objectweb.asm.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }
}
